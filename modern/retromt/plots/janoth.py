"""Seismograms: wiggles with their positive lobes filled."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from retromt.arrays import Floats
from retromt.legible import legible
from retromt.plots.canvas import DEPTH, GREY, RED, Axes, new_figure
from retromt.plots.drawable import DrawableCurve, DrawableEarth
from retromt.plots.model import fit_panels

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOSAIC = [
    ["rho_a", "rho_a", "trace", "model", "model"],
    ["phase", "phase", "trace", "model", "model"],
]
_LARGEST_SWING = 0.9  # of the distance between two traces
_WIDEST_FIGURE = 24  # inches


class Trace(NamedTuple):
    """One site of a seismic section."""

    site: str
    depth: Floats  # m
    amplitude: Floats


def seismogram_figure(
    curve: DrawableCurve, earth: DrawableEarth, series: Floats, primaries: Floats
) -> Figure:
    """The series and the primaries have a value at each of the earth's boundaries."""
    figure, panels = fit_panels(curve, earth, "Janoth's seismogram", _MOSAIC, (12, 6))
    axes = panels["trace"]
    axes.plot(series, earth.depth, color=GREY, linewidth=0.8, label="with multiples")
    _draw_wiggle(axes, primaries, earth.depth)
    axes.set(xlabel="amplitude (filled: to a resistor)", ylabel=DEPTH)
    axes.set(yscale="log", ylim=panels["model"].get_ylim())
    axes.legend(fontsize="small")
    return figure


def traces_figure(traces: Sequence[Trace]) -> Figure:
    """Several sites' seismograms side by side, as in a seismic section."""
    width = min(4 + len(traces) / 2, _WIDEST_FIGURE)
    figure, panels = new_figure("Janoth's seismograms (filled: to a resistor)", [["section"]], (width, 7))
    axes = panels["section"]
    largest = max(np.abs(trace.amplitude).max() for trace in traces) or 1.0
    for place, trace in enumerate(traces):
        _draw_wiggle(axes, _LARGEST_SWING * trace.amplitude / largest, trace.depth, place)
    sites = [legible(trace.site) for trace in traces]
    axes.set_xticks(range(len(traces)), sites, rotation=90, parse_math=False)
    axes.set(yscale="log", ylabel=DEPTH)
    axes.invert_yaxis()
    return figure


def series_figure(theory: Mapping[str, Floats], expansions: Mapping[str, Floats]) -> Figure:
    """A panel for each model's name, with its theoretical series and its expansion."""
    figure, panels = new_figure("Theoretical series (red) and their expansions", [list(theory)], (11, 5.5))
    for name, axes in panels.items():
        cells = np.arange(1.0, len(theory[name]) + 1)
        axes.hlines(cells, 0, theory[name], RED, linewidth=2)
        _draw_wiggle(axes, expansions[name], cells)
        axes.set(title=name, xlabel="coefficient", ylabel="cell", xlim=(-1.5, 1.5), ylim=(len(cells), 0))
    return figure


def _draw_wiggle(axes: Axes, amplitude: Floats, depth: Floats, centre: float = 0) -> None:
    axes.plot(centre + amplitude, depth, color="black", linewidth=0.9)
    axes.fill_betweenx(
        depth, centre, centre + amplitude, where=amplitude > 0, interpolate=True, color="black", linewidth=0
    )
