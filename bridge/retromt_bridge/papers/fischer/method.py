"""`--method fischer` on a user's sounding."""

from dataclasses import dataclass, replace
from typing import Any

from retromt import Curve, InputError, fischer
from retromt.errors import positive
from retromt.plots import model_figure
from retromt_bridge.methods.earths import earth_result, earth_table
from retromt_bridge.methods.method import Method, Option
from retromt_bridge.methods.plan import Plan, with_time
from retromt_bridge.papers.fischer import jobs
from retromt_bridge.ports import Outputs
from retromt_bridge.ports.curves import thinned_for
from retromt_bridge.results import Progress, Result
from retromt_bridge.targets import Target, clocked

_MOST_IN_BASIC = 120  # periods
_SCORING = "scores the answer against the data"
_ANCHORS = "gives the inner anchors, as the periods a factor 2.5 inside the band"
_DISPERSION_FOR_AN_OLD_PORT = "derives the phase from rho_a, for which this copy of the port has no task"


@dataclass(frozen=True, slots=True)
class _Choices:
    rho1: float | None = None
    rule: str = "both"
    smooth: bool = False
    scan: bool = False
    field: bool = False
    dispersion: bool = False


def invert(curve: Curve, target: Target, progress: Progress, **options: Any) -> Result:
    choices = _Choices(**options)
    if not choices.scan:
        return plan(curve, target, **options).carry_out(target, progress)
    given = _checked_curve(curve, target, choices)
    found, time = clocked(lambda: fischer.scan(given))
    result = _result(curve, given, jobs.outputs_of(found), found)
    return with_time(_with_pythons_dispersion(result, curve) if choices.dispersion else result, time)


def plan(curve: Curve, target: Target, **options: Any) -> Plan:
    choices = _Choices(**options)
    given, notes = thinned_for(_checked_curve(curve, target, choices), target.port, _MOST_IN_BASIC)
    if choices.scan:
        raise InputError("--scan is an addition to the paper, and has no port to compare")
    if choices.field:
        fischer.field_curve(given)  # refuses, before any machine runs, a curve that cannot be continued
        job = jobs.field_job(given, fischer.default_anchors(given), choices.rule)
    else:
        rho1 = None if choices.rho1 is None else float(positive("rho1", choices.rho1))
        job = jobs.inversion_job(given, rho1, choices.rule, target)
    host_steps = [_SCORING]
    obstacle = _why_not_continued(given) if choices.dispersion else ""
    derives_the_phase = choices.dispersion and not obstacle
    if choices.field or derives_the_phase:
        host_steps.append(_ANCHORS)
    if derives_the_phase and target.port:
        if target.has_task("fischer", jobs.Task.PHASE_FROM_RHO_A):
            job = job.then(jobs.phase_job(given, fischer.default_anchors(given)))
        else:
            host_steps.append(_DISPERSION_FOR_AN_OLD_PORT)

    def finish(outputs: Outputs) -> Result:
        tried = None  # a port prints the accepted periods alone
        if target.port is None and not choices.field:
            tried = fischer.invert(given, choices.rho1, choices.rule)
        result = _result(curve, given, outputs, tried)
        if not choices.dispersion:
            return result
        if obstacle and target.port:
            return _without_dispersion(result, obstacle)
        if "PHASE24" in outputs:
            return _with_dispersion(result, fischer.DispersionCheck(given, outputs["PHASE24"]))
        return _with_pythons_dispersion(result, curve)

    return Plan(job, finish, notes, host_steps, is_thinned=len(given) < len(curve))


def _checked_curve(curve: Curve, target: Target, choices: _Choices) -> Curve:
    """What is to be stripped."""
    if len(curve) < 2:
        raise InputError("Fischer's method needs at least two frequencies")
    if target.port and (choices.scan or choices.smooth):
        raise InputError("--scan and --smooth are additions to the paper, and run in Python only")
    ways_to_the_top = [choices.scan, choices.field, choices.rho1 is not None]
    if ways_to_the_top.count(True) > 1:
        raise InputError("--rho1, --scan and --field each set the top resistivity: give one")
    return fischer.smoothed(curve) if choices.smooth else curve


def _result(measured: Curve, given: Curve, outputs: Outputs, tried: fischer.Stripping | None) -> Result:
    """The model is scored on the `measured` curve, whatever was `given` to the method."""
    earth = jobs.merged_earth(outputs)
    unmerged = jobs.unmerged_earth(outputs)
    tables = [earth_table(measured, earth)]
    fields: dict[str, object] = {
        "accepted_period_s": given.period[jobs.accepted_periods(outputs)],
        "unmerged": {"rho_ohm_m": unmerged.rho, "thickness_m": unmerged.thickness},
    }
    if tried:
        each_period = tried.period_table()
        tables.append(each_period)
        fields["periods"] = list(each_period)
    return earth_result(
        measured,
        earth,
        tables=tables,
        fields=fields,
        draw=lambda: model_figure(measured, earth, "Fischer's layer stripping"),
        notes=_notes(given, outputs),
    )


def _notes(given: Curve, outputs: Outputs) -> list[str]:
    notes = []
    if jobs.search_failed(outputs):
        notes.append("the starting value has no root, so rho1 is the first apparent resistivity")
    accepted = jobs.accepted_periods(outputs)
    unused = len(given) - 1 - accepted[-1] if accepted else 0
    if unused:
        notes.append(f"{unused} periods after the last accepted one add no layer")
    return notes


def _why_not_continued(curve: Curve) -> str:
    """By two layers at each end. Nothing, if it can be."""
    try:
        fischer.field_curve(curve)
    except InputError as refusal:
        return str(refusal)
    return ""


def _without_dispersion(result: Result, obstacle: str) -> Result:
    warning = f"the dispersion relations could not be checked: {obstacle}"
    return replace(result, fields={**result.fields, "dispersion": None}, warnings=[*result.warnings, warning])


def _with_pythons_dispersion(result: Result, curve: Curve) -> Result:
    try:
        return _with_dispersion(result, fischer.check_dispersion(curve))
    except InputError as refusal:
        return _without_dispersion(result, str(refusal))


def _with_dispersion(result: Result, check: fischer.DispersionCheck) -> Result:
    keys = {
        "period_s": check.curve.period,
        "phase_deg": check.phase,
        "rms_deg": check.apart,
        "compatible": check.compatible,
    }
    return replace(
        result,
        fields={**result.fields, "dispersion": keys},
        tables=[*result.tables, check.table()],
        warnings=result.warnings if check.compatible else [*result.warnings, check.verdict],
    )


METHOD = Method(
    "fischer",
    invert,
    plan,
    options=[
        Option("rho1", "the top resistivity [from the two shortest periods].", float),
        Option("rule", "which periods to skip [both].", str, choices=fischer.RULES),
        Option("field", "smooth rho_a and derive the phase from it, as the paper does for field data.", bool),
        Option("dispersion", "check whether resistivity and phase belong together.", bool),
        Option("smooth", "smooth the data first (an addition).", bool),
        Option("scan", "try 60 settings and keep the simplest good model (an addition).", bool),
    ],
)
