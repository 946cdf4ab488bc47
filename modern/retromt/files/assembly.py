"""What every format's reader ends with: gathering the tensor, and making a Sounding of it."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Booleans, Complexes, Floats, Integers
from retromt.errors import InputError, positive
from retromt.files.units import FIELD_UNIT
from retromt.sounding import Sounding
from retromt.tensor import ELEMENTS

MOST_FREQUENCIES = 10_000
"""The most frequencies that a sounding may have. A file with more is refused."""

NO_IMPEDANCES = "the file has no impedances: 1-D inversion needs Zxy or Zyx, and a tipper is not enough"
EMPTY_FROM = 1e30  # this and above marks a missing value; files write 1e32

_ZERO_UP_TO = 1e-30  # an impedance of zero is missing too
_LOWEST_FREQUENCY = 1e-12  # Hz
_HIGHEST_FREQUENCY = 1e12
_LARGEST_ROTATION = 720  # degrees; beyond two turns it is a mark for "unknown"
_NEGATIVE_TIME_FACTOR = re.compile(r"exp\s*\(\s*-|^\s*-", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Element:
    """One element of the tensor, at frequencies of its own."""

    frequency: Floats  # Hz
    impedance: Complexes
    error: Floats


@dataclass(frozen=True, slots=True)
class Tensor:
    """The impedances of a file, in its own order and unit, with its own marks for what is missing."""

    frequency: Floats  # Hz
    impedance: Complexes  # (frequency, 2, 2)
    error: Floats  # (frequency, 2, 2)

    @classmethod
    def blank(cls, frequency: Floats) -> Self:
        """With all values missing, for a reader to fill in."""
        check_count(len(frequency))
        shape = (len(frequency), 2, 2)
        return cls(frequency, np.full(shape, np.nan, dtype=np.complex128), np.full(shape, np.nan))


class _Place(NamedTuple):
    latitude: float | None
    longitude: float | None


class _Occurrence(NamedTuple):
    frequency: float
    repeats_before: int


def check_count(frequencies: int) -> None:
    """Refuse more frequencies than a sounding may have."""
    if frequencies > MOST_FREQUENCIES:
        raise InputError(f"{frequencies:,} frequencies are more than the limit of {MOST_FREQUENCIES:,}")


def into_third_quadrant(yx: Complexes) -> Complexes:
    """Resistivity-and-phase files may store yx near +45 degrees. That is decided for the file as a whole."""
    nearness_to_45_degrees = (yx * (1 - 1j) / np.abs(yx)).real
    return -yx if np.nansum(nearness_to_45_degrees) > 0 else yx


def join_elements(elements: Mapping[str, Element]) -> Tensor:
    """One tensor from elements that each list their own frequencies. Repeats are paired in order."""
    row_of: dict[_Occurrence, int] = {}
    rows_of_element = {}
    for name, element in elements.items():
        check_count(len(element.frequency))
        occurrences = _occurrences(element.frequency)
        for occurrence in occurrences:
            row_of.setdefault(occurrence, len(row_of))
        rows_of_element[name] = [row_of[occurrence] for occurrence in occurrences]

    tensor = Tensor.blank(np.array([occurrence.frequency for occurrence in row_of]))
    for name, element in elements.items():
        tensor.impedance[rows_of_element[name], *ELEMENTS[name]] = element.impedance
        tensor.error[rows_of_element[name], *ELEMENTS[name]] = element.error
    return tensor


def _occurrences(frequencies: Floats) -> list[_Occurrence]:
    seen: Counter[float] = Counter()
    occurrences = []
    for frequency in frequencies.tolist():
        occurrences.append(_Occurrence(frequency, seen[frequency]))
        seen[frequency] += 1
    return occurrences


def assemble_sounding(
    tensor: Tensor,
    *,
    format: str,
    unit: float = FIELD_UNIT,
    rotation: ArrayLike = 0.0,
    site: str = "",
    latitude: float = np.nan,
    longitude: float = np.nan,
    convention: str = "",
    phase_error: Floats | None = None,
    sensor_axes: tuple[float, float, float, float] | None = None,
) -> Sounding:
    """The sounding in ohm, by falling frequency, with NaN for all that is missing.

    `unit` is that of the tensor, in ohm. `convention` is the file's text on the time factor.
    """
    check_count(len(tensor.frequency))
    size = np.abs(tensor.impedance)
    present = (size > _ZERO_UP_TO) & (size < EMPTY_FROM)
    rows = _usable_rows(tensor.frequency, present)

    impedance = tensor.impedance
    if _NEGATIVE_TIME_FACTOR.search(convention):
        impedance = impedance.conj()
    impedance = np.where(present, impedance * unit, complex(np.nan, np.nan))

    has_error = present & (tensor.error > 0) & (tensor.error < np.sqrt(EMPTY_FROM))  # files store its square
    error = np.where(has_error, tensor.error * unit, np.nan)
    if phase_error is not None:
        phase_error = np.where(np.isfinite(phase_error), phase_error, np.nan)[rows]

    angles = np.broadcast_to(np.asarray(rotation, dtype=np.float64), tensor.frequency.shape)
    angles = np.where(np.abs(angles) <= _LARGEST_ROTATION, angles, 0.0)
    place = _place(latitude, longitude)
    return Sounding(
        frequency=tensor.frequency[rows],
        impedance=impedance[rows],
        error=error[rows],
        rotation=angles[rows],
        site=site.strip(),
        latitude=place.latitude,
        longitude=place.longitude,
        format=format,
        phase_error=phase_error,
        sensor_axes=sensor_axes,
    )


def _usable_rows(frequency: Floats, present: Booleans) -> Integers:
    """The rows that have a frequency and Zxy or Zyx, by falling frequency."""
    has_impedance = present[:, *ELEMENTS["xy"]] | present[:, *ELEMENTS["yx"]]
    has_frequency = np.abs(frequency) < EMPTY_FROM
    rows = np.flatnonzero(has_impedance & has_frequency)
    if not rows.size:
        raise InputError(NO_IMPEDANCES)
    used = positive("a frequency", frequency[rows])
    if used.min() < _LOWEST_FREQUENCY or used.max() > _HIGHEST_FREQUENCY:
        raise InputError(f"a frequency lies outside {_LOWEST_FREQUENCY:g} to {_HIGHEST_FREQUENCY:g} Hz")
    return rows[np.argsort(-used, kind="stable")]


def _place(latitude: float, longitude: float) -> _Place:
    """With the longitude between -180 and 180. Files that do not know their place give 0, 0."""
    is_on_earth = abs(latitude) <= 90 and abs(longitude) <= 360
    if not is_on_earth or latitude == longitude == 0:
        return _Place(None, None)
    if longitude > 180:
        return _Place(latitude, longitude - 360)
    if longitude < -180:
        return _Place(latitude, longitude + 360)
    return _Place(latitude, longitude + 0.0)  # turns -0 into 0
