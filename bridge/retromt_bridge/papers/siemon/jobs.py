"""The tasks of the program `siemon`."""

from collections.abc import Callable, Mapping
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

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
_TOLERANCE_IN_BASIC = 1e-6  # of Newton's method
_TOLERANCE_ELSEWHERE = 1e-10
_COARSE_TOLERANCE = 1e-4  # in an arithmetic that is too short for that


class Task(IntEnum):
    TRANSFORMS = 1
    COIL_RESPONSE = 2
    HALF_SPACES = 3
    HALF_SPACES_WITH_SENGPIEL = 4
    TURNS = 5


class Sampled(IntEnum):
    """The curve whose turns are sought."""

    RHO_A = 1
    RHO_STAR = 2
    COILS = 3


class Coils(NamedTuple):
    height: float  # m
    spacing: float


class Band(NamedTuple):
    lowest: float  # Hz
    highest: float
    samples: int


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
    )


def half_space_job(
    frequency: Floats,
    q: Complexes,
    height: Floats | float,
    spacing: Floats | float,
    target: Target,
    sengpiel: bool = False,
) -> Job:
    """With the ports' short filter and their stopping rules."""

    def python(given: Given, shake: Shake) -> Outputs:
        hertz, heights, spacings, in_phase, quadrature = given["rows"].T
        data = (in_phase + 1j * quadrature) * (1 / _PER_MILLION)
        found = _half_spaces(hertz, data, heights, spacings, target, shake)
        outputs = {
            "INFO": found.reason.astype(np.float64),
            "RHO": np.nan_to_num(found.rho),
            "TOP": np.nan_to_num(found.top),
            "ZP": np.nan_to_num(found.depth),
        }
        if sengpiel:
            outputs["ZS"] = found.sengpiel_depth(heights)[found.reason == 0]
        return outputs

    columns = np.broadcast_arrays(frequency, height, spacing, _PER_MILLION * q.real, _PER_MILLION * q.imag)
    rows = np.column_stack(columns)
    return Job(
        program="siemon",
        task=Task.HALF_SPACES_WITH_SENGPIEL if sengpiel else Task.HALF_SPACES,
        settings=(len(rows),),
        data={"rows": rows},
        python=python,
        decisions=("INFO",),
        scales={"TOP": float(np.max(spacing))},
    )


def mt_turns_job(earth: LayeredEarth, band: Band, curve: Sampled) -> Job:
    """The minima and maxima of the earth's rho_a or rho*, with their depths."""

    def python(given: Given, shake: Shake) -> Outputs:
        model = LayeredEarth(given["rho"], given["thickness"])

        def points(frequency: Floats) -> Outputs:
            sounding = Curve(frequency, shake(model.impedance(frequency)))
            as_asked = np.searchsorted(-sounding.frequency, -frequency)  # a Curve sorts its points
            found = siemon.transform(sounding)
            values = {name: getattr(found, _TRANSFORMS[name]) for name in ("ZS", "ZA", "ZC", "ZV")}
            values["RHO"] = sounding.rho_a if curve is Sampled.RHO_A else found.rho_star
            return {name: column[as_asked] for name, column in values.items()}

        return _at_the_turns(points, given["band"], band.samples, maxima=True)

    return _turns_job(earth, band, curve, {}, python)


def coil_turns_job(earth: LayeredEarth, band: Band, coils: Coils, target: Target) -> Job:
    """The minima of the half-space resistivity over the earth, with both depths."""

    def python(given: Given, shake: Shake) -> Outputs:
        height, spacing = given["coils"]
        of_the_response = _of_the_sum(shake, height / spacing)
        # BASIC starts from the last half-space, and so stops elsewhere than Python.
        if target.port is Port.BASIC:
            of_the_response = of_the_response.at_least(_TOLERANCE_IN_BASIC)

        def points(frequency: Floats) -> Outputs:
            q = siemon.coil_responses(
                given["rho"], given["thickness"], frequency, height, spacing, rule="short"
            )
            found = _half_spaces(frequency, of_the_response(q), height, spacing, target, shake)
            return {"RHO": found.rho, "ZP": found.depth, "ZS": found.sengpiel_depth(height)}

        return _at_the_turns(points, given["band"], band.samples, maxima=False)

    return _turns_job(earth, band, Sampled.COILS, {"coils": coils}, python)


def half_spaces_from(outputs: Outputs) -> siemon.HalfSpaces:
    fitted = outputs["INFO"] == 0
    return siemon.HalfSpaces(
        rho=np.where(fitted, outputs["RHO"], np.nan),
        top=np.where(fitted, outputs["TOP"], np.nan),
        depth=np.where(fitted, outputs["ZP"], np.nan),
        reason=outputs["INFO"].astype(np.int64),
    )


def sengpiel_depths_from(outputs: Outputs) -> Floats:
    """The ports print one for each half-space that fits."""
    depth = np.full(len(outputs["INFO"]), np.nan)
    depth[outputs["INFO"] == 0] = outputs.get("ZS", ())
    return depth


def _half_spaces(
    frequency: Floats, q: Complexes, height: Floats, spacing: Floats, target: Target, shake: Shake
) -> siemon.HalfSpaces:
    """Rounding in the misfit may end Newton's method a step sooner or later, so the tolerance is shaken too."""
    of_the_sum = _of_the_sum(shake, float(np.min(height / spacing)))
    tolerance = _tolerance(target) + float(of_the_sum.noise())
    return siemon.fit_half_spaces(
        frequency, of_the_sum(q), height, spacing, rule="short", tolerance=tolerance
    )


def _tolerance(target: Target) -> float:
    if target.port is Port.BASIC:
        return _TOLERANCE_IN_BASIC
    return _COARSE_TOLERANCE if target.arithmetic.is_short else _TOLERANCE_ELSEWHERE


def _turns_job(
    earth: LayeredEarth,
    band: Band,
    curve: Sampled,
    further_data: Mapping[str, ArrayLike],
    python: Callable[[Given, Shake], Outputs],
) -> Job:
    return Job(
        program="siemon",
        task=Task.TURNS,
        settings=(int(curve), len(earth.rho), band.samples),
        data={
            "rho": earth.rho,
            "thickness": earth.thickness,
            "band": (band.lowest, band.highest),
            **further_data,
        },
        python=python,
        decisions=("TURNS", "TURN"),
    )


def _at_the_turns(points: Callable[[Floats], Outputs], band: Floats, samples: int, maxima: bool) -> Outputs:
    lowest, highest = band
    turns = siemon.turning_points(lambda frequency: points(frequency)["RHO"], lowest, highest, samples)
    kept = turns.is_minimum | maxima
    frequency = turns.frequency[kept]
    return {
        "TURNS": np.array([float(len(frequency))]),
        "F": frequency,
        "TURN": np.where(turns.is_minimum[kept], -1.0, 1.0),
        **(points(frequency) if frequency.size else {}),
    }


def _of_the_sum(shake: Shake, height_in_spacings: float) -> Shake:
    """For a value that a port gets by summing its filter."""
    return shake.summed(_FILTER_TERMS if height_in_spacings >= 1 else _TERMS_ON_THE_GROUND)
