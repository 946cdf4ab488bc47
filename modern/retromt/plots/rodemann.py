"""Rodemann's estimates: each at its triple's middle period, marked by how far it can be trusted."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt.plots.canvas import DEPTH, GREEN, GREY, ORANGE, PERIOD, RED, at_least_a_decade, new_figure
from retromt.plots.model import depth_range, draw_earth
from retromt.plots.sounding import draw_curve, draw_response
from retromt.rodemann import Reading, point_cloud

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_STYLES = {
    "poor": (GREY, "x", 14),
    "weak": (ORANGE, "^", 24),
    "half-space": (GREEN, "s", 24),
    "good": (GREEN, "o", 30),
}


def reading_figure(curve: Curve, reading: Reading, truth: LayeredEarth | None = None) -> Figure:
    title = f"{curve.site}: Rodemann's two-layer estimates, Q = {reading.triples.q}"
    figure, axes = new_figure(title, "r1m;r1m;r2m;p2m;phm;phm", (12.5, 7))
    draw_curve(axes["r"], axes["p"], curve)
    period, quality, found = 1 / reading.triples.frequency[:, 1], np.array(reading.quality), reading.estimates
    cloud = point_cloud(reading.triples.frequency, reading.triples.impedance, reading.triples.q)
    panels = (
        ("1", "ρ₁ (Ω m)", found.rho1, cloud.rho1),
        ("2", "ρ₂ (Ω m)", found.rho2, cloud.rho2),
        ("h", "h (m)", found.h, cloud.h),
    )
    for key, label, values, points in panels:
        axes[key].set(xscale="log", yscale="log", ylabel=label, xlim=axes["r"].get_xlim(), ylim=(1, 10))
        for name, (colour, marker, size) in _STYLES.items():
            if (chosen := (quality == name) & np.isfinite(values)).any():
                axes[key].scatter(
                    period[chosen],
                    np.abs(values[chosen]),
                    size,
                    colour,
                    marker=marker,
                    label=f"{name} ({chosen.sum()})",
                )
                if name != "poor":
                    axes[key].vlines(
                        period[chosen],
                        points[chosen].min(axis=1),
                        points[chosen].max(axis=1),
                        colour,
                        linewidth=0.8,
                    )
                axes[key].autoscale(axis="y")
        at_least_a_decade(axes[key], "y")
    axes["h"].set_xlabel(f"middle {PERIOD}; bars span the point cloud")
    if axes["1"].collections:
        axes["1"].legend(fontsize="small")
    if reading.best is None:
        axes["m"].set(ylabel=DEPTH, xticks=[], yticks=[])
        axes["m"].text(0.5, 0.5, "no triple is a\ntwo-layer response", ha="center", va="center")
        return figure
    best, three = reading.earth(reading.best), reading.three_layers(curve)
    depths = depth_range(curve, best)
    for index in np.flatnonzero(quality == "good"):
        draw_earth(axes["m"], reading.earth(int(index)), depths, color=GREEN, linewidth=0.7, alpha=0.5)
    for earth, label, colour, line in (
        (best, "best triple", RED, "-"),
        (three, "three layers", ORANGE, "-"),
        (truth, "true", "black", ":"),
    ):
        if earth:
            draw_earth(axes["m"], earth, depths, color=colour, linestyle=line, label=label)
            draw_response(axes["r"], axes["p"], curve, earth, color=colour, linestyle=line)
    axes["m"].legend(fontsize="small")
    return figure
