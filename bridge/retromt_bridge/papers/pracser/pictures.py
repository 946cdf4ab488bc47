"""The paper's figures, drawn from our data. The true boundaries are dashed in each."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from retromt import Curve
from retromt.arrays import Floats
from retromt.plots import fit_figure, section_figure
from retromt.pracser import SmoothFit
from retromt_bridge.papers.pracser import example, experiment, ledger, scores
from retromt_bridge.papers.pracser.example import CASES, NOISE, OWN_SEED
from retromt_bridge.results import Picture

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_ACROSS: Floats = np.linspace(-2500, 52_500, 221)  # m: the edges of the cells that are drawn
_DOWN: Floats = np.linspace(0, 6000, 241)
_RHO_LIMITS = (20.0, 600.0)  # ohm m, the same in every section
_SITES_ALONE = {4: ("te", "TE"), 5: ("tm", "TM"), 6: ("effective", "effective")}


def of_the_model() -> Picture:
    true = example.true_rho(_middles(_ACROSS)[None, :], _middles(_DOWN)[:, None])
    return _section(1, "The model of eq. 12", true)


def of_layers() -> Iterator[Picture]:
    for number, (mode, data) in _SITES_ALONE.items():
        title = f"Independent 1-D inversions of {data} data"
        yield Picture(f"figure-{number}", f"Fig. {number}: {title}.", partial(_of_the_sites, title, mode))
    for name, statements in ledger.INVERSIONS.items():
        fit = replace(experiment.in_python(OWN_SEED, NOISE).joint(name).fit, boreholes=CASES[name].boreholes)
        caption = f"{statements['rho'].source}: one noisy draw, {name}. The true boundaries are dashed."
        yield Picture(name.lower(), caption, partial(fit.plot, name, truth=example.depths))


def of_the_smooth_inversion(fit: SmoothFit, measured: Curve, fitted: Curve) -> Iterator[Picture]:
    rho = fit.rho_at(_middles(_ACROSS)[None, :], _middles(_DOWN)[:, None])
    misfit = f" Its conductivity misfit is {scores.conductivity_misfit_of_smooth(fit):.2f}."
    yield _section(2, "The smooth 2-D inversion of TM data", rho, misfit)
    title = "The smooth 2-D inversion's fit at 10 km"
    yield Picture("figure-3", f"Fig. 3: {title}.", partial(fit_figure, measured, fitted, title))


def _section(number: int, title: str, rho: Floats, remark: str = "") -> Picture:
    return Picture(f"figure-{number}", f"Fig. {number}: {title}.{remark}", partial(_figure, title, rho))


def _of_the_sites(title: str, mode: str) -> Figure:
    sites = experiment.sites_in_python(example.profile(mode, OWN_SEED), range(len(example.SITES)))
    earths = [sites[index].earth for index in np.round(_middles(_ACROSS) / example.SITES[1]).astype(int)]
    return _figure(
        title, np.column_stack([earth.rho[np.searchsorted(earth.depth, _middles(_DOWN))] for earth in earths])
    )


def _figure(title: str, rho: Floats) -> Figure:
    return section_figure(title, _ACROSS, _DOWN, rho, boundaries=example.depths(_ACROSS), limits=_RHO_LIMITS)


def _middles(edges: Floats) -> Floats:
    return (edges[1:] + edges[:-1]) / 2
