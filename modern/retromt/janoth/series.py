"""An earth as reflectors, and its exact series (eqs. 3-5 to 3-11)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Complexes, Floats
from retromt.earth import LayeredEarth
from retromt.errors import InputError
from retromt.impedances import MU0
from retromt.janoth.matrices import decays
from retromt.summaries import listed


@dataclass(frozen=True, slots=True, repr=False)
class Reflectors:
    delay: Floats  # sqrt(s), rising
    r: Floats  # positive on a better conductor

    def __repr__(self) -> str:
        return f"Reflectors(delay={listed(self.delay)}, r={listed(self.r)})"

    @classmethod
    def of(cls, earth: LayeredEarth) -> "Reflectors":
        above = np.sqrt(earth.rho[:-1])
        below = np.sqrt(earth.rho[1:])
        delay = np.cumsum(earth.thickness * np.sqrt(MU0) / above)
        return cls(delay, (above - below) / (above + below))

    def earth(self, rho0: float) -> LayeredEarth:
        """Eqs. 3-10 and 3-11, under a top layer of `rho0` ohm m."""
        contrast = ((1 - self.r) / (1 + self.r)) ** 2
        rho = rho0 * np.cumprod([1, *contrast])
        return LayeredEarth(rho, self._intervals * np.sqrt(rho[:-1] / MU0))

    def snapped(self, k: float = 1.0) -> "Reflectors":
        """With every boundary on a whole cell of delay k."""
        return Reflectors(np.round(self.delay / k) * k, self.r)

    def cells(self, k: float = 1.0) -> Floats:
        """The reflection coefficient at the base of the cells 1, 2, ..."""
        cell = np.round(self.delay / k).astype(int)
        return np.bincount(cell, weights=self.r)[1:].astype(np.float64)

    def y(self, u: Floats) -> Complexes:
        """The response at each u."""
        decay = decays(self._intervals, u)
        reflection = np.zeros(len(u), dtype=np.complex128)
        for boundary in reversed(range(len(self.r))):
            r = self.r[boundary]
            reflection = decay[boundary] * (reflection - r) / (1 - r * reflection)
        return (1 + reflection) / (1 - reflection)

    @property
    def primaries(self) -> Floats:
        """Their heights in the series: r = 0.5 shows as -1."""
        transmission = np.cumprod([1, *(1 - self.r[:-1] ** 2)])
        return -2 * self.r * transmission

    @property
    def _intervals(self) -> Floats:
        return np.diff(self.delay, prepend=0)


def polynomials(cells: ArrayLike) -> tuple[Floats, Floats]:
    """N and M, constant first, with y = N(xi) / M(xi) and xi = exp(-(1 + i) u k)."""
    numerator = np.ones(1)
    denominator = np.ones(1)
    for r in np.asarray(cells, dtype=np.float64):
        numerator = np.append(numerator, 0)
        numerator = numerator - r * numerator[::-1]
        denominator = np.append(denominator, 0)
        denominator = denominator + r * denominator[::-1]
    return numerator, denominator


def theoretical_series(cells: ArrayLike, terms: int) -> Floats:
    """c_1 to c_terms of y = 1 + sum c_m xi^m: the primaries with all their multiples."""
    numerator, denominator = polynomials(cells)
    numerator = np.pad(numerator, (0, terms))
    denominator = np.pad(denominator, (0, terms))
    quotient = np.ones(terms + 1)
    for power in range(1, terms + 1):
        quotient[power] = numerator[power] - denominator[power:0:-1] @ quotient[:power]
    return quotient[1:]


def peel(series: ArrayLike) -> Floats:
    """Each cell's reflection coefficient from an exact series c_1, c_2, ... Not in the paper."""
    upgoing = np.asarray(series, dtype=np.float64) / 2
    downgoing = np.append(1, upgoing[:-1])
    found = []
    while upgoing.size:
        r = -upgoing[0] / downgoing[0]
        found.append(r)
        if not abs(r) < 1:
            raise InputError(f"the series is no layered earth's: cell {len(found)} would reflect {r:.3g}")
        up_below = upgoing + r * downgoing
        down_below = downgoing + r * upgoing
        upgoing = up_below[1:]
        downgoing = down_below[:-1]
    return np.array(found)
