"""`--method janoth` on a user's sounding."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from retromt import Curve, InputError, LayeredEarth
from retromt.janoth import Reflectors, Seismogram, delay_count
from retromt.plots import Trace, traces_figure
from retromt_bridge.methods.earths import earth_fields, earth_result, earth_table
from retromt_bridge.methods.method import Method, Option, carrying_out
from retromt_bridge.methods.plan import Plan
from retromt_bridge.papers.janoth.jobs import sounding_job
from retromt_bridge.ports import Outputs, Port
from retromt_bridge.ports.curves import thinned_for
from retromt_bridge.results import Result
from retromt_bridge.targets import Target

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class _Effort(NamedTuple):
    per_decade: int  # delays, by default
    most_delays: int
    passes: int


_IN_BASIC = _Effort(per_decade=10, most_delays=56, passes=8)
_ELSEWHERE = _Effort(per_decade=20, most_delays=400, passes=30)
_MOST_IN_BASIC = 32  # periods
_HOST_STEPS = (
    "turns the data's errors into weights, and counts the delays that cover the band",
    "scores the answer against the data",
    "fits the blocky model, which is an addition",
)


def plan(curve: Curve, target: Target, per_decade: int | None = None) -> Plan:
    if len(curve) < 3:
        raise InputError(f"Janoth's method needs at least three frequencies, not {len(curve)}")
    given, notes = thinned_for(curve, target.port, _MOST_IN_BASIC)
    effort = _IN_BASIC if target.port is Port.BASIC else _ELSEWHERE
    wanted = per_decade or effort.per_decade
    held = max(count for count in range(1, wanted + 1) if delay_count(given, count) <= effort.most_delays)
    if held < wanted:
        notes.append(f"{held} delays a decade in place of {wanted}: the limit is {effort.most_delays} delays")
    job = sounding_job(given, held, effort.passes)
    return Plan(
        job, lambda outputs: _result(curve, outputs), notes, _HOST_STEPS, is_thinned=len(given) < len(curve)
    )


def _result(curve: Curve, outputs: Outputs) -> Result:
    earth = LayeredEarth(outputs["RHO"], outputs["H"])
    found = Seismogram(Reflectors.of(earth).delay, outputs["C"], outputs["G"], earth.rho[0], curve)
    blocky = found.blocky()
    fields = {
        "delay_sqrt_s": found.delay,
        "series": found.series,
        "primaries": found.primaries,
        "blocky": earth_fields(curve, blocky.earth),
    }
    caption = f"The strongest arrivals, polished by least squares in Python: misfit {blocky.misfit:.3g}."
    tables = [earth_table(curve, earth), blocky.earth.table("Blocky model", caption)]
    return earth_result(curve, earth, tables=tables, fields=fields, draw=found.plot)


def _section(results: Sequence[Result]) -> Figure:
    return traces_figure([_trace(result) for result in results])


def _trace(result: Result) -> Trace:
    depth = np.cumsum(np.asarray(result.fields["thickness_m"]))
    return Trace(str(result.fields["site"]), depth, np.asarray(result.fields["primaries"]))


METHOD = Method(
    "janoth",
    carrying_out(plan),
    plan,
    options=[Option("per_decade", "delays in a decade [20; BASIC 10].", int, limits=(1, 50))],
    draw_together=_section,
)
