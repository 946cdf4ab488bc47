"""`--method janoth` on a user's sounding."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import click
import numpy as np

from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt.errors import InputError
from retromt.janoth import Reflectors, Seismogram
from retromt.janoth.measured import delay_count
from retromt.layers import refine
from retromt.plots.janoth import section_figure, seismogram_figure
from retromt_bridge.curves import fitted
from retromt_bridge.earth_results import earth_fields, earth_result, earth_table
from retromt_bridge.paper import Method, Option, Plan
from retromt_bridge.papers.janoth.jobs import sounding_job
from retromt_bridge.ports import Outputs
from retromt_bridge.result import Result
from retromt_bridge.targets import Target

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_COMMODORE_POINTS, _COMMODORE_DELAYS, _MOST_DELAYS = 32, 56, 400


def plan(curve: Curve, target: Target, per_decade: int | None = None) -> Plan:
    if len(curve) < 3:
        raise InputError(f"Janoth's method needs at least three frequencies, not {len(curve)}")
    given, notes = fitted(curve, target, _COMMODORE_POINTS)
    wanted, most, passes = (
        (per_decade or 10, _COMMODORE_DELAYS, 8) if target.small else (per_decade or 20, _MOST_DELAYS, 30)
    )
    per_decade = max(count for count in range(1, wanted + 1) if delay_count(given, count) <= most)
    if per_decade < wanted:
        notes.append(f"{per_decade} delays a decade in place of {wanted}: the limit is {most} delays")
    return Plan(sounding_job(given, per_decade, passes), lambda outputs: _result(curve, outputs), notes)


def _result(curve: Curve, outputs: Outputs) -> Result:
    earth = LayeredEarth(outputs["RHO"], outputs["H"])
    found = Seismogram(Reflectors.of(earth).delay, outputs["C"], outputs["G"], earth.rho[0])
    blocky = refine(curve, found.arrivals().earth(found.rho0)).earth
    fields = {
        "delay_sqrt_s": found.delay,
        "series": found.series,
        "primaries": found.primaries,
        "blocky": earth_fields(curve, blocky),
    }
    caption = f"The strongest arrivals, polished by least squares in Python: misfit {curve.misfit(blocky.impedance(curve.frequency)):.3g}."
    result = earth_result(
        curve, earth, "", fields=fields, tables=[earth_table(blocky, "Blocky model", caption)]
    )
    return replace(result, draw=lambda: seismogram_figure(curve, found))


def _section(results: Sequence[Result]) -> Figure:
    return section_figure(
        [
            (
                str(one.fields["site"]),
                np.cumsum(np.asarray(one.fields["thickness_m"])),
                np.asarray(one.fields["primaries"]),
            )
            for one in results
        ]
    )


METHOD = Method(
    "janoth",
    plan,
    [Option("--per-decade", "delays in a decade [20; BASIC 10].", type=click.IntRange(1, 50))],
    draw_many=_section,
)
