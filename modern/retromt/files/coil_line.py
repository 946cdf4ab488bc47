"""Coil data as they come from a file."""

from dataclasses import dataclass

from retromt.arrays import Complexes, Floats
from retromt.summaries import counted, span, summary

COIL_UNITS = {"ppm": 1e-6, "ppt": 1e-3, "percent": 1e-2, "pct": 1e-2}  # as fractions of the primary field


@dataclass(frozen=True, slots=True)
class CoilLine:
    """Soundings with horizontal coplanar coils along a line, by rising frequency.

    `q` is the secondary field as a fraction of the primary one: in-phase + i quadrature. A table gives a line
    of one sounding. NaN marks what the file does not give.
    """

    name: str  # of the file, without its ending
    frequency: Floats  # Hz
    q: Complexes  # (sounding, frequency)
    height: Floats  # m above the ground, for each sounding
    spacing: Floats  # m between the coils, for each frequency
    record: Floats  # each sounding's number: the file's own, or else counted from 1
    distance: Floats  # m along the line, for each sounding
    notes: tuple[str, ...] = ()  # on what was left out

    def __repr__(self) -> str:
        return summary("CoilLine", self.name, counted(len(self.q), "sounding"), span(self.frequency, "Hz"))
