"""The tasks of the program `siemon`."""

from enum import IntEnum

import numpy as np

from retromt import Curve, LayeredEarth, siemon
from retromt.arrays import Complexes, Floats
from retromt_bridge.ports import Given, Job, Outputs, Port, Shake
from retromt_bridge.ports.curves import curve_from, rows_of
from retromt_bridge.targets import Target

_PER_MILLION = 1e6
_TRANSFORMS = {  # what the ports print, and the field of siemon.Transforms
    "RHO": "rho_star",
    "ZS": "z_star",
    "ZA": "z_a",
    "ZC": "z_c",
    "ZV": "z_veeser",
    "NP": "rho_from_phase",
    "NS": "rho_from_slope",
}
_FILTER_TERMS = 43
_TERMS_ON_THE_GROUND = 10_000  # in effect: there the terms alternate, and are far larger than their sum
_RESPONSE_CUT = 1e-10  # what the terms are worth that a port leaves out as damped
_TOLERANCE_IN_BASIC = 1e-6  # of Newton's method
_TOLERANCE_ELSEWHERE = 1e-10


class Task(IntEnum):
    TRANSFORMS = 1
    COIL_RESPONSE = 2
    HALF_SPACES = 3


def transform_job(curve: Curve) -> Job:
    def python(given: Given, shake: Shake) -> Outputs:
        found = siemon.transform(curve_from(given["rows"], shake))
        return {name: np.nan_to_num(getattr(found, field)) for name, field in _TRANSFORMS.items()}

    return Job(
        program="siemon",
        task=Task.TRANSFORMS,
        settings=(len(curve),),
        data={"rows": rows_of(curve)},
        python=python,
    )


def transforms_from(outputs: Outputs, curve: Curve) -> siemon.Transforms:
    """The ports print 0 for what has no value."""
    values = {
        field: np.where(outputs[name] > 0, outputs[name], np.nan) for name, field in _TRANSFORMS.items()
    }
    return siemon.Transforms(**values, curve=curve)


def response_job(earth: LayeredEarth, frequency: Floats, height: float, spacing: float) -> Job:
    def python(given: Given, shake: Shake) -> Outputs:
        hertz, heights, spacings = given["rows"].T
        q = siemon.coil_responses(
            given["rho"], given["thickness"], hertz, heights[0], spacings[0], rule="short"
        )
        ppm = _of_the_sum(shake, height / spacing)(_PER_MILLION * q)
        return {"IP": ppm.real, "QUAD": ppm.imag}

    rows = np.column_stack(np.broadcast_arrays(frequency, height, spacing))
    return Job(
        program="siemon",
        task=Task.COIL_RESPONSE,
        settings=(len(earth.rho), len(frequency)),
        data={"rho": earth.rho, "thickness": earth.thickness, "rows": rows},
        python=python,
        stopping_error=_RESPONSE_CUT,
    )


def half_space_job(
    frequency: Floats, q: Complexes, height: Floats | float, spacing: Floats | float, target: Target
) -> Job:
    """With the ports' short filter and their stopping rules."""
    tolerance = _TOLERANCE_IN_BASIC if target.port is Port.BASIC else _TOLERANCE_ELSEWHERE

    def python(given: Given, shake: Shake) -> Outputs:
        hertz, heights, spacings, in_phase, quadrature = given["rows"].T
        of_the_sum = _of_the_sum(shake, float(np.min(heights / spacings)))
        data = of_the_sum((in_phase + 1j * quadrature) * (1 / _PER_MILLION))
        found = siemon.fit_half_spaces(hertz, data, heights, spacings, rule="short", tolerance=tolerance)
        return {
            "INFO": found.reason.astype(np.float64),
            "RHO": np.nan_to_num(found.rho),
            "TOP": np.nan_to_num(found.top),
            "ZP": np.nan_to_num(found.depth),
        }

    columns = np.broadcast_arrays(frequency, height, spacing, _PER_MILLION * q.real, _PER_MILLION * q.imag)
    rows = np.column_stack(columns)
    return Job(
        program="siemon",
        task=Task.HALF_SPACES,
        settings=(len(rows),),
        data={"rows": rows},
        python=python,
        decisions=("INFO",),
        scales={"TOP": float(np.max(spacing))},
        stopping_error=10 * tolerance,
    )


def half_spaces_from(outputs: Outputs) -> siemon.HalfSpaces:
    fitted = outputs["INFO"] == 0
    return siemon.HalfSpaces(
        rho=np.where(fitted, outputs["RHO"], np.nan),
        top=np.where(fitted, outputs["TOP"], np.nan),
        depth=np.where(fitted, outputs["ZP"], np.nan),
        reason=outputs["INFO"].astype(np.int64),
    )


def _of_the_sum(shake: Shake, height_in_spacings: float) -> Shake:
    """For a value that a port gets by summing its filter."""
    return shake.summed(_FILTER_TERMS if height_in_spacings >= 1 else _TERMS_ON_THE_GROUND)
