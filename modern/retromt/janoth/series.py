"""An earth as reflectors, and its exact series (eqs. 3-5 to 3-11)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Complexes, Floats
from retromt.earth import LayeredEarth
from retromt.errors import InputError
from retromt.impedances import MU0


@dataclass(frozen=True, slots=True)
class Reflectors:
    delay: Floats  # sqrt(s), rising
    r: Floats  # positive on a better conductor

    @classmethod
    def of(cls, earth: LayeredEarth) -> "Reflectors":
        s = np.sqrt(earth.rho)
        return cls(np.cumsum(earth.thickness * np.sqrt(MU0) / s[:-1]), (s[:-1] - s[1:]) / (s[:-1] + s[1:]))

    def earth(self, rho0: float) -> LayeredEarth:
        """Eqs. 3-10 and 3-11, under a top layer of `rho0` ohm m."""
        rho = rho0 * np.cumprod([1, *((1 - self.r) / (1 + self.r)) ** 2])
        return LayeredEarth(rho, np.diff(self.delay, prepend=0) * np.sqrt(rho[:-1] / MU0))

    def snapped(self, k: float = 1.0) -> "Reflectors":
        """With every boundary on a whole cell of delay k."""
        return Reflectors(np.round(self.delay / k) * k, self.r)

    def cells(self, k: float = 1.0) -> Floats:
        """The reflection coefficient at the base of the cells 1, 2, ..."""
        return np.bincount(np.round(self.delay / k).astype(int), self.r)[1:].astype(np.float64)

    def y(self, u: Floats) -> Complexes:
        f = np.zeros(len(u), dtype=np.complex128)
        for damping, r in zip(
            np.exp(-(1 + 1j) * np.outer(np.diff(self.delay, prepend=0), u))[::-1], self.r[::-1], strict=True
        ):
            f = damping * (f - r) / (1 - r * f)
        return (1 + f) / (1 - f)

    @property
    def primaries(self) -> Floats:
        """Their heights in the series: r = 0.5 shows as -1."""
        return -2 * self.r * np.cumprod([1, *(1 - self.r[:-1] ** 2)])


def polynomials(cells: ArrayLike) -> tuple[Floats, Floats]:
    """N and M, constant first, with y = N(xi) / M(xi) and xi = exp(-(1 + i) u k)."""
    numerator = denominator = np.ones(1)
    for r in np.asarray(cells, dtype=np.float64):
        numerator, denominator = np.append(numerator, 0), np.append(denominator, 0)
        numerator, denominator = numerator - r * numerator[::-1], denominator + r * denominator[::-1]
    return numerator, denominator


def theoretical_series(cells: ArrayLike, terms: int) -> Floats:
    """c_1 to c_terms of y = 1 + sum c_m xi^m: the primaries with all their multiples."""
    numerator, denominator = (np.pad(p, (0, terms)) for p in polynomials(cells))
    c = np.ones(terms + 1)
    for j in range(1, terms + 1):
        c[j] = numerator[j] - denominator[j:0:-1] @ c[:j]
    return c[1:]


def peel(series: ArrayLike) -> Floats:
    """Each cell's reflection coefficient from an exact series c_1, c_2, ... Not in the paper."""
    up = np.asarray(series, dtype=np.float64) / 2
    down, found = np.append(1, up[:-1]), []
    while up.size:
        found.append(r := -up[0] / down[0])
        if not abs(r) < 1:
            raise InputError(f"the series is no layered earth's: cell {len(found)} would reflect {r:.3g}")
        up, down = (up + r * down)[1:], (down + r * up)[:-1]
    return np.array(found)
