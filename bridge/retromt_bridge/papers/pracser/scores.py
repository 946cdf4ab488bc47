"""How near a result is to the paper's model (eqs. 10 and 11), and how strongly its parameters correlate."""

from collections.abc import Sequence

import numpy as np

from retromt import LayeredEarth, pracser
from retromt.arrays import Floats
from retromt.pracser import Section
from retromt_bridge.papers.pracser import example
from retromt_bridge.papers.pracser.jobs import symmetric_from

LINE: Floats = np.linspace(0, example.SITES[-1], 101)  # m
_DEPTHS: Floats = np.linspace(25, 5975, 120)
_DEPTHS_IN_A_CELL = 4  # which is then 200 m deep
_PARAMETERS = 5


def depths_of(section: Section, position: Floats = LINE) -> Floats:
    """(position, boundary)."""
    return np.cumsum(section.thickness_at(position), axis=1)


def stitched(earths: Sequence[LayeredEarth]) -> list[LayeredEarth]:
    """For each point of the line, the earth of its nearest site."""
    return [earths[index] for index in np.round(LINE / example.SITES[1]).astype(int)]


def boundary_errors(depth: Floats, position: Floats = LINE) -> Floats:
    """The root mean square of each boundary's error in m, which is what a figure shows."""
    return np.sqrt(np.mean((depth - example.depths(position)) ** 2, axis=0))


def boundary_misfit(depth: Floats, position: Floats = LINE) -> float:
    """Eq. 10, in per cent."""
    mean_squares = np.mean((depth / example.depths(position) - 1) ** 2, axis=0)
    return float(100 * np.sqrt(np.sum(mean_squares)))


def conductivity_misfit(earths: Sequence[LayeredEarth]) -> float:
    """Eq. 11, of an earth for each point of the line."""
    rho = np.column_stack([earth.rho[np.searchsorted(earth.depth, _DEPTHS)] for earth in earths])
    return _conductivity_misfit(rho)


def conductivity_misfit_of_smooth(fit: pracser.SmoothFit) -> float:
    return _conductivity_misfit(fit.rho_at(LINE[None, :], _DEPTHS[:, None]))


def layers_of_smooth(fit: pracser.SmoothFit) -> Floats:
    """Its geometric mean within each of the true layers."""
    log_rho = np.log(fit.rho_at(LINE[None, :], _DEPTHS[:, None]))
    true = example.true_rho(LINE[None, :], _DEPTHS[:, None])
    return np.exp([log_rho[true == rho].mean() for rho in example.RHO])


def s_of(correlations: Floats) -> float:
    """From those below the diagonal."""
    return pracser.mean_correlation(symmetric_from(correlations, diagonal=np.ones(_PARAMETERS)))


def s_to_the_letter(s: Floats) -> Floats:
    """With 1 / (n (n - 1)) before the root."""
    return s / np.sqrt(_PARAMETERS * (_PARAMETERS - 1))


def _conductivity_misfit(rho: Floats) -> float:
    """From resistivities as (depth, position)."""
    found = _cell_conductivities(rho)
    true = _cell_conductivities(example.true_rho(LINE[None, :], _DEPTHS[:, None]))
    return float(np.sqrt(np.mean((found / true - 1) ** 2)))


def _cell_conductivities(rho: Floats) -> Floats:
    return (1 / rho).reshape(-1, _DEPTHS_IN_A_CELL, len(LINE)).mean(axis=1)
