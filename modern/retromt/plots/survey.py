"""Many sites side by side: pseudosections of their data, and their own models stitched into a section."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from retromt.arrays import Floats
from retromt.bostick import bostick_depth
from retromt.plots.canvas import (
    DEPTH,
    DISTANCE,
    PERIOD,
    PHASE,
    RHO,
    RHO_A,
    Axes,
    at_least_a_decade,
    new_figure,
)
from retromt.plots.drawable import DrawableCurve, DrawableEarth
from retromt.plots.model import DepthRange, layer_edges
from retromt.plots.site_names import short_name, with_room

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_KM = 1e3
_NARROWEST = 1 / 300  # of the line: with closer sites than that, they are not drawn to scale
_GAP_BETWEEN_SITES = 3.0  # usual spacings
_GAP_BETWEEN_PERIODS = 1.8  # so that one missing point shows
_DEEPEST = 2.0  # times a site's greatest Bostick depth
_PERCENTILES = (2, 98)  # at which the colours end


class Site(NamedTuple):
    curve: DrawableCurve
    earth: DrawableEarth | None = None


class _Cells(NamedTuple):
    """One above the other, at one site."""

    upper: Floats
    lower: Floats
    values: Floats


def survey_figure(title: str, sites: Sequence[Site], position: Floats | None = None) -> Figure:
    """`position` is in m along a line. A gap stays blank."""
    names = ["rho_a", "phase", *(["model"] if any(site.earth for site in sites) else [])]
    figure, panels = new_figure(title, [[name] for name in names], (11, 1 + 2.8 * len(names)), sharex=True)
    centres, is_to_scale = _centres(position, len(sites))
    sides = _sides(centres, _GAP_BETWEEN_SITES)
    resistivities = {"norm": "log", "cmap": "viridis"}

    of_rho_a = [_of_data(site.curve, site.curve.rho_a) for site in sites]
    _draw(panels["rho_a"], sides, of_rho_a, PERIOD, RHO_A, clim=_colour_limits(of_rho_a), **resistivities)
    of_phase = [_of_data(site.curve, site.curve.phase) for site in sites]
    _draw(panels["phase"], sides, of_phase, PERIOD, PHASE, clim=(0, 90), cmap="coolwarm")
    if "model" in panels:
        of_models = [_of_model(site) for site in sites]
        _draw(panels["model"], sides, of_models, DEPTH, RHO, clim=_colour_limits(of_models), **resistivities)

    last = panels[names[-1]]
    if is_to_scale:
        last.set_xlabel(DISTANCE)
    else:
        last.set(xticks=[], xlabel="sites" if position is None else "sites along the line, not to scale")
    _name_the_sites(panels["rho_a"], centres, sites)
    return figure


def _centres(position: Floats | None, count: int) -> tuple[Floats, bool]:
    """And whether they are to scale, in km."""
    if position is None:
        return np.arange(count, dtype=np.float64), False
    if count > 1 and np.diff(np.sort(position)).min() > _NARROWEST * np.ptp(position):
        return position / _KM, True
    return np.argsort(np.argsort(position, kind="stable")).astype(np.float64), False


def _sides(centres: Floats, widest: float) -> Floats:
    """(centre, 2): half way to each neighbour, unless that is further off than `widest` usual spacings."""
    order = np.argsort(centres)
    gaps = np.diff(centres[order])
    usual = np.median(gaps) if gaps.size else 1.0
    reach = np.where(gaps > widest * usual, usual, gaps) / 2
    reach = np.array([usual / 2, *reach, usual / 2])
    sides = np.empty((len(centres), 2))
    sides[order] = np.column_stack([centres[order] - reach[:-1], centres[order] + reach[1:]])
    return sides


def _of_data(curve: DrawableCurve, values: Floats) -> _Cells:
    """Where points were left out, the cells leave room."""
    upper, lower = np.exp(_sides(np.log(curve.period), _GAP_BETWEEN_PERIODS)).T
    return _Cells(upper, lower, values)


def _of_model(site: Site) -> _Cells:
    if site.earth is None:
        return _Cells(np.empty(0), np.empty(0), np.empty(0))
    reach = bostick_depth(site.curve.frequency, site.curve.rho_a)
    edges = layer_edges(site.earth, DepthRange(reach.min() / 2, _DEEPEST * reach.max()))
    is_shown = edges[1:] > edges[:-1]
    return _Cells(edges[:-1][is_shown], edges[1:][is_shown], site.earth.rho[is_shown])


def _colour_limits(columns: Sequence[_Cells]) -> tuple[float, float]:
    low, high = np.percentile(np.concatenate([cells.values for cells in columns]), _PERCENTILES)
    return at_least_a_decade((low, high))


def _draw(
    axes: Axes, sides: Floats, columns: Sequence[_Cells], down: str, quantity: str, **colours: Any
) -> None:
    from matplotlib.collections import PolyCollection

    corners = [
        [(left, upper), (right, upper), (right, lower), (left, lower)]
        for (left, right), cells in zip(sides.tolist(), columns, strict=True)
        for upper, lower in zip(cells.upper.tolist(), cells.lower.tolist(), strict=True)
    ]
    values = np.concatenate([cells.values for cells in columns])
    patches = PolyCollection(
        corners, array=values, linewidth=0, antialiased=False, rasterized=True, **colours
    )
    axes.add_collection(patches)
    vertical = np.array(corners)[..., 1]
    axes.set(
        yscale="log", ylabel=down, ylim=(vertical.max(), vertical.min()), xlim=(sides.min(), sides.max())
    )
    axes.grid(False)
    axes.figure.colorbar(patches, ax=axes, label=quantity, pad=0.01, extend="both")


def _name_the_sites(axes: Axes, centres: Floats, sites: Sequence[Site]) -> None:
    named = with_room(centres, np.argsort(centres).tolist())
    names = [short_name(sites[index].curve.site) for index in named]
    above = axes.secondary_xaxis("top")
    above.set_xticks(centres[named], names, rotation=90, fontsize="small", parse_math=False)
