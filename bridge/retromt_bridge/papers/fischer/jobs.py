"""The tasks of the program `fischer`."""

import numpy as np

from retromt import fischer
from retromt.arrays import Floats
from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt.fischer.stripping import RULES
from retromt.impedances import apparent_resistivity, phase
from retromt_bridge.curves import curve_from, rows_of
from retromt_bridge.ports import Job, Outputs, Shake

_DECISIONS = ("ROOT", "PERIOD")


def inversion_job(curve: Curve, rho1: float | None, rule: str) -> Job:
    """Task 1. Without `rho1` the port searches for it."""

    def python(data: Floats, shake: Shake) -> Outputs:
        given = curve_from(data[1:].reshape(-1, 3), shake)
        root = None if rho1 else fischer.starting_value(given)
        found = stripped(fischer.strip(given, data[0] or root or given.rho_a[0], rule))
        return found if rho1 else {"ROOT": np.array([root is not None], dtype=np.float64), **found}

    return Job(
        "fischer",
        (1, len(curve), RULES.index(rule) + 1),
        np.append(rho1 or 0, rows_of(curve)),
        python,
        _DECISIONS,
    )


def field_job(curve: Curve, anchors: tuple[int, int], rule: str) -> Job:
    """Task 2."""

    def python(data: Floats, shake: Shake) -> Outputs:
        made = fischer.field_curve(curve_from(data, shake), anchors)
        return stripped(
            fischer.strip(made.curve.with_impedance(shake(made.curve.impedance)), made.ends[0].rho[0], rule)
        )

    return Job(
        "fischer",
        (2, len(curve), RULES.index(rule) + 1, anchors[0] + 1, anchors[1] + 1),
        rows_of(curve),
        python,
        _DECISIONS,
    )


def dispersion_job(earth: LayeredEarth, period: Floats) -> Job:
    """Task 3: the response, and eqs. 24 and 26 in steps of 0.5."""
    n = len(earth.rho)

    def python(data: Floats, shake: Shake) -> Outputs:
        model, at = LayeredEarth(data[:n], data[n : 2 * n - 1]), data[2 * n - 1 :]

        def rho_a(period: Floats) -> Floats:
            return apparent_resistivity(1 / period, shake(model.impedance(1 / period)))

        def angle(period: Floats) -> Floats:
            return phase(shake(model.impedance(1 / period)))

        derived = {
            "RHO26": fischer.rho_from_phase(angle, at, data[0], 0.5, 12),
            "PHASE24": fischer.phase_from_rho(rho_a, at, 0.5, 12),
        }
        return {"RHOA": rho_a(at), "PHASE": angle(at), **derived}

    return Job("fischer", (3, n, len(period)), np.concatenate([earth.rho, earth.thickness, period]), python)


def stripped(found: fischer.Stripping) -> Outputs:
    merged = fischer.merge(found.earth)
    return {
        "PERIOD": np.add(found.accepted, 1.0),
        "R": found.earth.rho,
        "D": found.earth.thickness,
        "RHO": merged.rho,
        "H": merged.thickness,
    }


def earth_from(outputs: Outputs, merged: bool = True) -> LayeredEarth:
    rho, thickness = ("RHO", "H") if merged else ("R", "D")
    return LayeredEarth(outputs[rho], outputs.get(thickness, ()))
