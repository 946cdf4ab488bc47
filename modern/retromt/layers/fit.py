"""One layered earth fitted to a curve, and how well the data fix it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from retromt import occam
from retromt.arrays import Booleans, Floats
from retromt.curve import Curve
from retromt.dplus import best_possible
from retromt.earth import LayeredEarth
from retromt.layers.ranges import Ranges, closed_sides, ranges_of
from retromt.layers.solving import Bounds, bounds
from retromt.plots.fits import layers_figure
from retromt.summaries import caution, counted, summary
from retromt.tables import Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_RESOLVED_FACTOR = 1.5  # of a range to either side, on average


@dataclass(frozen=True, repr=False)
class Fit:
    """Parameters are ln rho of every layer, then ln thickness of every layer but the last.

    The ranges hold 68 %, by profile likelihood, and are worked out at their first use. An open side is 0 or infinity.
    """

    curve: Curve  # without its outliers, unless they were kept
    earth: LayeredEarth
    covariance: Floats  # linearised, and scaled up where the fit is worse than the errors allow
    on_limit: Booleans
    limits: Bounds | None = None  # None for the usual ones, with nothing fixed

    def __repr__(self) -> str:
        return summary(
            "Fit",
            self.curve.site,
            counted(self._layers, "layer"),
            f"rms {self.rms:.3g}",
            caution(self.curve.warnings),
        )

    @property
    def misfit(self) -> float:
        """As in `Curve.misfit`."""
        return self.curve.misfit(self.earth)

    @property
    def rms(self) -> float:
        """Of the residuals over their errors; 1 is a fair fit."""
        return self.curve.rms(self.earth)

    @property
    def resolved(self) -> Booleans:
        """For each parameter: not on a limit, and fixed within a factor 1.5."""
        low, high = np.vstack([self.rho_range, self.thickness_range]).T
        return (high < _RESOLVED_FACTOR**2 * low) & ~self.on_limit

    @property
    def unresolved_layers(self) -> list[int]:
        """Counted from 1: those whose resistivity the data do not fix."""
        return [layer + 1 for layer in range(self._layers) if not self.resolved[layer]]

    @property
    def rho_range(self) -> Floats:
        """(layer, 2): the 68 % range in ohm m."""
        return self._ranges.rho

    @property
    def thickness_range(self) -> Floats:
        """(layer - 1, 2): the 68 % range in m."""
        return self._ranges.thickness

    @property
    def conductance_range(self) -> Floats:
        """Often narrow where those of a conductor's thickness and resistivity are wide."""
        return self._ranges.conductance

    def table(self) -> Table:
        """A row for each layer, in numbers. An open side is empty."""
        rho_low, rho_high = closed_sides(self.rho_range).T
        thickness_low, thickness_high = closed_sides(self.thickness_range).T
        conductance_low, conductance_high = closed_sides(self.conductance_range).T
        columns = {
            "layer": np.arange(1, self._layers + 1),
            "top_m": np.append(0.0, self.earth.depth),
            "rho_ohm_m": self.earth.rho,
            "rho_low": rho_low,
            "rho_high": rho_high,
            "thickness_m": np.append(self.earth.thickness, np.nan),
            "h_low": np.append(thickness_low, np.nan),
            "h_high": np.append(thickness_high, np.nan),
            "conductance_s": np.append(self.earth.conductance, np.nan),
            "resolved": np.where(self.resolved[: self._layers], "yes", "no"),
            "s_low": np.append(conductance_low, np.nan),
            "s_high": np.append(conductance_high, np.nan),
        }
        return Table.of_columns("Model", columns, self._caption)

    def in_words(self) -> Table:
        """The same to be read, with ranges such as "297 to 421" or "above 680"."""
        columns = {
            "layer": np.arange(1, self._layers + 1),
            "top_m": np.append(0.0, self.earth.depth),
            "rho_ohm_m": self.earth.rho,
            "rho_range": np.array(_in_words(self.rho_range)),
            "thickness_m": np.append(self.earth.thickness, np.nan),
            "thickness_range": np.array([*_in_words(self.thickness_range), "-"]),
            "conductance_s": np.append(self.earth.conductance, np.nan),
            "conductance_range": np.array([*_in_words(self.conductance_range), "-"]),
        }
        return Table.of_columns("Model", columns, self._caption)

    def plot(self) -> Figure:
        """The data, the response with its residuals, and the model with its ranges; each beside Occam's."""
        best = best_possible(self.curve).rms
        smooth = occam.invert(self.curve, occam.default_target(best), keep_outliers=True)
        return layers_figure(self, smooth, best)

    @property
    def _caption(self) -> str:
        return f"misfit {self.misfit:.3g}, rms {self.rms:.3g}. Ranges hold 68 %."

    @property
    def _layers(self) -> int:
        return len(self.earth.rho)

    @cached_property
    def _ranges(self) -> Ranges:
        return ranges_of(self.curve, self.earth, self.limits or bounds(self.curve, self._layers, {}))


def _in_words(ranges: Floats) -> list[str]:
    return [_range_in_words(low, high) for low, high in ranges.tolist()]


def _range_in_words(low: float, high: float) -> str:
    if low == high:
        return "fixed"
    if low == 0:
        return "open" if high == np.inf else f"below {_rounded(high)}"
    return f"above {_rounded(low)}" if high == np.inf else f"{_rounded(low)} to {_rounded(high)}"


def _rounded(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:.3g}"
