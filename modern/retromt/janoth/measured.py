"""The expansion for measured data. Not in the paper, whose even cells span only four decades of period.

It expands ln y over logarithmically spaced delays, and then removes the multiples by iteration.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from retromt.arrays import Floats
from retromt.curve import Curve, remembered
from retromt.earth import LayeredEarth
from retromt.errors import InputError, positive
from retromt.inputs import Data, as_curve
from retromt.janoth.matrices import decays, stacked, symmetric
from retromt.janoth.series import Reflectors
from retromt.layers import Fit, refine
from retromt.plots.janoth import seismogram_figure
from retromt.summaries import caution, counted, summary
from retromt.tables import Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_FIRST_DELAY = 0.25  # over the largest u
_LAST_DELAY = 3.0  # over the smallest u, roughly
_ERROR_SPAN = 3  # the largest error that counts, over the least
_TOP_DAMPING = 1e-4  # of the others' damping: the top resistivity is nearly free
_LARGEST_AMPLITUDE = 4.0  # a contrast of 3,000 at one delay: only data that no earth fits go beyond
_STRONG = 0.3  # of the largest peak
_FAINTEST = 1e-6  # a peak below this is rounding
_LARGEST_ARRIVAL = 4.0  # half the summed amplitude of a run


@dataclass(frozen=True, slots=True, repr=False)
class Seismogram:
    delay: Floats  # sqrt(s)
    series: Floats  # with the multiples
    primaries: Floats  # without them; negative on a better conductor
    rho0: float  # ohm m, at the surface
    curve: Curve | None = None  # what was expanded

    def __repr__(self) -> str:
        delays = counted(len(self.delay), "delay")
        if self.curve is None:
            return summary("Seismogram", delays)
        return summary(
            "Seismogram", self.curve.site, delays, f"rms {self.rms:.3g}", caution(self.curve.warnings)
        )

    @property
    def earth(self) -> LayeredEarth:
        """A thin layer for every delay."""
        return _reflectors(self.delay, self.primaries).earth(self.rho0)

    @property
    def misfit(self) -> float:
        """As in `Curve.misfit`."""
        return remembered(self.curve).misfit(self.earth)

    @property
    def rms(self) -> float:
        """Of the residuals over their errors; 1 is a fair fit."""
        return remembered(self.curve).rms(self.earth)

    def arrivals(self) -> Reflectors:
        """One reflector for each run of one sign whose peak is above 30 % of the largest."""
        amplitude = self.primaries
        sign_changes = np.flatnonzero(amplitude[1:] * amplitude[:-1] < 0) + 1
        runs = np.split(np.arange(len(amplitude)), sign_changes)
        threshold = max(_STRONG * np.abs(amplitude).max(), _FAINTEST)
        strong = [run for run in runs if np.abs(amplitude[run]).max() > threshold]
        log_delay = [np.average(np.log(self.delay[run]), weights=amplitude[run] ** 2) for run in strong]
        half_sums = [amplitude[run].sum() / 2 for run in strong]
        return Reflectors(
            np.exp(log_delay), -np.tanh(np.clip(half_sums, -_LARGEST_ARRIVAL, _LARGEST_ARRIVAL))
        )

    def blocky(self) -> Fit:
        """A model of few layers: the `arrivals`, polished by least squares."""
        return refine(remembered(self.curve), self.arrivals().earth(self.rho0))

    def table(self) -> Table:
        """A row for each delay."""
        earth = self.earth
        columns = {
            "delay_sqrt_s": self.delay,
            "depth_m": earth.depth,
            "series": self.series,
            "primaries": self.primaries,
            "rho_below_ohm_m": earth.rho[1:],
        }
        return Table.of_columns("Seismogram", columns, f"The top layer has {self.rho0:.5g} ohm m.")

    def plot(self) -> Figure:
        """The data, the response, the seismogram and the model."""
        return seismogram_figure(remembered(self.curve), self.earth, self.series, self.primaries)


def delay_count(curve: Curve, per_decade: float) -> int:
    """How many delays `invert` takes for this curve."""
    u_span = np.sqrt(curve.frequency[0] / curve.frequency[-1])
    decades = np.log10(_LAST_DELAY / _FIRST_DELAY * u_span)
    return int(per_decade * decades) + 1


def weighting_errors(curve: Curve) -> Floats:
    """The larger of each datum's two, but at most three times the least, so that damping silences no band."""
    larger = np.maximum(curve.error, curve.phase_error)
    return np.minimum(larger, _ERROR_SPAN * larger.min())


def invert(
    curve: Data,
    per_decade: float = 20,
    passes: int = 30,
    *,
    disturb: Callable[[Floats], Floats] | None = None,
) -> Seismogram:
    """Of a Curve, a Sounding or a file's path. `disturb` is as in `Expansion`."""
    curve = as_curve(curve)
    per_decade = float(positive("per_decade", per_decade))
    if passes < 0:
        raise InputError(f"passes must not be negative, as {passes} is")
    u = np.sqrt(4 * np.pi * curve.frequency)
    delay = _FIRST_DELAY / u[0] * 10 ** (np.arange(delay_count(curve, per_decade)) / per_decade)
    matrix = stacked(decays(u, np.append(0, delay)))  # the delay 0 frees the top resistivity
    weighted = matrix.T / np.tile(weighting_errors(curve), 2) ** 2
    damping = per_decade * np.diag([_TOP_DAMPING, *np.ones(len(delay))])
    normal = weighted @ matrix + damping
    if disturb:
        normal = symmetric(disturb(normal))
    operator = np.linalg.solve(normal, weighted)

    first_rho_a = curve.rho_a[0]
    data = np.log(curve.y / np.sqrt(first_rho_a))
    series = _limited(operator @ stacked(data))
    amplitude = series
    for _ in range(passes):
        model = amplitude[0] + np.log(_reflectors(delay, amplitude[1:]).y(u))
        without_multiples = stacked(data - model) + matrix @ amplitude
        amplitude = _limited((amplitude + operator @ without_multiples) / 2)
    return Seismogram(delay, series[1:], amplitude[1:], first_rho_a * np.exp(2 * amplitude[0]), curve)


def _reflectors(delay: Floats, primaries: Floats) -> Reflectors:
    return Reflectors(delay, -np.tanh(primaries / 2))


def _limited(amplitude: Floats) -> Floats:
    return np.clip(amplitude, -_LARGEST_AMPLITUDE, _LARGEST_AMPLITUDE)
