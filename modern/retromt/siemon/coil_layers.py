"""The layered models that fit the soundings of a line of coils."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from retromt.arrays import Booleans, Complexes, Floats
from retromt.earth import LayeredEarth
from retromt.errors import InputError
from retromt.files import CoilLine
from retromt.plots.coil_layers import section_figure, sounding_figure
from retromt.siemon.coil_sounding import CoilErrors
from retromt.siemon.coils import coil_response
from retromt.siemon.sounding_fit import RHO_LIMITS
from retromt.summaries import counted, summary
from retromt.tables import Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, slots=True, repr=False)
class CoilLayers:
    """The first axis of each array is the sounding. One without data has NaN."""

    rho: Floats  # ohm m, from the top down
    thickness: Floats  # m
    rms: Floats  # of the in-phase and quadrature parts, in their errors
    depth_seen: Floats  # m: the data say little of what lies below
    line: CoilLine  # the data as they were fitted
    error: float  # a fraction of |Q|
    error_ppm: float  # which is added to that
    notes: tuple[str, ...] = ()  # on pairs that were converted or left out

    def __repr__(self) -> str:
        counts = (counted(len(self.rms), "sounding"), counted(self.rho.shape[1], "layer"))
        return summary("CoilLayers", self.line.name, *counts, f"median rms {np.nanmedian(self.rms):.2g}")

    @property
    def is_on_a_limit(self) -> Booleans:
        """For each sounding: one of its resistivities has ended at 0.01 or 100,000 ohm m."""
        return np.asarray(np.isclose(self.rho[..., None], RHO_LIMITS).any(axis=(1, 2)))

    def earth(self, sounding: int = 0) -> LayeredEarth:
        if np.isnan(self.rms[sounding]):
            raise InputError(f"sounding {sounding} has no data, and so no model")
        return LayeredEarth(self.rho[sounding], self.thickness[sounding])

    def columns(self) -> dict[str, Floats]:
        """Those of `table`."""
        return {
            **{f"rho_{layer}_ohm_m": values for layer, values in enumerate(self.rho.T, 1)},
            **{f"thickness_{layer}_m": values for layer, values in enumerate(self.thickness.T, 1)},
            "rms": self.rms,
            "depth_seen_m": self.depth_seen,
        }

    def table(self) -> Table:
        """A row for each sounding."""
        return Table.of_columns("Layers", {"distance_m": self.line.distance, **self.columns()})

    def plot(self) -> Figure:
        """A section below the rms; or for one sounding, its data beside its model."""
        line = self.line
        if len(self.rms) > 1:
            return section_figure(
                line.name, line.distance, self.rho, self.thickness, self.depth_seen, self.rms
            )
        error = CoilErrors(self.error, self.error_ppm).of(line.q[0])
        title = f"{line.name}: rms {self.rms[0]:.2g}"
        return sounding_figure(title, line, error, self._first_response(), self.earth(), self.depth_seen[0])

    def _first_response(self) -> Complexes:
        line = self.line
        height, spacing = (
            np.broadcast_to(one, line.q.shape)[0] for one in (line.height_of_data, line.spacing)
        )
        q = np.full(len(line.frequency), complex(np.nan, np.nan))
        for pair in np.flatnonzero(line.has_datum[0]):
            geometry = line.geometry_of_pairs[pair]
            [q[pair]] = coil_response(
                self.earth(), line.frequency[pair], height[pair], spacing[pair], geometry=geometry
            )
        return q
