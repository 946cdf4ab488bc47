"""One layered earth fitted to a curve, and how well the data fix it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from retromt.arrays import Booleans, Floats
from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt.plots.model import ranges_figure
from retromt.summaries import caution, counted, summary
from retromt.tables import Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure

RHO_LIMITS = (1e-3, 1e6)  # ohm m. MT cannot see how resistive a resistor is, so unbounded fits run away
_RESOLVED_FACTOR = 1.5  # one standard deviation; beyond it the linear estimate fails
_WIDEST_FACTOR = 1e6  # of a range


@dataclass(frozen=True, slots=True, repr=False)
class Fit:
    """Parameters are ln rho of every layer, then ln thickness of every layer but the last."""

    curve: Curve
    earth: LayeredEarth
    covariance: Floats  # linearised, and scaled up where the fit is worse than the errors allow
    on_limit: Booleans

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
        return (self._variance < np.log(_RESOLVED_FACTOR) ** 2) & ~self.on_limit

    @property
    def unresolved_layers(self) -> list[int]:
        """Counted from 1: those whose resistivity the data do not fix."""
        return [layer + 1 for layer in range(self._layers) if not self.resolved[layer]]

    @property
    def rho_range(self) -> Floats:
        """(layer, 2): the 68 % range in ohm m."""
        return np.clip(_range(self.earth.rho, self._variance[: self._layers]), *RHO_LIMITS)

    @property
    def thickness_range(self) -> Floats:
        """(layer - 1, 2): the 68 % range in m."""
        return _range(self.earth.thickness, self._variance[self._layers :])

    @property
    def conductance_range(self) -> Floats:
        """Often narrow where those of a conductor's thickness and resistivity are wide."""
        rho = np.arange(self._layers - 1)
        thickness = rho + self._layers
        variance = self._variance[thickness] + self._variance[rho] - 2 * self.covariance[thickness, rho]
        return _range(self.earth.conductance, np.abs(variance))

    def table(self) -> Table:
        """A row for each layer, with its ranges."""
        rho_low, rho_high = self.rho_range.T
        thickness_low, thickness_high = self.thickness_range.T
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
        }
        caption = (
            f"misfit {self.misfit:.3g}, rms {self.rms:.3g}. Ranges hold 68 %. "
            f"An unresolved layer's resistivity is open by more than a factor {_RESOLVED_FACTOR}."
        )
        return Table.of_columns("Model", columns, caption)

    def plot(self) -> Figure:
        """The data, the response, and the model with its ranges."""
        return ranges_figure(self.curve, self.earth, self.rho_range, self.resolved)

    @property
    def _layers(self) -> int:
        return len(self.earth.rho)

    @property
    def _variance(self) -> Floats:
        return np.diag(self.covariance)


def _range(values: Floats, log_variance: Floats) -> Floats:
    deviation = np.minimum(np.sqrt(log_variance), np.log(_WIDEST_FACTOR))
    return values[:, None] * np.exp(deviation[:, None] * [-1, 1])
