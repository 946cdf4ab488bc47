"""The tasks of the program `siemon`, and the paper's model."""

from dataclasses import astuple

import numpy as np

from retromt import siemon
from retromt.arrays import Complexes, Floats
from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt_bridge.curves import curve_from, rows_of
from retromt_bridge.ports import Job, Outputs, Shake
from retromt_bridge.targets import Target

MODEL = LayeredEarth([100, 1, 100, 1, 100], [10, 1, 89, 10])
TRANSFORMS = ("RHO", "ZS", "ZA", "ZC", "ZV", "NP", "NS")  # the fields of siemon.Transforms
# A filter's terms alternate and, on the ground, are far larger than their sum.
_CANCELLATION = 1e4


def transform_job(curve: Curve) -> Job:
    """Task 1."""

    def python(data: Floats, shake: Shake) -> Outputs:
        return dict(
            zip(TRANSFORMS, np.nan_to_num(astuple(siemon.transform(curve_from(data, shake)))), strict=True)
        )

    return Job("siemon", (1, len(curve)), rows_of(curve), python)


def response_job(earth: LayeredEarth, frequency: Floats, height: float, spacing: float) -> Job:
    """Task 2."""
    n = len(earth.rho)

    def python(data: Floats, shake: Shake) -> Outputs:
        rows = data[2 * n - 1 :].reshape(-1, 3)
        q = 1e6 * siemon.coil_responses(
            data[:n], data[n : 2 * n - 1], rows[:, 0], rows[0, 1], rows[0, 2], "short"
        )
        q = _summed(shake, height / spacing)(q)
        return {"IP": q.real, "QUAD": q.imag}

    rows = np.column_stack(np.broadcast_arrays(frequency, height, spacing))
    return Job(
        "siemon",
        (2, n, len(frequency)),
        np.concatenate([earth.rho, earth.thickness, rows.ravel()]),
        python,
        stopping_error=1e-10,
    )


def half_space_job(
    frequency: Floats, q: Complexes, height: Floats | float, spacing: Floats | float, target: Target
) -> Job:
    """Task 3, with the ports' short filter and their stopping rules."""
    tolerance = 1e-6 if target.small else 1e-10

    def python(data: Floats, shake: Shake) -> Outputs:
        given = _summed(shake, float(np.min(data[:, 1] / data[:, 2])))(1e-6 * (data[:, 3] + 1j * data[:, 4]))
        found = siemon.fit_half_spaces(
            data[:, 0], given, data[:, 1], data[:, 2], rule="short", tolerance=tolerance
        )
        return {
            "INFO": found.reason.astype(np.float64),
            **dict(zip(("RHO", "TOP", "ZP"), np.nan_to_num(astuple(found)[:3]), strict=True)),
        }

    data = np.column_stack(np.broadcast_arrays(frequency, height, spacing, 1e6 * q.real, 1e6 * q.imag))
    return Job(
        "siemon", (3, len(data)), data, python, ("INFO",), {"TOP": float(np.max(spacing))}, 10 * tolerance
    )


def model_data_job(frequency: Floats, height: float, spacing: float, target: Target) -> Job:
    return half_space_job(
        frequency, siemon.coil_response(MODEL, frequency, height, spacing), height, spacing, target
    )


def half_spaces_from(outputs: Outputs) -> siemon.HalfSpaces:
    rho, top, depth = (np.where(outputs["INFO"] == 0, outputs[name], np.nan) for name in ("RHO", "TOP", "ZP"))
    return siemon.HalfSpaces(rho, top, depth, outputs["INFO"].astype(np.int64))


def _summed(shake: Shake, height_in_spacings: float) -> Shake:
    return shake.summed(43 if height_in_spacings >= 1 else int(_CANCELLATION))
