"""Apparent resistivity and phase against period."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from retromt import impedances
from retromt.arrays import Floats
from retromt.plots.canvas import BLUE, GREY, PERIOD, PHASE, RED, RHO_A, Axes, at_least_a_decade, new_figure
from retromt.plots.drawable import DrawableCurve, DrawableEarth, DrawableSounding

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_LONGEST_BAR = 1.0  # of |dZ| / |Z|, or radians: a factor 7 in resistivity
_PHASE_MARGIN = 5  # degrees beyond 0-90 that still leave the axis narrow
_BEYOND_THE_BAND = 1.05  # how far a response is drawn, as a factor in frequency
_RESPONSE_POINTS = 200


class _ModeStyle(NamedTuple):
    label: str
    phase_shift: float  # degrees
    colour: str
    marker: str


_MODE_STYLES = {"xy": _ModeStyle("xy", 0, BLUE, "o"), "yx": _ModeStyle("yx (phase + 180°)", 180, RED, "s")}


class _Points(NamedTuple):
    period: Floats
    rho_a: Floats
    phase: Floats
    error: Floats
    phase_error: Floats


def sounding_figure(sounding: DrawableSounding) -> Figure:
    """Both modes with error bars. As is usual, the yx phase is drawn with 180 degrees added."""
    figure, panels = _two_panels(sounding.site)
    for mode, style in _MODE_STYLES.items():
        rho_a = sounding.rho_a(mode)
        if not np.isfinite(rho_a).any():
            continue
        phase = (sounding.phase(mode) + style.phase_shift + 180) % 360 - 180
        error, phase_error = np.nan_to_num(sounding.relative_errors(mode))
        points = _Points(1 / sounding.frequency, rho_a, phase, error, phase_error)
        _draw_points(panels, points, color=style.colour, marker=style.marker, label=style.label)
    panels["rho_a"].legend()
    return figure


def curve_figure(curve: DrawableCurve) -> Figure:
    figure, panels = _two_panels(curve.site)
    draw_curve(panels, curve)
    panels["rho_a"].legend()
    return figure


def draw_curve(panels: dict[str, Axes], curve: DrawableCurve) -> None:
    """Into the panels `rho_a` and `phase`. Its outliers are hollow."""
    label = f"data {curve.component}".strip()
    _draw_points(panels, _points_of(curve), color=BLUE, marker="o", label=label)
    if curve.outliers:
        hollow = {"markerfacecolor": "white", "markeredgecolor": "black", "markersize": 5}
        _draw_points(
            panels, _points_of(curve.outliers), color=GREY, marker="o", label="outliers, left out", **hollow
        )


def _points_of(curve: DrawableCurve) -> _Points:
    return _Points(curve.period, curve.rho_a, curve.phase, curve.error, curve.phase_error)


def draw_response(panels: dict[str, Axes], curve: DrawableCurve, earth: DrawableEarth, **style: Any) -> None:
    """An earth's response across the curve's band."""
    highest = curve.frequency[0] * _BEYOND_THE_BAND
    lowest = curve.frequency[-1] / _BEYOND_THE_BAND
    frequency = np.geomspace(highest, lowest, _RESPONSE_POINTS)
    impedance = earth.impedance(frequency)
    style = {"color": RED, "zorder": 3, **style}
    panels["rho_a"].plot(1 / frequency, impedances.apparent_resistivity(frequency, impedance), **style)
    panels["phase"].plot(1 / frequency, impedances.phase(impedance), **style)


def _two_panels(title: str) -> tuple[Figure, dict[str, Axes]]:
    return new_figure(title, [["rho_a"], ["phase"]], (7.5, 7), height_ratios=(3, 2))


def _draw_points(panels: dict[str, Axes], points: _Points, **style: Any) -> None:
    style = {"linestyle": "none", "markersize": 3.5, "elinewidth": 0.8, **style}
    _draw_resistivities(panels["rho_a"], points, style)
    panels["phase"].sharex(panels["rho_a"])
    _draw_phases(panels["phase"], points, style)


def _draw_resistivities(axes: Axes, points: _Points, style: dict[str, Any]) -> None:
    factor = np.exp(2 * np.minimum(points.error, _LONGEST_BAR))
    downwards = points.rho_a - points.rho_a / factor
    upwards = points.rho_a * factor - points.rho_a
    axes.errorbar(points.period, points.rho_a, [downwards, upwards], **style)
    axes.set(xscale="log", yscale="log", ylabel=RHO_A)
    axes.autoscale()
    axes.set_ylim(at_least_a_decade(axes.get_ylim()), auto=None)


def _draw_phases(axes: Axes, points: _Points, style: dict[str, Any]) -> None:
    bars = np.degrees(np.minimum(points.phase_error, _LONGEST_BAR))
    axes.errorbar(points.period, points.phase, bars, **style)
    drawn = np.concatenate([line.get_ydata() for line in axes.lines]).astype(float)
    is_wide = np.nanmin(drawn) < -_PHASE_MARGIN or np.nanmax(drawn) > 90 + _PHASE_MARGIN
    ticks = np.arange(-180, 181, 90) if is_wide else np.arange(0, 91, 15)
    axes.set(xscale="log", xlabel=PERIOD, ylabel=PHASE, yticks=ticks, ylim=(ticks[0], ticks[-1]))


def fit_figure(curve: DrawableCurve, fitted: DrawableCurve, title: str = "") -> Figure:
    """Data, and a model's response at their frequencies."""
    figure, panels = _two_panels(title)
    draw_curve(panels, curve)
    panels["rho_a"].plot(fitted.period, fitted.rho_a, color=RED, label="model")
    panels["phase"].plot(fitted.period, fitted.phase, color=RED)
    panels["rho_a"].legend()
    return figure
