"""Apparent resistivity and phase against period."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from retromt.arrays import Floats
from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt.plots.canvas import BLUE, PERIOD, RED, RHO_A, Axes, at_least_a_decade, new_figure
from retromt.sounding import Sounding

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def sounding_figure(sounding: Sounding) -> Figure:
    """Both modes with error bars. As is usual, the yx phase is drawn with 180 degrees added."""
    figure, axes = new_figure(sounding.site, "r;p", (7.5, 7), height_ratios=(3, 2))
    for mode, shift, colour, marker in (("xy", 0, BLUE, "o"), ("yx", 180, RED, "s")):
        if np.isfinite(rho_a := sounding.rho_a(mode)).any():
            phase = (sounding.phase(mode) + shift + 180) % 360 - 180
            errors = np.nan_to_num(sounding.relative_errors(mode))
            label = mode + " (phase + 180°)" * bool(shift)
            _points(
                axes["r"],
                axes["p"],
                1 / sounding.frequency,
                rho_a,
                phase,
                errors,
                color=colour,
                marker=marker,
                label=label,
            )
    axes["r"].legend()
    return figure


def draw_curve(rho_axes: Axes, phase_axes: Axes, curve: Curve) -> None:
    errors, label = np.array([curve.error, curve.phase_error]), f"data {curve.component}".strip()
    _points(
        rho_axes,
        phase_axes,
        curve.period,
        curve.rho_a,
        curve.phase,
        errors,
        color=BLUE,
        marker="o",
        label=label,
    )


def draw_response(rho_axes: Axes, phase_axes: Axes, curve: Curve, earth: LayeredEarth, **style: Any) -> None:
    """An earth's response across the curve's band."""
    frequency = np.unique(np.geomspace(curve.frequency[-1] / 1.05, curve.frequency[0] * 1.05, 200))
    model = Curve(frequency, earth.impedance(frequency))
    rho_axes.plot(model.period, model.rho_a, **{"color": RED, "zorder": 3, **style})
    phase_axes.plot(model.period, model.phase, **{"color": RED, "zorder": 3, **style})


def _points(
    rho_axes: Axes,
    phase_axes: Axes,
    period: Floats,
    rho_a: Floats,
    phase: Floats,
    errors: Floats,
    **style: Any,
) -> None:
    style |= {"linestyle": "none", "markersize": 4, "markerfacecolor": "white", "elinewidth": 0.8}
    factor = np.exp(2 * np.minimum(errors[0], 1))  # bars end at a factor 7
    rho_axes.errorbar(period, rho_a, [rho_a - rho_a / factor, rho_a * factor - rho_a], **style)
    phase_axes.errorbar(period, phase, np.degrees(np.minimum(errors[1], 1)), **style)
    rho_axes.set(xscale="log", yscale="log", ylabel=RHO_A)
    rho_axes.autoscale()
    at_least_a_decade(rho_axes, "y")
    phase_axes.sharex(rho_axes)
    drawn = np.concatenate([line.get_ydata() for line in phase_axes.lines]).astype(float)
    wide = np.nanmin(drawn) < -5 or np.nanmax(drawn) > 95
    ticks = np.arange(-180, 181, 90) if wide else np.arange(0, 91, 15)
    phase_axes.set(xscale="log", xlabel=PERIOD, ylabel="phase (°)", yticks=ticks, ylim=ticks[[0, -1]])
