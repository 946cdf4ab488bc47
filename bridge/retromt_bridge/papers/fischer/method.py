"""`--method fischer` on a user's sounding."""

from dataclasses import replace

import click
import numpy as np

from retromt import fischer
from retromt.curve import Curve
from retromt.errors import InputError, positive
from retromt.fischer.field import default_anchors
from retromt.fischer.stripping import RULES
from retromt_bridge.curves import fitted
from retromt_bridge.earth_results import earth_result
from retromt_bridge.paper import Method, Option, Plan
from retromt_bridge.papers.fischer import jobs
from retromt_bridge.ports import Outputs
from retromt_bridge.result import Result
from retromt_bridge.tables import Table
from retromt_bridge.targets import Target

_COMMODORE_POINTS = 120
_COMPATIBLE = 3.0  # degrees, root mean square


def plan(
    curve: Curve,
    target: Target,
    rho1: float | None = None,
    rule: str = "both",
    smooth: bool = False,
    scan: bool = False,
    field: bool = False,
    dispersion: bool = False,
) -> Plan:
    if len(curve) < 2:
        raise InputError("Fischer's method needs at least two frequencies")
    if (scan or smooth) and target.name != "python":
        raise InputError("--scan and --smooth are additions to the paper, and run in Python only")
    if scan + field + (rho1 is not None) > 1:
        raise InputError("--rho1, --scan and --field each set the top resistivity: give one")
    given, notes = fitted(fischer.smoothed(curve) if smooth else curve, target, _COMMODORE_POINTS)

    def finish(outputs: Outputs, tried: fischer.Stripping | None = None) -> Result:
        if not (tried or field) and target.name == "python":
            tried = fischer.strip(given, outputs["R"][0], rule)
        result = _result(curve, given, outputs, tried)
        return _with_dispersion(curve, result) if dispersion else result

    if scan:
        return Plan.in_python(lambda: fischer.scan(given), lambda found: finish(jobs.stripped(found), found))
    if field:
        fischer.field_curve(given)  # refuses, before any machine runs, a curve that cannot be continued
        return Plan(jobs.field_job(given, default_anchors(given), rule), finish, notes)
    return Plan(
        jobs.inversion_job(given, None if rho1 is None else float(positive("rho1", rho1)), rule),
        finish,
        notes,
    )


def _result(curve: Curve, given: Curve, outputs: Outputs, tried: fischer.Stripping | None) -> Result:
    accepted, raw = outputs.get("PERIOD", np.empty(0)).astype(int) - 1, jobs.earth_from(outputs, merged=False)
    fields: dict[str, object] = {
        "accepted_period_s": given.period[accepted],
        "unmerged": {"rho_ohm_m": raw.rho, "thickness_m": raw.thickness},
    }
    notes, tables = [], []
    if outputs.get("ROOT", [1])[0] == 0:
        notes.append("the starting value has no root, so rho1 is the first apparent resistivity")
    if accepted.size and (left := len(given) - 1 - accepted[-1]):
        notes.append(f"{left} periods after the last accepted one add no layer")
    if tried:
        columns = ("period_s", "gamma", "Q", "A", "thickness_m", "rho_below", "verdict")
        rows = [
            (period, *step, verdict)
            for period, step, verdict in zip(
                given.period.tolist(), tried.steps.tolist(), tried.verdicts, strict=True
            )
        ]
        fields["periods"] = [dict(zip(columns, row, strict=True)) for row in rows]
        tables.append(Table("Each period", columns, rows))
    return earth_result(
        curve,
        jobs.earth_from(outputs),
        "Fischer's layer stripping",
        fields=fields,
        tables=tables,
        notes=notes,
    )


def _with_dispersion(curve: Curve, result: Result) -> Result:
    derived = fischer.field_curve(curve).curve.phase
    apart = float(np.sqrt(np.mean((derived - curve.phase) ** 2)))
    compatible = bool(apart <= max(_COMPATIBLE, 2 * np.degrees(np.median(curve.phase_error))))
    verdict = (
        f"resistivity and phase {'' if compatible else 'do not '}belong together: {apart:.1f} degrees apart"
    )
    table = Table(
        "Dispersion relation",
        ("period_s", "phase_deg", "from_rho_a"),
        np.column_stack([curve.period, curve.phase, derived]).tolist(),
        verdict,
    )
    fields = {
        **result.fields,
        "dispersion": {"phase_deg": derived, "rms_deg": apart, "compatible": compatible},
    }
    return replace(
        result,
        fields=fields,
        tables=[*result.tables, table],
        warnings=[*result.warnings, *[verdict] * (not compatible)],
    )


METHOD = Method(
    "fischer",
    plan,
    [
        Option("--rho1", "the top resistivity [from the two shortest periods].", type=float),
        Option("--rule", "which periods to skip [both].", type=click.Choice(RULES)),
        Option(
            "--field",
            "smooth rho_a and derive the phase from it, as the paper does for field data.",
            is_flag=True,
        ),
        Option("--dispersion", "check whether resistivity and phase belong together.", is_flag=True),
        Option("--smooth", "smooth the data first (an addition).", is_flag=True),
        Option("--scan", "try 60 settings and keep the simplest good model (an addition).", is_flag=True),
    ],
)
