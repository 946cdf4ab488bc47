"""A layered earth with depth downwards, beside its fit."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import cycle
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from retromt.arrays import Floats
from retromt.bostick import bostick_depth
from retromt.legible import legible
from retromt.plots.canvas import BLUE, DEPTH, GREY, RED, RHO, Axes, at_least_a_decade, new_figure, titled
from retromt.plots.drawable import DrawableCurve, DrawableEarth
from retromt.plots.sounding import draw_curve, draw_response

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_BESIDE_THE_DATA = [["rho_a", "model"], ["phase", "model"]]
_OTHER_STYLES: tuple[dict[str, Any], ...] = (
    {"color": BLUE, "linestyle": "--"},
    {"color": GREY, "linewidth": 4, "alpha": 0.5, "zorder": 1},
)


class DepthRange(NamedTuple):
    top: float  # m
    bottom: float


def earth_figure(earth: DrawableEarth) -> Figure:
    figure, panels = new_figure("", [["model"]], (5, 6))
    boundaries = earth.depth if earth.depth.size else np.array([100.0])
    draw_earth(panels["model"], earth, DepthRange(boundaries[0] / 10, boundaries[-1] * 10))
    return figure


def model_figure(
    curve: DrawableCurve,
    earth: DrawableEarth,
    title: str = "",
    *,
    others: Mapping[str, DrawableEarth] | None = None,
) -> Figure:
    """The data, the earth's response, and the earth. `others` are drawn beside it, under their names."""
    figure, panels = fit_panels(curve, earth, title)
    if others:
        axes = panels["model"]
        [own_line] = axes.get_lines()
        own_line.set_label("found")
        for (name, other), style in zip(others.items(), cycle(_OTHER_STYLES)):
            draw_earth(axes, other, depth_range(curve, earth), label=legible(name), **style)
        axes.legend()
    return figure


def fit_panels(
    curve: DrawableCurve,
    earth: DrawableEarth,
    title: str,
    mosaic: list[list[str]] = _BESIDE_THE_DATA,
    size: tuple[float, float] = (10, 6),
) -> tuple[Figure, dict[str, Axes]]:
    """`model_figure` with its panels `rho_a`, `phase` and `model`, for a method that draws more."""
    figure, panels = new_figure(titled(curve.site, title), mosaic, size)
    misfit = curve.misfit(earth.impedance(curve.frequency))
    draw_curve(panels, curve)
    draw_response(panels, curve, earth, label=f"model, misfit {misfit:.2g}")
    panels["rho_a"].legend()
    draw_earth(panels["model"], earth, depth_range(curve, earth))
    return figure, panels


def depth_range(curve: DrawableCurve, earth: DrawableEarth) -> DepthRange:
    """From above the first boundary, unless that is far above what the data see, to below what they reach."""
    reach = bostick_depth(curve.frequency, curve.rho_a)
    shallowest = min([reach.min(), *earth.depth])
    deepest = max([reach.max(), *earth.depth])
    return DepthRange(top=max(shallowest / 2, reach.min() / 30), bottom=deepest * 2)


def draw_earth(axes: Axes, earth: DrawableEarth, depths: DepthRange, **style: Any) -> None:
    corners = np.repeat(layer_edges(earth, depths), 2)[1:-1]
    rho = earth.rho.astype(np.float32)  # values that differ in their last digit alone would upset the axis
    axes.plot(np.repeat(rho, 2), corners, **{"color": RED, "linewidth": 1.8, **style})
    axes.set(xscale="log", yscale="log", ylim=(depths.bottom, depths.top), xlabel=RHO, ylabel=DEPTH)
    axes.autoscale(axis="x")
    axes.set_xlim(at_least_a_decade(axes.get_xlim()), auto=None)


def layer_edges(earth: DrawableEarth, depths: DepthRange) -> Floats:
    """The top of each layer and the base of the last, within the range."""
    return np.clip([depths.top, *earth.depth, depths.bottom], depths.top, depths.bottom)
