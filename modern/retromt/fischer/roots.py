"""The search for a top resistivity at which a residual vanishes."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from retromt.arrays import Floats

_FACTORS = 10 ** ((np.arange(-200, 200) + 0.5) / 100)  # a hundred trials a decade
_HALVINGS = 45
# A larger one at a sign change is a jump of gamma by pi, and no root. Under a faint echo a Commodore leaves 1e-5.
_LARGEST_RESIDUAL = 1e-4


class Trial(NamedTuple):
    residual: Floats  # NaN where no two-layer earth fits
    penalty: Floats  # by which roots are ranked


def best_root(trial: Callable[[Floats], Trial], around: float) -> float | None:
    """Of the roots within a factor 100 of `around`, the one with the least penalty."""
    rho = around * _FACTORS
    residual = trial(rho).residual
    crossings = np.flatnonzero(residual[:-1] * residual[1:] < 0)
    if not crossings.size:
        return None
    low = rho[crossings]
    high = rho[crossings + 1]
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        is_below_root = trial(middle).residual * residual[crossings] > 0
        low = np.where(is_below_root, middle, low)
        high = np.where(is_below_root, high, middle)
    last = trial(low)
    is_root = np.abs(last.residual) < _LARGEST_RESIDUAL
    if not is_root.any():
        return None
    return float(low[is_root][np.argmin(last.penalty[is_root])])
