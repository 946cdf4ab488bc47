"""A whole sounding read through its triples: which estimates to trust, and what they say together."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from retromt.arrays import Booleans, Floats
from retromt.curve import Curve, remembered
from retromt.earth import LayeredEarth
from retromt.fitting import covariance
from retromt.forward import response_and_jacobian
from retromt.inputs import Data, as_curve
from retromt.plots.rodemann import Earths, Marks, reading_figure
from retromt.rodemann.inversion import Estimates, Variant, invert_triples, point_cloud
from retromt.rodemann.triples import Triples, make_triples
from retromt.summaries import caution, summary
from retromt.tables import Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_GOOD_MISFIT = 0.05
_WIDEST_FACTOR = 3.0
_LEGEND = (
    f"good: fits its three data within a misfit of {_GOOD_MISFIT}. weak: fits, but the data's errors leave a "
    f"parameter open by more than a factor {_WIDEST_FACTOR:g}. poor: not a two-layer response; do not use it. "
    "departure is Im V / |V|, which is 0 for two layers."
)


@dataclass(frozen=True, slots=True, repr=False)
class Reading:
    """The estimates of a sounding, each with its quality.

    good: fits its three data within a misfit of 0.05. weak: fits, but the data's errors leave a
    parameter open by more than a factor 3. poor: does not fit. Also half-space, and none for no solution.
    """

    triples: Triples
    estimates: Estimates
    misfit: Floats  # of each estimate to its own three data
    quality: tuple[str, ...]
    curve: Curve | None = None  # that the triples came from
    given_cloud: Estimates | None = None  # the point clouds, where they were computed elsewhere

    def __repr__(self) -> str:
        site = self.curve.site if self.curve else ""
        warnings = self.curve.warnings if self.curve else ()
        return summary("Reading", site, f"Q = {self.triples.q}", self._tally, caution(warnings))

    @property
    def best(self) -> int | None:
        """Index of the good estimate, or failing that the weak one or half-space, of least misfit."""
        for wanted in (("good",), ("weak", "half-space")):
            among = np.isin(self.quality, wanted)
            if among.any():
                return int(np.argmin(np.where(among, self.misfit, np.inf)))
        return None

    @property
    def rms(self) -> float:
        """Of the best estimate against the whole curve; NaN if no estimate fits its own triple."""
        return np.nan if self.best is None else remembered(self.curve).rms(self.earth(self.best))

    def earth(self, index: int) -> LayeredEarth:
        """One estimate as an earth. Complex values count by their moduli."""
        found = self.estimates
        if found.half_space[index]:
            return LayeredEarth([abs(found.rho1[index])])
        return LayeredEarth([abs(found.rho1[index]), abs(found.rho2[index])], [abs(found.h[index])])

    def three_layers(self, curve: Curve) -> LayeredEarth | None:
        """`three_layers` of the estimates that fit, if it explains the curve better than the best of them."""
        fitting = np.where(self.misfit <= _GOOD_MISFIT, self.estimates.h, np.nan)
        three = three_layers(replace(self.estimates, h=fitting))
        if three is None or self.best is None:
            return None
        with_two = curve.misfit(self.earth(self.best))
        if with_two > _GOOD_MISFIT and curve.misfit(three) < with_two / 2:
            return three
        return None

    def cloud(self) -> Estimates:
        """The `point_cloud` of every triple."""
        return self.given_cloud or point_cloud(self.triples.frequency, self.triples.impedance, self.triples.q)

    def table(self) -> Table:
        """A row for each triple."""
        lowest, middle, highest = self.triples.frequency.T
        columns = {
            "f1_hz": lowest,
            "f2_hz": middle,
            "f3_hz": highest,
            **self.estimates.columns(),
            "misfit": self.misfit,
            "departure": self.estimates.departure,
            "quality": self.quality,
        }
        title = f"Two-layer estimates, Q = {self.triples.q} (ohm m, m)"
        return Table.of_columns(title, columns, f"{self._tally}. {_LEGEND}")

    def plot(self, truth: LayeredEarth | None = None) -> Figure:
        """The data, each estimate against its period, and the earths that fit; `truth` is drawn beside them."""
        curve = remembered(self.curve)
        marks = Marks(
            period=1 / self.triples.frequency[:, 1],
            quality=self.quality,
            values={name: np.abs(values) for name, values in self.estimates.parameters().items()},
            clouds=self.cloud().parameters(),
        )
        earths = Earths(
            good=[self.earth(index) for index, quality in enumerate(self.quality) if quality == "good"],
            best=None if self.best is None else self.earth(self.best),
            three_layers=self.three_layers(curve),
            truth=truth,
        )
        return reading_figure(curve, self.triples.q, marks, earths)

    @property
    def _tally(self) -> str:
        return ", ".join(f"{count} {quality}" for quality, count in Counter(self.quality).most_common())


def invert(
    curve: Data, q: int | None = None, step: float | None = None, variant: Variant = "programmed"
) -> Reading:
    """Form the triples (see `make_triples`) of a Curve, a Sounding or a file, invert each and judge it."""
    curve = as_curve(curve)
    triples = make_triples(curve, q, step)
    estimates = invert_triples(triples.frequency, triples.impedance, triples.q, variant)
    return interpret(triples, estimates, curve)


def interpret(triples: Triples, estimates: Estimates, curve: Curve | None = None) -> Reading:
    """Judge estimates, wherever they were computed. `curve` is what the triples came from."""
    misfit = estimates.misfit(triples.frequency, triples.impedance)
    not_good = {"half-space": estimates.half_space, "none": np.isnan(misfit), "poor": misfit > _GOOD_MISFIT}
    quality = np.select(list(not_good.values()), list(not_good), "good")
    fits = quality == "good"
    quality[fits] = np.where(_resolved(triples, estimates, fits), "good", "weak")
    return Reading(triples, estimates, misfit, tuple(quality.tolist()), curve)


def three_layers(estimates: Estimates) -> LayeredEarth | None:
    """Three layers from estimates in order of rising frequency, as the paper reads its Tab. 4 and 5.

    The last estimate gives rho_1, h_1 and, roughly, rho_2. The first gives rho_3 and, roughly, the
    depth h_1 + h_2. None if that depth is not below the first boundary.
    """
    solved = np.isfinite(estimates.h)
    if not solved.any():
        return None
    rho1 = np.abs(estimates.rho1[solved])
    rho2 = np.abs(estimates.rho2[solved])
    h = np.abs(estimates.h[solved])
    upper_depth = h[-1]
    lower_depth = h[0]
    if lower_depth <= upper_depth:
        return None
    return LayeredEarth([rho1[-1], rho2[-1], rho2[0]], [upper_depth, lower_depth - upper_depth])


def _resolved(triples: Triples, estimates: Estimates, chosen: Booleans) -> Booleans:
    """Whether one standard deviation of every ln parameter, linearised, is below ln 3."""
    rho = np.abs(np.stack([estimates.rho1[chosen], estimates.rho2[chosen]], axis=-1))
    h = np.abs(estimates.h[chosen, None])
    _, jacobian = response_and_jacobian(rho, h, triples.frequency[chosen])
    weighted = jacobian / triples.error[chosen, :, None]
    covariances = covariance(np.concatenate([weighted.real, weighted.imag], axis=1))
    variance = np.diagonal(covariances, axis1=-2, axis2=-1)
    return np.asarray(np.all(variance < np.log(_WIDEST_FACTOR) ** 2, axis=-1))
