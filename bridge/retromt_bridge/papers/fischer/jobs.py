"""The tasks of the program `fischer`."""

from dataclasses import replace
from enum import IntEnum

import numpy as np

from retromt import Curve, LayeredEarth, apparent_resistivity, fischer, phase
from retromt.arrays import Complexes, Floats
from retromt_bridge.ports import Given, Job, Outputs, Shake
from retromt_bridge.ports.curves import curve_from, rows_of
from retromt_bridge.targets import Target

_DECISIONS = ("ROOT", "PERIOD")
_SEARCH = 0.0  # in place of rho_1
STEP = 0.5  # in ln T, of the ports' sums for eqs. 24 and 26
REACH = 12
_FIELD_STEPS = 120


class Task(IntEnum):
    INVERT = 1
    FIELD_PROCEDURE = 2
    DISPERSION = 3
    PHASE_FROM_RHO_A = 4


def inversion_job(curve: Curve, rho1: float | None, rule: str, target: Target) -> Job:
    """Without `rho1` the port searches for it."""
    skips_the_first = rho1 is None and starts_with_the_second_period(target)

    def python(given: Given, shake: Shake) -> Outputs:
        sounding = curve_from(given["rows"], shake)
        if rho1 is not None:
            return _stripped(sounding, float(given["rho1"]), rule, shake)
        root = fischer.starting_value(sounding)
        found = _stripped(sounding, root or sounding.rho_a[0], rule, shake, skips_the_first and bool(root))
        return {"ROOT": np.array([0.0 if root is None else 1.0]), **found}

    return Job(
        program="fischer",
        task=Task.INVERT,
        settings=(len(curve), _rule_number(rule)),
        data={"rho1": _SEARCH if rho1 is None else rho1, "rows": rows_of(curve)},
        python=python,
        decisions=_DECISIONS,
    )


def starts_with_the_second_period(target: Target) -> bool:
    """After a search. A copy of the port that is older than its fourth task strips the first one too."""
    return target.has_task("fischer", Task.PHASE_FROM_RHO_A)


def field_job(curve: Curve, anchors: tuple[int, int], rule: str) -> Job:
    def python(given: Given, shake: Shake) -> Outputs:
        made = _field_curve(given["rows"], anchors, shake)
        short_end, _ = made.ends
        return _stripped(made.curve, short_end.rho[0], rule, shake)

    return Job(
        program="fischer",
        task=Task.FIELD_PROCEDURE,
        settings=(len(curve), _rule_number(rule), *_counted_from_1(anchors)),
        data={"rows": rows_of(curve)},
        python=python,
        decisions=_DECISIONS,
    )


def phase_job(curve: Curve, anchors: tuple[int, int]) -> Job:
    """The phase that the field procedure derives from rho_a."""

    def python(given: Given, shake: Shake) -> Outputs:
        return {"PHASE24": _field_curve(given["rows"], anchors, shake).curve.phase}

    return Job(
        program="fischer",
        task=Task.PHASE_FROM_RHO_A,
        settings=(len(curve), *_counted_from_1(anchors)),
        data={"rows": rows_of(curve)},
        python=python,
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

        by_eq_26 = fischer.rho_from_phase(phase_at, at, model.rho[0], STEP, REACH)
        by_eq_24 = fischer.phase_from_rho(rho_a_at, at, STEP, REACH)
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


def _stripped(curve: Curve, rho1: float, rule: str, shake: Shake, searched: bool = False) -> Outputs:
    """An echo is a difference of numbers near 1 or is nearly 1 itself, so its rounding does not shrink with it."""

    def rounded(echo: Complexes) -> Complexes:
        real, imaginary = shake.noise((2, len(echo)))
        return np.asarray(echo + real + 1j * imaginary)

    return outputs_of(
        fischer.strip(curve, rho1, rule, searched=searched, disturb=rounded if shake.size else None)
    )


def _field_curve(rows: Floats, anchors: tuple[int, int], shake: Shake) -> fischer.FieldCurve:
    """A port sums over the periods for its quartic, and over the steps of eq. 24 for each phase."""
    made = fischer.field_curve(curve_from(rows, shake.summed(len(rows))), anchors)
    impedance = shake.summed(_FIELD_STEPS)(made.curve.impedance)
    return replace(made, curve=made.curve.with_impedance(impedance))


def _counted_from_1(anchors: tuple[int, int]) -> list[int]:
    return [anchor + 1 for anchor in anchors]


def _rule_number(rule: str) -> int:
    return fischer.RULES.index(rule) + 1
