"""Resistivity and phase of a layered earth determine each other (eqs. 24 and 26).

Both integrals over u = ln(T / T*) are folded about their pole, and summed by the midpoint rule.
They need the curve far outside any measured band, so it is given as a function of the period.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Floats
from retromt.errors import positive


class _Samples(NamedTuple):
    u: Floats
    longer: Floats  # the curve at the period times exp(u), along the last axis
    shorter: Floats  # and at the period over exp(u)


def phase_from_rho(
    rho_a: Callable[[Floats], Floats], period: ArrayLike, step: float = 0.1, reach: float = 12
) -> Floats:
    """In degrees, at each period (s)."""
    u, longer, shorter = _sampled(rho_a, period, step, reach)
    total = np.sum(np.log(longer / shorter) / np.sinh(u), axis=-1)
    return 45 - np.degrees(step / (2 * np.pi) * total)


def rho_from_phase(
    phase: Callable[[Floats], Floats], period: ArrayLike, rho1: float, step: float = 0.1, reach: float = 20
) -> Floats:
    """In ohm m, from the phase in degrees and the true resistivity at the surface."""
    u, longer, shorter = _sampled(phase, period, step, reach)
    total = np.sum(shorter - 45 + (shorter - longer) / np.expm1(2 * u), axis=-1)
    return rho1 * np.exp(-4 * step / np.pi * np.radians(total))


def _sampled(curve: Callable[[Floats], Floats], period: ArrayLike, step: float, reach: float) -> _Samples:
    u: Floats = np.asarray((np.arange(round(reach / step)) + 0.5) * step)
    centre = positive("period", period)[..., None]
    return _Samples(u, longer=curve(centre * np.exp(u)), shorter=curve(centre / np.exp(u)))
