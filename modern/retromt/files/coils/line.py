"""Coil data as they come from a file."""

from dataclasses import dataclass
from typing import Any

from numpy.typing import NDArray

from retromt.arrays import Complexes, Floats
from retromt.summaries import counted, span, summary

COIL_UNITS = {"ppm": 1e-6, "ppt": 1e-3, "percent": 1e-2, "pct": 1e-2}  # as fractions of the primary field

Texts = NDArray[Any]  # of numpy's StringDType, which needs no Python object for each


@dataclass(frozen=True, slots=True)
class CoilLine:
    """Soundings with horizontal coplanar coils along a line, by rising frequency.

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

    @property
    def height_of_data(self) -> Floats:
        """The height in a shape that broadcasts with `q`."""
        return self.height[:, None] if self.height.ndim == 1 else self.height

    def __repr__(self) -> str:
        return summary("CoilLine", self.name, counted(len(self.q), "sounding"), span(self.frequency, "Hz"))
