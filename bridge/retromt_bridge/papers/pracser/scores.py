"""How near a result is to the paper's model (eqs. 10 and 11), and how strongly its parameters correlate."""

from typing import NamedTuple

import numpy as np

from retromt import pracser
from retromt.arrays import Floats
from retromt.pracser import ProfileFit
from retromt_bridge.papers.pracser import example

_LINE: Floats = np.linspace(0, 50e3, 101)  # m
_DEPTHS: Floats = np.linspace(25, 5975, 120)
_DEPTHS_IN_A_CELL = 4  # which is then 200 m deep, much as in the paper's mesh


class Scores(NamedTuple):
    boundary_misfit: float
    conductivity_misfit: float
    correlations: list[float]  # below the diagonal, row by row, at 10 km
    s: float


def of_profile(fit: ProfileFit) -> Scores:
    thickness = fit.section.thickness_at(_LINE)
    rho = np.tile(fit.section.rho, (len(_LINE), 1))
    return _scores(rho, thickness, fit.correlation_at(example.CORRELATIONS_AT))


def of_independent_sites(data: pracser.Profile) -> Scores:
    """Each point of the line takes the model of its nearest site."""
    fits = pracser.invert_sites(data, example.START)
    site_spacing = example.SITES[1]
    nearest = np.round(_LINE / site_spacing).astype(int)
    rho = np.array([fit.earth.rho for fit in fits])[nearest]
    thickness = np.array([fit.earth.thickness for fit in fits])[nearest]
    return _scores(rho, thickness, fits[round(example.CORRELATIONS_AT / site_spacing)].correlation)


def conductivity_misfit_of_smooth(fit: pracser.SmoothFit) -> float:
    return _conductivity_misfit(fit.rho_at(_LINE[None, :], _DEPTHS[:, None]))


def _scores(rho: Floats, thickness: Floats, correlation: Floats) -> Scores:
    """`rho` and `thickness` are (position, layer) along the line."""
    depth = np.cumsum(thickness, axis=1)
    layer = np.sum(_DEPTHS[:, None, None] > depth, axis=-1)
    return Scores(
        boundary_misfit=_boundary_misfit(depth),
        conductivity_misfit=_conductivity_misfit(rho[np.arange(len(_LINE)), layer]),
        correlations=correlation[np.tril_indices(len(correlation), -1)].tolist(),
        s=pracser.mean_correlation(correlation),
    )


def _boundary_misfit(depth: Floats) -> float:
    """Eq. 10, in per cent."""
    mean_squares = np.mean((depth / example.depths(_LINE) - 1) ** 2, axis=0)
    return float(100 * np.sqrt(np.sum(mean_squares)))


def _conductivity_misfit(rho: Floats) -> float:
    """Eq. 11, from resistivities as (depth, position)."""
    found = _cell_conductivities(rho)
    true = _cell_conductivities(example.true_rho(_LINE[None, :], _DEPTHS[:, None]))
    return float(np.sqrt(np.mean((found / true - 1) ** 2)))


def _cell_conductivities(rho: Floats) -> Floats:
    return (1 / rho).reshape(-1, _DEPTHS_IN_A_CELL, len(_LINE)).mean(axis=1)
