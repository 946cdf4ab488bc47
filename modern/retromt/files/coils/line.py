"""Coil data as they come from a file."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from retromt.arrays import Booleans, Complexes, Floats, Integers
from retromt.summaries import counted, span, summary

COIL_UNITS = {"ppm": 1e-6, "ppt": 1e-3, "percent": 1e-2, "pct": 1e-2}  # as fractions of the primary field

Texts = NDArray[Any]  # of numpy's StringDType, which needs no Python object for each


def is_datum(q: Complexes, height: Floats, spacing: Floats) -> Booleans:
    """Where all three are given. An exact 0 is no datum."""
    return np.asarray(np.isfinite(q) & (q != 0) & np.isfinite(height) & np.isfinite(spacing))


@dataclass(frozen=True, slots=True)
class CoilLine:
    """Soundings with pairs of coils along a line, by rising frequency.

    `q` is the secondary field as a fraction of the primary one: in-phase + i quadrature. A station is a line
    of one sounding. NaN marks what the file does not give. Where a sounding's pairs of coils differ in height,
    or a pair's spacing changes along the line, that array is (sounding, frequency) too.
    """

    name: str  # of the line or the station; if a file holds only one, of the file without its ending
    frequency: Floats  # Hz
    q: Complexes  # (sounding, frequency)
    height: Floats  # m above the ground, for each sounding
    spacing: Floats  # m between the coils, for each frequency
    record: Floats  # each sounding's number: the file's own, or else counted from 1
    distance: Floats  # m along the line, for each sounding
    notes: tuple[str, ...] = ()  # on what was left out or assumed
    warnings: tuple[str, ...] = ()  # why the data may not be what they seem
    line: str = ""  # the file's own name for the line
    stations: Texts | None = None  # and for each sounding
    geometry: tuple[str, ...] = ()  # "hcp", "vcp" or "coaxial" for each frequency; if empty, all are "hcp"

    @property
    def height_of_data(self) -> Floats:
        """The height in a shape that broadcasts with `q`."""
        return self.height[:, None] if self.height.ndim == 1 else self.height

    @property
    def geometry_of_pairs(self) -> Texts:
        """For each frequency, even if `geometry` is empty."""
        return np.array(self.geometry or ["hcp"] * len(self.frequency))

    @property
    def has_datum(self) -> Booleans:
        """In the shape of `q`: where it can be fitted."""
        return is_datum(self.q, self.height_of_data, self.spacing)

    def with_soundings(self, kept: Booleans | Integers) -> "CoilLine":
        """With only the soundings that are marked, or indexed."""
        return replace(
            self,
            q=self.q[kept],
            height=self.height[kept],
            spacing=self.spacing if self.spacing.ndim == 1 else self.spacing[kept],
            record=self.record[kept],
            distance=self.distance[kept],
            stations=None if self.stations is None else self.stations[kept],
        )

    def with_pairs(self, kept: Booleans) -> "CoilLine":
        """With only the frequencies that are marked."""
        if kept.all():
            return self
        return replace(
            self,
            frequency=self.frequency[kept],
            q=self.q[:, kept],
            height=self.height if self.height.ndim == 1 else self.height[:, kept],
            spacing=self.spacing[..., kept],
            geometry=tuple(self.geometry_of_pairs[kept].tolist()),
        )

    def __repr__(self) -> str:
        return summary("CoilLine", self.name, counted(len(self.q), "sounding"), span(self.frequency, "Hz"))
