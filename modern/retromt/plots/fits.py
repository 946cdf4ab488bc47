"""Several earths for one curve: their responses and residuals, beside the earths themselves."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import cycle
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

import numpy as np

from retromt.arrays import Booleans, Floats
from retromt.plots.canvas import BLUE, GREEN, GREY, ORANGE, PERIOD, PURPLE, RED, Axes, new_figure, titled
from retromt.plots.drawable import DrawableCurve, DrawableEarth
from retromt.plots.model import DepthRange, depth_range, draw_earth, layer_edges
from retromt.plots.sounding import draw_curve, draw_response
from retromt.summaries import counted

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOSAIC = [["rho_a", "model"], ["phase", "model"], ["below", "model"]]
_LAYERED: dict[str, Any] = {"color": RED, "linewidth": 1.8}
_SMOOTH: dict[str, Any] = {"color": GREEN, "linewidth": 1.4}
_COLOURS = (RED, GREEN, ORANGE, PURPLE, "black", GREY)
_LEAST_RESIDUAL_SHOWN = 3.0  # errors
_LEAST_RMS_SHOWN = 1e-3
_ROOM = 2.5  # beside the resistivities, as a factor: an open range ends there
_BEYOND_THE_DATA = 100.0  # resistivities further from all rho_a are not shown among several methods


class _Smooth(Protocol):
    @property
    def curve(self) -> DrawableCurve: ...
    @property
    def earth(self) -> DrawableEarth: ...
    @property
    def rms(self) -> float: ...
    @property
    def depth_of_investigation(self) -> float: ...


class _Layers(Protocol):
    @property
    def earth(self) -> DrawableEarth: ...
    @property
    def rms(self) -> float: ...
    @property
    def rho_range(self) -> Floats: ...
    @property
    def resolved(self) -> Booleans: ...


class Answer(NamedTuple):
    """Of one method."""

    name: str
    earth: DrawableEarth
    rms: float
    time: str


def smooth_figure(smooth: _Smooth, best_rms: float) -> Figure:
    figure, panels = _with_the_data(smooth.curve, "the smoothest model", best_rms)
    bottom = 2 * max(smooth.earth.depth[-1], smooth.depth_of_investigation)
    _draw_smooth(panels, smooth, DepthRange(smooth.earth.depth[0] / 2, bottom))
    _draw_residuals(panels, smooth.curve, smooth.earth, GREEN)
    _add_legends(panels)
    return figure


def layers_figure(layers: _Layers, smooth: _Smooth, best_rms: float) -> Figure:
    """The residuals are those of the layers."""
    curve = smooth.curve
    name = counted(len(layers.earth.rho), "layer")
    figure, panels = _with_the_data(curve, f"{name} and the smoothest model", best_rms)
    depths = depth_range(curve, layers.earth)
    depths = depths._replace(bottom=max(depths.bottom, 1.5 * smooth.depth_of_investigation))
    _draw_smooth(panels, smooth, depths)
    draw_response(panels, curve, layers.earth, label=f"{name}, rms {layers.rms:.2f}", **_LAYERED)
    draw_earth(panels["model"], layers.earth, depths, label=name, **_LAYERED)
    _draw_ranges(panels["model"], layers, depths)
    _draw_residuals(panels, curve, layers.earth, RED)
    _add_legends(panels)
    return figure


def answers_figure(curve: DrawableCurve, answers: Sequence[Answer], best_rms: float) -> Figure:
    """With a bar for each one's rms, and its time."""
    figure, panels = _with_the_data(curve, "each method on the same data", best_rms)
    depths = depth_range(curve, answers[0].earth)
    colours = [colour for colour, _ in zip(cycle(_COLOURS), answers)]
    for answer, colour in zip(answers, colours, strict=True):
        draw_response(panels, curve, answer.earth, color=colour, linewidth=1.2)
        draw_earth(panels["model"], answer.earth, depths, color=colour, linewidth=1.4, label=answer.name)
    left, right = panels["model"].get_xlim()
    least, most = curve.rho_a.min() / _BEYOND_THE_DATA, curve.rho_a.max() * _BEYOND_THE_DATA
    panels["model"].set_xlim(max(left, least), min(right, most))

    axes = panels["below"]
    bars = axes.barh([one.name for one in answers], [one.rms for one in answers], color=colours, height=0.7)
    axes.bar_label(bars, [f"{one.rms:.2f} in {one.time}" for one in answers], padding=3, fontsize="small")
    axes.axvline(best_rms, color=BLUE, linestyle="--", linewidth=1)
    lowest = max(min(best_rms, *(one.rms for one in answers)), _LEAST_RMS_SHOWN) / 2
    highest = max(lowest, *(one.rms for one in answers))
    room_for_labels = 2 * (highest / lowest) ** 0.4
    axes.set(
        xscale="log", xlim=(lowest, highest * room_for_labels), xlabel="rms; the dashes are the best possible"
    )
    axes.invert_yaxis()
    panels["phase"].set_xlabel(PERIOD)
    _add_legends(panels)
    return figure


def _with_the_data(curve: DrawableCurve, title: str, best_rms: float) -> tuple[Figure, dict[str, Axes]]:
    title = f"{titled(curve.site, title)} (best possible rms {best_rms:.2f})"
    figure, panels = new_figure(title, _MOSAIC, (10, 7.5), height_ratios=(3, 2, 1.7), width_ratios=(6, 5))
    draw_curve(panels, curve)
    panels["phase"].set_xlabel("")
    return figure, panels


def _add_legends(panels: dict[str, Axes]) -> None:
    for name in ("rho_a", "model"):
        panels[name].legend(fontsize="small")


def _draw_smooth(panels: dict[str, Axes], smooth: _Smooth, depths: DepthRange) -> None:
    draw_response(panels, smooth.curve, smooth.earth, label=f"smoothest, rms {smooth.rms:.2f}", **_SMOOTH)
    axes = panels["model"]
    draw_earth(axes, smooth.earth, depths, label="smoothest", **_SMOOTH)
    unseen = {
        "facecolor": "white",
        "edgecolor": GREY,
        "alpha": 0.7,
        "hatch": "///",
        "linewidth": 0,
        "zorder": 4,
    }
    axes.axhspan(smooth.depth_of_investigation, depths.bottom, label="not seen by the data", **unseen)


def _draw_ranges(axes: Axes, layers: _Layers, depths: DepthRange) -> None:
    """An open side runs to the edge, and ends in an arrow."""
    left, right = axes.get_xlim()
    left, right = left / _ROOM, right * _ROOM
    edges = layer_edges(layers.earth, depths)
    label: str | None = "open on that side"
    for layer, (low, high) in enumerate(layers.rho_range):
        top, base = edges[layer : layer + 2]
        band = {"color": RED, "alpha": 0.25 if layers.resolved[layer] else 0.12, "linewidth": 0}
        axes.fill_betweenx(
            [top, base], max(low, left), min(high, right), label=None if layer else "68 % range", **band
        )
        for is_open, end, arrow in ((low == 0, left * 1.15, "<"), (high == np.inf, right / 1.15, ">")):
            if is_open and base > top:
                axes.plot(end, np.sqrt(top * base), arrow, color=RED, markersize=7, label=label)
                label = None
    axes.set_xlim(left, right)


def _draw_residuals(panels: dict[str, Axes], curve: DrawableCurve, earth: DrawableEarth, colour: str) -> None:
    axes = panels["below"]
    in_size, in_phase = curve.residuals(earth.impedance(curve.frequency))
    axes.axhspan(-1, 1, color=GREY, alpha=0.15, linewidth=0)
    axes.plot(curve.period, in_size, "o", color=colour, markersize=3.5, label="ρₐ")
    axes.plot(curve.period, in_phase, "x", color="black", markersize=4, markeredgewidth=0.8, label="phase")
    reach = max(_LEAST_RESIDUAL_SHOWN, 1.15 * np.abs([in_size, in_phase]).max())
    axes.set(
        xscale="log",
        xlim=panels["rho_a"].get_xlim(),
        xlabel=PERIOD,
        ylabel="residual / error",
        ylim=(-reach, 1.4 * reach),
    )
    axes.legend(fontsize="small", ncols=2, loc="upper right", frameon=False, borderaxespad=0)
