"""Seismograms: wiggles with their positive lobes filled."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from retromt.arrays import Floats
from retromt.curve import Curve
from retromt.janoth import Seismogram
from retromt.plots.canvas import DEPTH, GREY, RED, Axes, new_figure
from retromt.plots.model import fit_panels

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def seismogram_figure(curve: Curve, found: Seismogram) -> Figure:
    figure, axes = fit_panels(curve, found.earth, "Janoth's seismogram", "rrsmm;ppsmm", (12, 6))
    axes["s"].plot(found.series, found.earth.depth, color=GREY, linewidth=0.8, label="with multiples")
    _wiggle(axes["s"], found.primaries, found.earth.depth)
    axes["s"].set(
        yscale="log", ylim=axes["m"].get_ylim(), xlabel="amplitude (filled: to a resistor)", ylabel=DEPTH
    )
    axes["s"].legend(fontsize="small")
    return figure


def section_figure(traces: Sequence[tuple[str, Floats, Floats]]) -> Figure:
    """From each site's name, depths and primaries."""
    figure, axes = new_figure(
        "Janoth's seismograms (filled: to a resistor)", "s", (min(4 + len(traces) / 2, 24), 7)
    )
    largest = max(np.abs(amplitude).max() for _, _, amplitude in traces) or 1.0
    for k, (_, depth, amplitude) in enumerate(traces):
        _wiggle(axes["s"], 0.9 * amplitude / largest, depth, k)
    axes["s"].set_xticks(range(len(traces)), [site for site, _, _ in traces], rotation=90, parse_math=False)
    axes["s"].set(yscale="log", ylabel=DEPTH)
    axes["s"].invert_yaxis()
    return figure


def series_figure(series: Mapping[str, tuple[Floats, Floats]]) -> Figure:
    """For each model its theoretical series and its expansion."""
    figure, axes = new_figure(
        "Theoretical series (red) and their expansions", "abcdefgh"[: len(series)], (11, 5.5)
    )
    for one, (name, (theory, expanded)) in zip(axes.values(), series.items(), strict=True):
        cells = np.arange(1.0, len(theory) + 1)
        one.hlines(cells, 0, theory, RED, linewidth=2)
        _wiggle(one, expanded, cells)
        one.set(title=name, xlabel="coefficient", ylabel="cell", xlim=(-1.5, 1.5), ylim=(len(theory), 0))
    return figure


def _wiggle(axes: Axes, amplitude: Floats, depth: Floats, centre: float = 0) -> None:
    axes.plot(centre + amplitude, depth, color="black", linewidth=0.9)
    axes.fill_betweenx(
        depth, centre, centre + amplitude, where=amplitude > 0, interpolate=True, color="black", linewidth=0
    )
