"""The expansion for measured data. Not in the paper, whose even cells span only four decades of period.

It expands ln y over logarithmically spaced delays, and then removes the multiples by iteration.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from retromt.arrays import Floats
from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt.errors import positive
from retromt.janoth.expansion import stacked, symmetric
from retromt.janoth.series import Reflectors

_STRONG = 0.3  # of the largest peak
_LARGEST_AMPLITUDE = 4.0  # a contrast of 3,000 at one delay: only data that no earth fits go beyond


@dataclass(frozen=True, slots=True)
class Seismogram:
    delay: Floats  # sqrt(s)
    series: Floats  # with the multiples
    primaries: Floats  # without them; negative on a better conductor
    rho0: float  # ohm m, at the surface

    @property
    def earth(self) -> LayeredEarth:
        """A thin layer for every delay."""
        return Reflectors(self.delay, -np.tanh(self.primaries / 2)).earth(self.rho0)

    def arrivals(self) -> Reflectors:
        """One reflector for each run of one sign whose peak is above 30 % of the largest: a blocky model."""
        g = self.primaries
        runs = np.split(np.arange(len(g)), np.flatnonzero(g[1:] * g[:-1] < 0) + 1)
        strong = [run for run in runs if np.abs(g[run]).max() > max(_STRONG * np.abs(g).max(), 1e-6)]
        delay = np.exp([np.average(np.log(self.delay[run]), weights=g[run] ** 2) for run in strong])
        return Reflectors(delay, -np.tanh(np.clip([g[run].sum() / 2 for run in strong], -4, 4)))


def delay_count(curve: Curve, per_decade: float) -> int:
    """From 0.25 over the largest u to about 3 over the smallest."""
    return int(per_decade * np.log10(12 * np.sqrt(curve.frequency[0] / curve.frequency[-1]))) + 1


def errors(curve: Curve) -> Floats:
    """The larger of each datum's two, but at most three times the least, so that damping silences no band."""
    larger = np.maximum(curve.error, curve.phase_error)
    return np.minimum(larger, 3 * larger.min())


def invert(
    curve: Curve,
    per_decade: float = 20,
    passes: int = 30,
    *,
    disturb: Callable[[Floats], Floats] | None = None,
) -> Seismogram:
    """`disturb` is as in `Expansion`."""
    u, rho0 = np.sqrt(4 * np.pi * curve.frequency), curve.rho_a[0]
    delay = (
        0.25
        / u[0]
        * 10 ** (np.arange(delay_count(curve, float(positive("per_decade", per_decade)))) / per_decade)
    )
    matrix = stacked(
        np.exp(-(1 + 1j) * np.outer(u, [0, *delay]))
    )  # the first column frees the top resistivity
    weighted = matrix.T / np.tile(errors(curve), 2) ** 2
    normal = weighted @ matrix + per_decade * np.diag([1e-4, *np.ones(len(delay))])
    operator = np.linalg.solve(symmetric(disturb(normal)) if disturb else normal, weighted)
    data = np.log(curve.y / np.sqrt(rho0))
    series = g = np.clip(operator @ stacked(data), -_LARGEST_AMPLITUDE, _LARGEST_AMPLITUDE)
    for _ in range(passes):
        model = g[0] + np.log(Reflectors(delay, -np.tanh(g[1:] / 2)).y(u))
        g = np.clip(
            (g + operator @ (stacked(data - model) + matrix @ g)) / 2, -_LARGEST_AMPLITUDE, _LARGEST_AMPLITUDE
        )
    return Seismogram(delay, series[1:], g[1:], rho0 * np.exp(2 * g[0]))
