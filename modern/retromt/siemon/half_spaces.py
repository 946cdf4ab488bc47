"""The half-spaces that fit coil data, and the depths that belong with them."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Complexes, Floats, Integers
from retromt.plots.siemon import depth_figure, line_figure
from retromt.summaries import counted, summary
from retromt.tables import Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure

BLOCK = 512  # data at a time, so that the temporaries stay small
_SENGPIEL_NODES = 12 * np.exp(-np.arange(60) / 4)  # wavenumber times distance, even in the logarithm


class Gap(IntEnum):
    """Why a datum has no half-space. The ports print the same numbers."""

    NONE = 0
    NO_FIT = 1
    NEGATIVE = 2
    NO_DATUM = 3


REASONS = ("", "no half-space fits", "negative airborne data", "no datum")  # by Gap


@dataclass(frozen=True, slots=True, repr=False)
class HalfSpaces:
    """NaN where none fits; `reason` then indexes REASONS."""

    rho: Floats  # ohm m
    top: Floats  # m below the ground; it may be negative
    depth: Floats  # Siemon's z_p*: half a skin depth below the top
    reason: Integers

    def __repr__(self) -> str:
        gaps = int(np.count_nonzero(self.reason))
        return summary("HalfSpaces", f"{self.reason.size - gaps:,} fitted", counted(gaps, "gap"))

    def sengpiel_depth(self, height: ArrayLike) -> Floats:
        """z* of eq. 4, as we reconstruct it.

        The paper does not define C_HEM. We take the complex depth of the perfect conductor that has the
        same response.
        """
        distance = self.top + np.asarray(height)
        skin_depth = 2 * (self.depth - self.top)
        with np.errstate(all="ignore"):
            mean = _mean_reflection((distance / skin_depth).ravel())
            in_distances = (mean ** (-1 / 3) - 1).real
            return self.top + distance * in_distances.reshape(distance.shape)

    def table(self) -> Table:
        """A row for each datum."""
        reasons = np.array(REASONS)[self.reason]
        columns = {"rho_ohm_m": self.rho, "depth_m": self.depth, "top_m": self.top, "reason": reasons}
        return Table.of_columns("Half-spaces", columns, "depth_m is Siemon's z_p*.")

    def plot(self, title: str = "", distance: ArrayLike | None = None) -> Figure:
        """Resistivity against depth. Several soundings (sounding, frequency) make a section.

        `distance` is then each one's place along the line, in m.
        """
        rho = np.atleast_2d(self.rho)
        depth = np.atleast_2d(self.depth)
        if len(rho) == 1:
            return depth_figure(title, {"at z_p*": (rho[0], depth[0])})
        if distance is None:
            return line_figure(title, np.arange(1.0, len(rho) + 1), rho, depth, "sounding")
        return line_figure(title, np.asarray(distance), rho, depth, "distance along the line (m)")


def _mean_reflection(in_skin_depths: Floats) -> Complexes:
    """Over the wavenumbers that coincident coils see of a half-space so many skin depths below them."""
    k = _SENGPIEL_NODES
    weights = k**3 * np.exp(-2 * k)
    mean = np.empty(in_skin_depths.shape, dtype=np.complex128)
    for start in range(0, len(mean), BLOCK):
        block = slice(start, start + BLOCK)
        kappa = 2 * in_skin_depths[block, None] ** 2
        reflection = 1j * kappa / (np.sqrt(k * k + 1j * kappa) + k) ** 2
        # Not `@`: BLAS would spread so small a product over threads, which crawl on a busy computer.
        mean[block] = np.einsum("dk,k->d", reflection, weights) / weights.sum()
    return mean
