"""Layered models of coil data: a sounding beside its fit, and a section."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from retromt.arrays import Complexes, Floats
from retromt.plots.canvas import BLUE, DEPTH, GREY, RED, RHO, Axes, at_least_a_decade, new_figure, titled
from retromt.plots.coil_columns import Columns
from retromt.plots.drawable import DrawableEarth
from retromt.plots.model import DepthRange, draw_earth
from retromt.summaries import counted

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from retromt.files import CoilLine

_LEVELS = 400
_MARKERS = {"hcp": "o", "vcp": "s", "coaxial": "^"}
_PER_MILLION = 1e6
_SHALLOWEST_AXIS = 1.0  # m


def sounding_figure(
    title: str, line: CoilLine, error: Floats, response: Complexes, earth: DrawableEarth, depth_seen: float
) -> Figure:
    """Of the line's first sounding. `error` and `response` are for each pair."""
    figure, panels = new_figure(title, [["data", "model"]], (10, 5.5))
    _draw_data(panels["data"], line, error, response)
    seen = max(depth_seen, _SHALLOWEST_AXIS)
    depths = DepthRange(top=min([seen / 10, *earth.depth]) / 3, bottom=2 * seen)
    axes = panels["model"]
    draw_earth(axes, earth, depths)
    axes.axhspan(
        depth_seen, depths.bottom, color="#EEEEEE", alpha=0.9, zorder=3, label="not seen by the data"
    )
    axes.legend(loc="lower left")
    return figure


def section_figure(
    title: str, distance: Floats, rho: Floats, thickness: Floats, depth_seen: Floats, rms: Floats
) -> Figure:
    """Each array's first axis is the sounding. Gaps, and depths that the data do not see, are blank."""
    title = titled(title, f"{counted(rho.shape[1], 'layer')}, down to the depth that the data see")
    figure, panels = new_figure(title, [["rms"], ["section"]], (11, 6), sharex=True, height_ratios=[1, 4])
    columns = Columns.along(distance)
    panels["rms"].stairs(columns.of(rms), columns.edges, baseline=None, color=BLUE)
    panels["rms"].axhline(1, color=GREY, linewidth=0.8)
    panels["rms"].set(ylabel="rms", ylim=(0, None))
    bottom = max(1.05 * np.nanpercentile(depth_seen, 98), _SHALLOWEST_AXIS)
    levels = np.linspace(0, bottom, _LEVELS + 1)
    middles = (levels[:-1] + levels[1:]) / 2
    boundaries = np.cumsum(columns.of(thickness), axis=1)
    layer = (boundaries[:, :, None] < middles).sum(axis=1)
    image = np.take_along_axis(columns.of(rho), layer, axis=1)
    image[middles > columns.of(depth_seen)[:, None]] = np.nan
    lowest, highest = at_least_a_decade(tuple(np.nanpercentile(rho, [1, 99])))
    axes = panels["section"]
    mesh = axes.pcolormesh(
        columns.edges, levels, image.T, norm="log", vmin=lowest, vmax=highest, rasterized=True
    )
    axes.set(xlabel="distance along the line (m)", ylabel=DEPTH, ylim=(bottom, 0))
    figure.colorbar(mesh, ax=axes, label=RHO)
    return figure


def _draw_data(axes: Axes, line: CoilLine, error: Floats, response: Complexes) -> None:
    geometries = line.geometry_of_pairs
    for geometry in dict.fromkeys(geometries.tolist()):
        own = (geometries == geometry) & line.has_datum[0]
        frequency = line.frequency[own]
        for name, part, colour in (("in-phase", np.real, BLUE), ("quadrature", np.imag, RED)):
            measured = _PER_MILLION * part(line.q[0, own])
            style = {"fmt": _MARKERS[geometry], "color": colour, "label": f"{name}, {geometry}"}
            axes.errorbar(frequency, measured, _PER_MILLION * error[own], markerfacecolor="none", **style)
            axes.plot(frequency, _PER_MILLION * part(response[own]), "x-", color=colour, linewidth=1)
    axes.plot([], [], "x-", color=GREY, linewidth=1, label="model")
    axes.set(xscale="log", xlabel="frequency (Hz)", ylabel="secondary field (ppm)")
    axes.legend()
