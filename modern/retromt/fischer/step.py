"""Two layers from one datum (eqs. 6-11), and the search for the top one's resistivity."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Floats
from retromt.curve import Curve
from retromt.errors import positive
from retromt.impedances import skin_depth

_TRIALS = 10 ** ((np.arange(-200, 200) + 0.5) / 100)  # times rho_a
_HALVINGS = 45
_ROOT = 1e-6  # a larger residual at a sign change is a jump of gamma by pi


@dataclass(frozen=True, slots=True)
class Step:
    gamma: Floats  # twice the thickness in skin depths
    q: Floats  # the reflection coefficient as the layer's top sees it
    a: Floats  # and at its base; negative over a better conductor
    thickness: Floats  # m; this and the next are NaN where no two-layer earth fits
    rho_below: Floats  # ohm m


@np.errstate(all="ignore")
def two_layer_step(period: ArrayLike, y: ArrayLike, rho_top: ArrayLike) -> Step:
    """`period` (s), `y` and `rho_top` (ohm m) broadcast. Exact while gamma is below pi."""
    period, rho_top = positive("period", period), positive("rho_top", rho_top)
    w = (np.asarray(y) - np.sqrt(rho_top)) / (np.asarray(y) + np.sqrt(rho_top))
    gamma = -np.angle(w) % np.pi
    q = (w * np.exp(1j * gamma)).real
    a = q * np.exp(gamma)
    fits = np.where((np.abs(a) < 1) & (gamma > 0), 1.0, np.nan)
    return Step(
        gamma,
        q,
        a,
        fits * gamma * skin_depth(rho_top, 1 / period) / 2,
        fits * rho_top * ((1 + a) / (1 - a)) ** 2,
    )


def starting_value(curve: Curve) -> float | None:
    """The rho_1 that gives the same first thickness at the two shortest periods, if there is one."""
    if len(curve) < 2:
        return None

    def trial(rho: Floats) -> tuple[Floats, Floats]:
        step = two_layer_step(curve.period[:2, None], curve.y[:2, None], rho)
        return np.log(step.thickness[0] / step.thickness[1]), np.abs(
            np.log(step.rho_below[0] / step.rho_below[1])
        )

    return search(trial, curve.rho_a[0])


def search(trial: Callable[[Floats], tuple[Floats, Floats]], around: float) -> float | None:
    """The root within a factor 100 of `around` that has the least penalty; `trial` gives residual and penalty."""
    rho = around * _TRIALS
    residual = trial(rho)[0]
    crossing = np.flatnonzero(residual[:-1] * residual[1:] < 0)
    low, high, sign = rho[crossing], rho[crossing + 1], residual[crossing]
    for _ in range(_HALVINGS if crossing.size else 0):
        middle = (low + high) / 2
        same = trial(middle)[0] * sign > 0
        low, high = np.where(same, middle, low), np.where(same, high, middle)
    residual, penalty = trial(low)
    roots = np.abs(residual) < _ROOT
    return float(low[roots][np.argmin(penalty[roots])]) if roots.any() else None
