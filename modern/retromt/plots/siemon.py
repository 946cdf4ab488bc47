"""Resistivity against centroid depth: curves, and a section along a line."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np

from retromt.arrays import Floats
from retromt.legible import legible
from retromt.plots.canvas import COLOURS, DEPTH, GREY, RHO, Axes, at_least_a_decade, new_figure, titled
from retromt.plots.coil_columns import Columns
from retromt.plots.drawable import DrawableEarth
from retromt.plots.model import DepthRange, draw_earth

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_TRUTH_DEPTHS = DepthRange(3, 1000)
_LEVELS = 240


def depth_figure(
    title: str, curves: Mapping[str, tuple[Floats, Floats]], truth: DrawableEarth | None = None
) -> Figure:
    """Each curve is a label with its resistivities and depths."""
    figure, panels = new_figure(title, [["curves"]], (6.5, 6.5))
    axes = panels["curves"]
    for (label, (rho, depth)), colour in zip(curves.items(), COLOURS, strict=False):
        axes.plot(rho, depth, ".-", color=colour, label=legible(label), markersize=4)
    below_ground = all(np.isfinite(depth).any() and np.nanmin(depth) > 0 for _, depth in curves.values())
    scale = "log" if below_ground else "linear"
    axes.set(xscale=scale, yscale=scale, xlabel=RHO, ylabel=DEPTH)
    axes.invert_yaxis()
    if truth:
        draw_earth(axes, truth, _TRUTH_DEPTHS, color=GREY, linewidth=1, label="model")
    elif below_ground:
        axes.set_xlim(at_least_a_decade(axes.get_xlim()))
    axes.legend()
    return figure


def line_figure(title: str, distance: Floats, rho: Floats, depth: Floats, distance_label: str) -> Figure:
    """`rho` and `depth` are (sounding, frequency). Colours run from each sounding's first centroid to its last."""
    title = titled(title, "apparent resistivity at the centroid depth")
    figure, panels = new_figure(title, [["section"]], (11, 5))
    axes = panels["section"]
    if np.isfinite(depth).any():
        figure.colorbar(_draw_section(axes, distance, rho, depth), label=RHO)
    axes.set(xlabel=distance_label, ylabel=DEPTH)
    return figure


def _draw_section(axes: Axes, distance: Floats, rho: Floats, depth: Floats) -> Axes:
    """Returns the dots, whose colours the bar explains."""
    columns = Columns.along(distance)
    shown_depth, shown_rho = columns.of(depth), columns.of(rho)
    shallowest, deepest = np.nanpercentile(depth, [1, 99])
    levels = np.linspace(min(0, shallowest), deepest, _LEVELS + 1)
    middles = (levels[:-1] + levels[1:]) / 2
    image = np.column_stack(
        [_at_levels(middles, *column) for column in zip(shown_depth, shown_rho, strict=True)]
    )
    lowest, highest = np.nanpercentile(rho, [1, 99])
    style = {
        "norm": "log",
        "cmap": "viridis",
        "vmin": lowest / 1.01,
        "vmax": highest * 1.01,
        "rasterized": True,
    }
    axes.pcolormesh(columns.edges, levels, image, **style)
    along = np.repeat(columns.of(distance), rho.shape[1])
    dots = axes.scatter(along, shown_depth.ravel(), s=4, c=shown_rho.ravel(), **style)
    axes.set_ylim(levels[-1], levels[0])
    return dots


def _at_levels(levels: Floats, depth: Floats, rho: Floats) -> Floats:
    """One sounding's resistivity, interpolated between its centroids and NaN outside them."""
    known = int(np.isfinite(depth).sum())
    if not known:
        return np.full(len(levels), np.nan)
    order = np.argsort(depth)[:known]
    return np.exp(np.interp(levels, depth[order], np.log(rho[order]), left=np.nan, right=np.nan))
