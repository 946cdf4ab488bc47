"""A section with its sites, boundaries, their uncertainty and the boreholes, over the fit at each site."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from retromt.arrays import Floats
from retromt.plots.canvas import BLUE, DEPTH, DISTANCE, GREY, PERIOD, PHASE, RED, RHO, RHO_A, Axes, new_figure
from retromt.plots.drawable import DrawableCurve
from retromt.plots.model import DepthRange
from retromt.plots.site_names import short_name, with_room

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOSAIC = [["section"] * 3, ["section"] * 3, ["rms", "rho_a", "phase"]]
_KM = 1e3
_LOGARITHMIC_FROM = 8  # the deepest boundary's depth over the shallowest's
_WIDEST_SPREAD = 2.0  # in ln depth
_MOST_RESPONSES = 40  # about so many are drawn


@dataclass(frozen=True, slots=True)
class Boundaries:
    """Layers along the line. Depths are (position, boundary), and NaN where nothing is known."""

    position: Floats  # m
    rho: Floats
    depth: Floats  # m
    spread: Floats  # one standard deviation of ln depth
    true_depth: Floats | None
    boreholes: Mapping[float, Sequence[float]]  # position: thicknesses
    blanks: Sequence[tuple[float, float]]  # from where to where there are no sites, m


@dataclass(frozen=True, slots=True)
class SiteFits:
    position: Floats  # m
    rms: Floats
    best_possible_rms: Floats | None
    data: Sequence[DrawableCurve]
    outliers: Sequence[DrawableCurve]
    models: Sequence[DrawableCurve]


def profile_figure(title: str, boundaries: Boundaries, sites: SiteFits) -> Figure:
    from matplotlib import cm, colors

    figure, panels = new_figure(title, _MOSAIC, (11, 8))
    scale = colors.LogNorm(boundaries.rho.min() / 2, boundaries.rho.max() * 2)
    shades = cm.ScalarMappable(scale, "viridis")
    _draw_section(panels["section"], boundaries, shades.to_rgba(boundaries.rho), sites.position)
    _name_sites(panels["section"], sites)
    figure.colorbar(shades, ax=panels["section"], label=RHO)
    _draw_fits(panels, sites)
    return figure


def blocks_figure(sides: Floats, bases: Floats, rho: Floats) -> Figure:
    """Blocks (row, column) between these walls. The outer ones are endless, and drawn as their neighbours."""
    width = np.diff(sides).mean() if len(sides) > 1 else bases[-1]
    across = np.array([sides[0] - width, *sides, sides[-1] + width])
    down = np.array([0, *bases, 1.3 * bases[-1]])
    return section_figure("Smooth 2-D inversion", across, down, rho)


def section_figure(
    title: str,
    across: Floats,
    down: Floats,
    rho: Floats,
    *,
    boundaries: Floats | None = None,
    limits: tuple[float, float] | None = None,
) -> Figure:
    """Cells (row, column) between these edges in m.

    `boundaries` are depths (edge, boundary) to draw dashed, and `limits` those of the colours.
    """
    figure, panels = new_figure(title, [["section"]], (11, 4.5))
    axes = panels["section"]
    least, most = limits or (None, None)
    cells = axes.pcolormesh(across / _KM, down, rho, norm="log", cmap="viridis", vmin=least, vmax=most)
    figure.colorbar(cells, label=RHO)
    if boundaries is not None:
        axes.plot(across / _KM, boundaries, color=RED, linestyle="--")
    axes.set(xlabel=DISTANCE, ylabel=DEPTH, ylim=(down[-1], 0))
    return figure


def _draw_section(axes: Axes, boundaries: Boundaries, colours: Floats, sites: Floats) -> None:
    km = boundaries.position / _KM
    depth = boundaries.depth
    known = depth[np.isfinite(depth[:, 0])]
    logarithmic = bool(np.median(known[:, -1]) > _LOGARITHMIC_FROM * np.median(known[:, 0]))
    shown = _shown_depths(known, logarithmic)
    edges = [shown.top, *depth.T, shown.bottom]
    for layer, rho in enumerate(boundaries.rho):
        label = f"{rho:.3g} Ω m"
        axes.fill_between(km, edges[layer], edges[layer + 1], color=colours[layer], linewidth=0, label=label)
    factor = np.exp(np.minimum(boundaries.spread, _WIDEST_SPREAD))
    for k in range(depth.shape[1]):
        above = depth[:, k] / factor[:, k]
        below = depth[:, k] * factor[:, k]
        axes.fill_between(
            km, above, below, color="white", alpha=0.5, linewidth=0, label=None if k else "68 % range"
        )
        axes.plot(km, depth[:, k], color="black", linewidth=1)
    for number, (start, end) in enumerate(boundaries.blanks):
        hatched = {"facecolor": "white", "edgecolor": GREY, "hatch": "//", "linewidth": 0}
        axes.axvspan(start / _KM, end / _KM, label=None if number else "no sites", **hatched)
    if boundaries.true_depth is not None:
        axes.plot(km, boundaries.true_depth, color=RED, linestyle="--")
    for position, thicknesses in boundaries.boreholes.items():
        marks = [shown.top, *np.cumsum(thicknesses)]
        axes.plot(np.full(len(marks), position / _KM), marks, "_-", color=RED, markersize=14, linewidth=2)
    axes.plot(sites / _KM, np.full(len(sites), shown.top), "v", color="black", clip_on=False)
    axes.set(yscale="log" if logarithmic else "linear", xlabel=DISTANCE, ylabel=DEPTH)
    axes.set(xlim=(km[0], km[-1]), ylim=(shown.bottom, shown.top))
    axes.legend(
        loc="lower left", ncols=len(boundaries.rho) + 2, fontsize="small", facecolor="0.8", framealpha=0.6
    )


def _name_sites(axes: Axes, sites: SiteFits) -> None:
    names = [short_name(curve.site) for curve in sites.data]
    with_a_name = [index for index in np.argsort(sites.position).tolist() if names[index]]
    for index in with_room(sites.position, with_a_name):
        place = {"xycoords": axes.get_xaxis_transform(), "xytext": (0, 7), "textcoords": "offset points"}
        style = {"rotation": 90, "ha": "center", "va": "bottom", "fontsize": "small", "parse_math": False}
        axes.annotate(names[index], (sites.position[index] / _KM, 1), annotation_clip=False, **place, **style)


def _shown_depths(depth: Floats, logarithmic: bool) -> DepthRange:
    if not logarithmic:
        return DepthRange(0.0, 1.3 * depth.max())
    shallowest = max(depth.min(), np.median(depth[:, 0]) / 10)
    return DepthRange(shallowest / 2, 2 * depth.max())


def _draw_fits(panels: dict[str, Axes], sites: SiteFits) -> None:
    km = sites.position / _KM
    panels["rms"].plot(km, sites.rms, "o", color=RED, label="this section")
    if sites.best_possible_rms is not None:
        panels["rms"].plot(km, sites.best_possible_rms, "_", color="black", label="best possible")
        panels["rms"].legend(fontsize="small")
    panels["rms"].set(xlabel=DISTANCE, ylabel="rms at each site", ylim=(0, None))
    _draw_points(panels, sites.data, marker=".", markersize=2)
    if sites.outliers:
        _draw_points(panels, sites.outliers, marker="o", markersize=5, fillstyle="none", label="outliers")
        panels["rho_a"].legend(fontsize="small")
    stride = 1 + len(sites.models) // _MOST_RESPONSES
    for model in sites.models[::stride]:
        panels["rho_a"].plot(model.period, model.rho_a, color=RED, linewidth=0.5)
        panels["phase"].plot(model.period, model.phase, color=RED, linewidth=0.5)
    panels["rho_a"].set(xscale="log", yscale="log", xlabel=PERIOD, ylabel=RHO_A)
    panels["phase"].set(xscale="log", xlabel=PERIOD, ylabel=PHASE)


def _draw_points(panels: dict[str, Axes], curves: Sequence[DrawableCurve], **style: object) -> None:
    period = np.concatenate([curve.period for curve in curves])
    rho_a = np.concatenate([curve.rho_a for curve in curves])
    phase = np.concatenate([curve.phase for curve in curves])
    panels["rho_a"].plot(period, rho_a, linestyle="none", color=BLUE, **style)
    panels["phase"].plot(period, phase, linestyle="none", color=BLUE, **style)
