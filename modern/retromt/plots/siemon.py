"""Resistivity against centroid depth: curves, and a section along a line."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np

from retromt.arrays import Floats
from retromt.earth import LayeredEarth
from retromt.plots.canvas import COLOURS, DEPTH, GREY, RHO, at_least_a_decade, new_figure
from retromt.plots.model import draw_earth

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def depth_figure(
    title: str, curves: Mapping[str, tuple[Floats, Floats]], truth: LayeredEarth | None = None
) -> Figure:
    """Each curve is resistivities and depths."""
    figure, axes = new_figure(title, "m", (6.5, 6.5))
    for (label, (rho, depth)), colour in zip(curves.items(), COLOURS, strict=False):
        axes["m"].plot(rho, depth, ".-", color=colour, label=label, markersize=4)
    positive = all(
        np.nanmin(depth, initial=1) > 0 and np.isfinite(depth).any() for _, depth in curves.values()
    )
    axes["m"].set(
        xscale="log" if positive else "linear",
        yscale="log" if positive else "linear",
        xlabel=RHO,
        ylabel=DEPTH,
    )
    axes["m"].invert_yaxis()
    if truth:
        draw_earth(axes["m"], truth, (3, 1000), color=GREY, linewidth=1, label="model")
    elif positive:
        at_least_a_decade(axes["m"], "x")
    axes["m"].legend()
    return figure


def section_figure(title: str, distance: Floats, rho: Floats, depth: Floats) -> Figure:
    """`rho` and `depth` are (sounding, frequency). Colours run from each sounding's first centroid to its last."""
    figure, axes = new_figure(f"{title}: apparent resistivity at the centroid depth", "s", (11, 5))
    shown = np.unique(np.linspace(0, len(distance) - 1, 1500).astype(int))
    if np.isfinite(depth).any():
        levels, image = (
            np.linspace(min(0, np.nanpercentile(depth, 1)), np.nanpercentile(depth, 99), 240),
            np.full((240, len(shown)), np.nan),
        )
        for column, k in enumerate(shown):
            order = np.argsort(depth[k])[: np.isfinite(depth[k]).sum()]
            if order.size:
                image[:, column] = np.exp(
                    np.interp(levels, depth[k, order], np.log(rho[k, order]), np.nan, np.nan)
                )
        low, high = np.nanpercentile(rho, [1, 99])
        style = {
            "norm": "log",
            "cmap": "viridis",
            "vmin": low / 1.01,
            "vmax": high * 1.01,
            "rasterized": True,
        }
        axes["s"].pcolormesh(distance[shown], levels, image, **style)
        dots = axes["s"].scatter(
            np.repeat(distance[shown], rho.shape[1]), depth[shown].ravel(), 4, rho[shown].ravel(), **style
        )
        figure.colorbar(dots, label=RHO)
        axes["s"].set_ylim(levels[-1], levels[0])
    axes["s"].set(xlabel="distance along the line (m)", ylabel=DEPTH)
    return figure
