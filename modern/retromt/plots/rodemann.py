"""Rodemann's estimates: each at its triple's middle period, marked by how far it can be trusted."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from retromt.arrays import Floats
from retromt.plots.canvas import (
    DEPTH,
    GREEN,
    GREY,
    ORANGE,
    PERIOD,
    RED,
    Axes,
    at_least_a_decade,
    new_figure,
    titled,
)
from retromt.plots.drawable import DrawableCurve, DrawableEarth
from retromt.plots.model import depth_range, draw_earth
from retromt.plots.sounding import draw_curve, draw_response

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOSAIC = [
    ["rho_a", "rho1", "model"],
    ["rho_a", "rho1", "model"],
    ["rho_a", "rho2", "model"],
    ["phase", "rho2", "model"],
    ["phase", "h", "model"],
    ["phase", "h", "model"],
]
_LABELS = {"rho1": "ρ₁ (Ω m)", "rho2": "ρ₂ (Ω m)", "h": "h (m)"}


class _Style(NamedTuple):
    colour: str
    marker: str
    size: int
    with_cloud: bool


_STYLES = {
    "poor": _Style(GREY, "x", 14, with_cloud=False),
    "weak": _Style(ORANGE, "^", 24, with_cloud=True),
    "half-space": _Style(GREEN, "s", 24, with_cloud=True),
    "good": _Style(GREEN, "o", 30, with_cloud=True),
}


@dataclass(frozen=True, slots=True)
class Marks:
    """The estimates, with the values of rho1, rho2 and h by name."""

    period: Floats
    quality: Sequence[str]
    values: dict[str, Floats]
    clouds: dict[str, Floats]  # (triple, 9)


@dataclass(frozen=True, slots=True)
class Earths:
    good: Sequence[DrawableEarth]
    best: DrawableEarth | None
    three_layers: DrawableEarth | None
    truth: DrawableEarth | None


def reading_figure(curve: DrawableCurve, q: int, marks: Marks, earths: Earths) -> Figure:
    title = titled(curve.site, f"Rodemann's two-layer estimates, Q = {q}")
    figure, panels = new_figure(title, _MOSAIC, (12.5, 7))
    draw_curve(panels, curve)
    for name, label in _LABELS.items():
        panels[name].set(
            xscale="log", yscale="log", ylabel=label, xlim=panels["rho_a"].get_xlim(), ylim=(1, 10)
        )
        _draw_marks(panels[name], marks, name)
    panels["h"].set_xlabel(f"middle {PERIOD}; bars span the point cloud")
    if panels["rho1"].collections:
        panels["rho1"].legend(fontsize="small")
    _draw_earths(panels, curve, earths)
    return figure


def _draw_marks(axes: Axes, marks: Marks, name: str) -> None:
    values = marks.values[name]
    for quality, style in _STYLES.items():
        chosen = (np.array(marks.quality) == quality) & np.isfinite(values)
        if not chosen.any():
            continue
        period = marks.period[chosen]
        label = f"{quality} ({chosen.sum()})"
        axes.scatter(period, values[chosen], s=style.size, c=style.colour, marker=style.marker, label=label)
        if style.with_cloud:
            cloud = marks.clouds[name][chosen]
            axes.vlines(period, cloud.min(axis=1), cloud.max(axis=1), style.colour, linewidth=0.8)
        axes.autoscale(axis="y")
    axes.set_ylim(at_least_a_decade(axes.get_ylim()))


def _draw_earths(panels: dict[str, Axes], curve: DrawableCurve, earths: Earths) -> None:
    axes = panels["model"]
    if earths.best is None:
        axes.set(ylabel=DEPTH, xticks=[], yticks=[])
        axes.text(0.5, 0.5, "no triple is a\ntwo-layer response", ha="center", va="center")
        return
    depths = depth_range(curve, earths.best)

    def draw_with_response(earth: DrawableEarth | None, label: str, colour: str, line: str = "-") -> None:
        if earth:
            draw_earth(axes, earth, depths, color=colour, linestyle=line, label=label)
            draw_response(panels, curve, earth, color=colour, linestyle=line)

    for good in earths.good:
        draw_earth(axes, good, depths, color=GREEN, linewidth=0.7, alpha=0.5)
    draw_with_response(earths.best, "best triple", RED)
    draw_with_response(earths.three_layers, "three layers", ORANGE)
    draw_with_response(earths.truth, "true", "black", line=":")
    axes.legend(fontsize="small")
