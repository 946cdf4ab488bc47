"""Soundings along a line."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from retromt.arrays import Floats, Integers
from retromt.curve import Curve
from retromt.errors import InputError
from retromt.sounding import Sounding

_EARTH_RADIUS = 6.371e6  # m


@dataclass(frozen=True, slots=True)
class Profile:
    position: Floats  # m
    curves: Sequence[Curve]  # they need not share frequencies

    def __post_init__(self) -> None:
        if len(self.position) != len(self.curves) or len(np.unique(self.position)) < 2:
            raise InputError("a profile needs sites at two or more different positions")

    @property
    def site(self) -> Integers:
        """For the data of all sites in a row, the index of each one's site."""
        return np.repeat(np.arange(len(self.curves)), [len(curve) for curve in self.curves])

    def column(self, name: str) -> NDArray[Any]:
        """An attribute of the curves, for the data of all sites in a row."""
        return np.concatenate([getattr(curve, name) for curve in self.curves])

    def mean_curve(self) -> Curve:
        """The geometric mean in bins of a sixth of a decade."""
        log_f = np.log(self.column("frequency"))
        _, group, count = np.unique(np.round(log_f * 6 / np.log(10)), return_inverse=True, return_counts=True)
        log_f, size, phase = (
            np.bincount(group, x) / count
            for x in (log_f, np.log(np.abs(self.column("impedance"))), self.column("phase"))
        )
        return Curve(np.exp(log_f), np.exp(size + 1j * np.radians(phase)))


def along_line(soundings: Sequence[Sounding]) -> Floats:
    """Each site's distance in m along the best-fitting line, from its western end (or its southern one)."""
    if unplaced := [one.site for one in soundings if one.latitude is None]:
        raise InputError(
            f"{', '.join(unplaced[:5])}: no position in the file; use a table with a column site_km"
        )
    latitude, longitude = np.radians([[one.latitude or 0, one.longitude or 0] for one in soundings]).T
    east = ((longitude - longitude[0] + np.pi) % (2 * np.pi) - np.pi) * np.cos(latitude.mean())
    points = _EARTH_RADIUS * np.column_stack([east - east.mean(), latitude - latitude.mean()])
    direction = np.linalg.svd(points, full_matrices=False)[2][0]
    distance = points @ direction * np.sign(direction[0] if abs(direction[0]) > 1e-6 else direction[1])
    return distance - distance.min()
