"""A least-squares model with its ranges."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from retromt.layers import Fit
from retromt.plots.canvas import GREY, RED
from retromt.plots.model import fit_panels

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def fit_figure(fit: Fit) -> Figure:
    figure, axes = fit_panels(fit.curve, fit.earth, f"{len(fit.earth.rho)} layers by least squares")
    model = axes["m"]
    (bottom, top), (left, right) = model.get_ylim(), model.get_xlim()
    edges, labels = (
        np.clip([top, *fit.earth.depth, bottom], top, bottom),
        {True: "68 % range", False: "unresolved"},
    )
    for k, (low, high) in enumerate(fit.rho_range):
        resolved = bool(fit.resolved[k])
        label = labels.pop(resolved, None)
        model.fill_betweenx(
            edges[k : k + 2], low, high, color=RED if resolved else GREY, alpha=0.25, linewidth=0, label=label
        )
    model.set_xlim(left / 2, right * 2)
    model.legend()
    return figure
