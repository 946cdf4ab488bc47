"""A layered earth with depth downwards, beside its fit."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from retromt.bostick import bostick_depth
from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt.plots.canvas import DEPTH, RED, RHO, Axes, at_least_a_decade, new_figure
from retromt.plots.sounding import draw_curve, draw_response

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def model_figure(curve: Curve, earth: LayeredEarth, title: str = "") -> Figure:
    """The data, the earth's response, and the earth."""
    return fit_panels(curve, earth, title)[0]


def fit_panels(
    curve: Curve, earth: LayeredEarth, title: str, mosaic: str = "rm;pm", size: tuple[float, float] = (10, 6)
) -> tuple[Figure, dict[str, Axes]]:
    """`model_figure` with its axes r, p and m, for a method that draws more."""
    figure, axes = new_figure(": ".join(filter(None, (curve.site, title))), mosaic, size)
    draw_curve(axes["r"], axes["p"], curve)
    misfit = curve.misfit(earth.impedance(curve.frequency))
    draw_response(axes["r"], axes["p"], curve, earth, label=f"model, misfit {misfit:.2g}")
    axes["r"].legend()
    draw_earth(axes["m"], earth, depth_range(curve, earth))
    return figure, axes


def depth_range(curve: Curve, earth: LayeredEarth) -> tuple[float, float]:
    """From above the first boundary to below what the data reach."""
    reach = bostick_depth(curve.frequency, curve.rho_a)
    return max(min([reach.min(), *earth.depth]) / 2, reach.min() / 30), max([reach.max(), *earth.depth]) * 2


def draw_earth(axes: Axes, earth: LayeredEarth, depths: tuple[float, float], **style: Any) -> None:
    edges = np.clip([depths[0], *earth.depth, depths[1]], *depths)
    axes.plot(np.repeat(earth.rho, 2), np.repeat(edges, 2)[1:-1], **{"color": RED, "linewidth": 1.8, **style})
    axes.set(xscale="log", yscale="log", ylim=depths[::-1], xlabel=RHO, ylabel=DEPTH)
    axes.autoscale(axis="x")
    at_least_a_decade(axes, "x")
