"""The data of all pairs of coils at one place, and how far an earth is from them."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from retromt import kernels
from retromt.arrays import Complexes, Floats
from retromt.files.coils.line import CoilLine, is_datum
from retromt.siemon.hankel import Filter, airborne_filter, filter_for

_PROBED_DEPTHS = np.geomspace(0.01, 20, 20)  # in sizes of the system


@dataclass(frozen=True, slots=True)
class CoilErrors:
    """Of the in-phase and of the quadrature alike."""

    relative: float  # a fraction of |Q|
    ppm: float  # which is added

    def of(self, q: Complexes) -> Floats:
        return self.relative * np.abs(q) + self.ppm * 1e-6


@dataclass(frozen=True, slots=True)
class CoilSounding:
    """Each array has a value for every pair that has a datum. Pairs of one geometry follow each other."""

    q: Complexes
    error: Floats
    frequency: Floats
    height: Floats
    spacing: Floats
    is_airborne: bool  # every pair is a spacing or more above the ground
    runs: list[tuple[Filter, slice]]  # that of each geometry, and its pairs

    @classmethod
    def of(cls, line: CoilLine, index: int, errors: CoilErrors) -> "CoilSounding":
        q = line.q[index]
        height = np.broadcast_to(line.height[index], q.shape)
        spacing = line.spacing if line.spacing.ndim == 1 else line.spacing[index]
        known = np.flatnonzero(is_datum(q, height, spacing))
        geometry = line.geometry_of_pairs
        order = known[np.argsort(geometry[known], kind="stable")]
        is_airborne = bool((height[order] >= spacing[order]).all())
        runs = list(_runs(geometry[order].tolist(), is_airborne))
        frequency = line.frequency[order].astype(np.float64)
        return cls(q[order], errors.of(q[order]), frequency, height[order], spacing[order], is_airborne, runs)

    @property
    def size(self) -> float:
        """In m: the height or the spacing, whichever is larger."""
        return float(max(self.height.max(), self.spacing.max()))

    def residuals(self, rho: Floats, thickness: Floats) -> tuple[Floats, Floats]:
        """Measured less computed, and d computed / d ln of rho and then of thickness; both in errors.

        The in-phase parts come first.
        """
        q, jacobian = self._response(rho, thickness)
        residual = (self.q - q) / self.error
        jacobian /= self.error[:, None]
        return np.concatenate([residual.real, residual.imag]), np.concatenate([jacobian.real, jacobian.imag])

    def depth_seen(self, rho: Floats, thickness: Floats) -> float:
        """In m. To first order, a factor e on all resistivities below it moves the data by one error in all."""
        boundaries = np.cumsum(thickness)
        tops = np.union1d(np.append(0, self.size * _PROBED_DEPTHS), boundaries)
        _, jacobian = self.residuals(rho[np.searchsorted(boundaries, tops, side="right")], np.diff(tops))
        upwards = jacobian[:, len(tops) - 1 :: -1]
        of_all_below = np.linalg.norm(np.cumsum(upwards, axis=1), axis=0)
        # A sum may pass through 0 above depths that are felt.
        rising = np.maximum.accumulate(of_all_below)
        return float(np.interp(0, np.log(rising + np.finfo(float).tiny), tops[::-1]))

    def _response(self, rho: Floats, thickness: Floats) -> tuple[Complexes, Complexes]:
        """Lengths are taken in spacings, so that pairs of any spacing can be the rows of one call."""
        count = len(self.q)
        q = np.empty((count, 1), np.complex128)
        jacobian = np.zeros((count, 1, len(rho) + len(thickness)), np.complex128)
        spacing = self.spacing[:, None]
        rho = rho / spacing**2
        thickness = thickness / spacing
        frequency = self.frequency[:, None]
        height = self.height / self.spacing
        compute = kernels.load("coils").many_soundings
        for rule, own in self.runs:
            compute(rho[own], thickness[own], frequency[own], height[own], 1.0, *rule, q[own], jacobian[own])
        return q[:, 0], jacobian[:, 0]


def _runs(geometries: list[str], is_airborne: bool) -> Iterator[tuple[Filter, slice]]:
    filter_of = airborne_filter if is_airborne else filter_for
    for geometry in dict.fromkeys(geometries):
        first = geometries.index(geometry)
        yield filter_of(geometry), slice(first, first + geometries.count(geometry))
