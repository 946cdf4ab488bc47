"""A section with its sites, boundaries, their uncertainty and the boreholes, over the fit at each site."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from retromt.arrays import Floats
from retromt.plots.canvas import BLUE, DEPTH, PERIOD, RED, RHO, RHO_A, new_figure
from retromt.pracser import ProfileFit
from retromt.pracser.inversion import Boreholes

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def profile_figure(
    fit: ProfileFit,
    title: str,
    boreholes: Boreholes | None = None,
    truth: Callable[[Floats], Floats] | None = None,
) -> Figure:
    """Nothing is drawn beyond the outermost sites, where the series runs wild. `truth` gives true depths."""
    from matplotlib import cm, colors

    figure, axes = new_figure(title, "sss;sss;frp", (11, 8))
    sites, rho, section = fit.profile.position, fit.section.rho, axes["s"]
    at = np.linspace(sites.min(), sites.max(), 150)
    thickness = fit.section.thickness_at(at)
    depth = np.cumsum(thickness, axis=1)
    logarithmic = np.median(depth[:, -1]) > 8 * np.median(depth[:, 0])
    top, bottom = (
        max(depth.min(), np.median(depth[:, 0]) / 10) / 2 * logarithmic,
        depth.max() * (2 if logarithmic else 1.3),
    )
    shades = cm.ScalarMappable(colors.LogNorm(rho.min() / 2, rho.max() * 2), "viridis")
    for k, (upper, lower) in enumerate(zip([top, *depth.T], [*depth.T, bottom], strict=True)):
        section.fill_between(
            at / 1e3, upper, lower, color=shades.to_rgba(rho[k]), linewidth=0, label=f"{rho[k]:.3g} Ω m"
        )
    for k, boundary in enumerate(depth.T):
        share = thickness[:, : k + 1] / boundary[:, None]
        variance = [
            s @ fit.covariance_at(y)[len(rho) :, len(rho) :][: k + 1, : k + 1] @ s
            for s, y in zip(share, at, strict=True)
        ]
        factor = np.exp(np.minimum(np.sqrt(np.abs(variance)), 2))
        section.fill_between(
            at / 1e3,
            boundary / factor,
            boundary * factor,
            color="white",
            alpha=0.5,
            linewidth=0,
            label=None if k else "68 % range",
        )
        section.plot(at / 1e3, boundary, color="black", linewidth=1)
    if truth:
        section.plot(at / 1e3, truth(at), color=RED, linestyle="--")
    for position, known in (boreholes or {}).items():
        section.plot(
            np.full(len(known) + 1, position / 1e3),
            np.cumsum([top, *known]),
            "_-",
            color=RED,
            markersize=14,
            linewidth=2,
        )
    section.plot(sites / 1e3, np.full(len(sites), top), "v", color="black", clip_on=False)
    section.set(
        yscale="log" if logarithmic else "linear",
        xlim=at[[0, -1]] / 1e3,
        ylim=(bottom, top),
        xlabel="distance (km)",
        ylabel=DEPTH,
    )
    section.legend(loc="lower left", ncols=len(rho) + 1, fontsize="small")
    figure.colorbar(shades, ax=section, label=RHO)

    models = [curve.with_impedance(z) for curve, z in zip(fit.profile.curves, fit.by_site(), strict=True)]
    axes["f"].plot(
        sites / 1e3,
        [data.misfit(model.impedance) for data, model in zip(fit.profile.curves, models, strict=True)],
        "o",
        color=BLUE,
    )
    axes["f"].set(xlabel="distance (km)", ylabel="misfit at each site", ylim=(0, None))
    for key, name, label, scale in (("r", "rho_a", RHO_A, "log"), ("p", "phase", "phase (°)", "linear")):
        axes[key].plot(fit.profile.column("period"), fit.profile.column(name), ".", color=BLUE, markersize=2)
        for model in models[:: 1 + len(models) // 40]:
            axes[key].plot(model.period, getattr(model, name), color=RED, linewidth=0.5)
        axes[key].set(xscale="log", yscale=scale, xlabel=PERIOD, ylabel=label)
    return figure
