"""The tasks of the program `fischer`."""

from enum import IntEnum

import numpy as np

from retromt import Curve, LayeredEarth, apparent_resistivity, fischer, phase
from retromt.arrays import Floats
from retromt_bridge.ports import Given, Job, Outputs, Shake
from retromt_bridge.ports.curves import curve_from, rows_of

_DECISIONS = ("ROOT", "PERIOD")
_SEARCH = 0.0  # in place of rho_1
_STEP = 0.5  # in ln T, of the ports' sums for eqs. 24 and 26
_REACH = 12


class Task(IntEnum):
    INVERT = 1
    FIELD_PROCEDURE = 2
    DISPERSION = 3


def inversion_job(curve: Curve, rho1: float | None, rule: str) -> Job:
    """Without `rho1` the port searches for it."""

    def python(given: Given, shake: Shake) -> Outputs:
        sounding = curve_from(given["rows"], shake)
        if rho1 is not None:
            return outputs_of(fischer.strip(sounding, float(given["rho1"]), rule))
        root = fischer.starting_value(sounding)
        found = fischer.strip(sounding, root or sounding.rho_a[0], rule)
        return {"ROOT": np.array([0.0 if root is None else 1.0]), **outputs_of(found)}

    return Job(
        program="fischer",
        task=Task.INVERT,
        settings=(len(curve), _rule_number(rule)),
        data={"rho1": _SEARCH if rho1 is None else rho1, "rows": rows_of(curve)},
        python=python,
        decisions=_DECISIONS,
    )


def field_job(curve: Curve, anchors: tuple[int, int], rule: str) -> Job:
    def python(given: Given, shake: Shake) -> Outputs:
        made = fischer.field_curve(curve_from(given["rows"], shake), anchors)
        smooth = made.curve.with_impedance(shake(made.curve.impedance))
        short_end, _ = made.ends
        return outputs_of(fischer.strip(smooth, short_end.rho[0], rule))

    counted_from_1 = [anchor + 1 for anchor in anchors]
    return Job(
        program="fischer",
        task=Task.FIELD_PROCEDURE,
        settings=(len(curve), _rule_number(rule), *counted_from_1),
        data={"rows": rows_of(curve)},
        python=python,
        decisions=_DECISIONS,
    )


def dispersion_job(earth: LayeredEarth, period: Floats) -> Job:
    """The response, and each half of it from the other."""

    def python(given: Given, shake: Shake) -> Outputs:
        model = LayeredEarth(given["rho"], given["thickness"])
        at = given["period"]

        def rho_a_at(period: Floats) -> Floats:
            return apparent_resistivity(1 / period, shake(model.impedance(1 / period)))

        def phase_at(period: Floats) -> Floats:
            return phase(shake(model.impedance(1 / period)))

        by_eq_26 = fischer.rho_from_phase(phase_at, at, model.rho[0], _STEP, _REACH)
        by_eq_24 = fischer.phase_from_rho(rho_a_at, at, _STEP, _REACH)
        return {"RHOA": rho_a_at(at), "PHASE": phase_at(at), "RHO26": by_eq_26, "PHASE24": by_eq_24}

    return Job(
        program="fischer",
        task=Task.DISPERSION,
        settings=(len(earth.rho), len(period)),
        data={"rho": earth.rho, "thickness": earth.thickness, "period": period},
        python=python,
    )


def outputs_of(found: fischer.Stripping) -> Outputs:
    merged = fischer.merge(found.earth)
    return {
        "PERIOD": np.add(found.accepted, 1.0),
        "R": found.earth.rho,
        "D": found.earth.thickness,
        "RHO": merged.rho,
        "H": merged.thickness,
    }


def unmerged_earth(outputs: Outputs) -> LayeredEarth:
    return LayeredEarth(outputs["R"], outputs.get("D", ()))


def merged_earth(outputs: Outputs) -> LayeredEarth:
    return LayeredEarth(outputs["RHO"], outputs.get("H", ()))


def accepted_periods(outputs: Outputs) -> list[int]:
    """Their indices."""
    return [int(number) - 1 for number in outputs.get("PERIOD", ())]


def search_failed(outputs: Outputs) -> bool:
    return "ROOT" in outputs and outputs["ROOT"][0] == 0


def _rule_number(rule: str) -> int:
    return fischer.RULES.index(rule) + 1
