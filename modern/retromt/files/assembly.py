"""What every format's reader shares: missing values, units, positions, and making the Sounding."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import count

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Complexes, Floats
from retromt.errors import InputError, positive
from retromt.sounding import ELEMENTS, Sounding

FIELD_UNIT = 4e-4 * np.pi  # ohm in one mV/km/nT
MOST_FREQUENCIES = 10_000
NO_IMPEDANCES = "the file has no impedances: 1-D inversion needs Zxy or Zyx, and a tipper is not enough"

_EMPTY = 1e30  # and above; files write 1e32
_FREQUENCY_RANGE = (1e-12, 1e12)  # Hz
_SMALLEST = 1e-30

Rows = Mapping[str, tuple[Floats, Complexes, Floats]]  # by element: frequency, impedance, error


def sounding(
    frequency: Floats,
    impedance: Complexes,
    error: Floats,
    *,
    format: str,
    unit: float = FIELD_UNIT,
    rotation: ArrayLike = 0.0,
    site: str = "",
    position: tuple[str, str] = ("", ""),
    convention: str = "",
    phase_error: Floats | None = None,
    sensor_axes: tuple[float, float, float, float] | None = None,
) -> Sounding:
    """Arrays (frequency, 2, 2) in the file's `unit`. `convention` is its text on the time factor."""
    check_count(len(frequency))
    present = (np.abs(impedance) > _SMALLEST) & (np.abs(impedance) < _EMPTY)
    keep = np.flatnonzero((present[:, 0, 1] | present[:, 1, 0]) & (np.abs(frequency) < _EMPTY))
    if not keep.size:
        raise InputError(NO_IMPEDANCES)
    low, high = _FREQUENCY_RANGE
    if not low <= positive("a frequency", frequency[keep]).min() <= frequency[keep].max() <= high:
        raise InputError(f"a frequency lies outside {low:g} to {high:g} Hz")
    keep = keep[np.argsort(-frequency[keep], kind="stable")]
    if re.search(r"exp\s*\(\s*-|^\s*-", convention, re.IGNORECASE):
        impedance = impedance.conj()
    angles = np.broadcast_to(np.asarray(rotation, dtype=np.float64), frequency.shape)
    latitude, longitude = map(degrees, position)
    if not abs(latitude) <= 90 or not abs(longitude) <= 360 or latitude == longitude == 0:
        place: tuple[float | None, float | None] = (None, None)
    else:
        place = latitude, longitude - 360 * (longitude > 180) + 360 * (longitude < -180)
    return Sounding(
        frequency[keep],
        np.where(present, impedance * unit, complex(np.nan, np.nan))[keep],
        np.where(present & (error > 0) & (error < np.sqrt(_EMPTY)), error * unit, np.nan)[keep],
        np.where(np.abs(angles) <= 720, angles, 0.0)[keep],
        site.strip(),
        *place,
        format,
        None if phase_error is None else np.where(np.isfinite(phase_error), phase_error, np.nan)[keep],
        sensor_axes,
    )


def stated_unit(z_unit: str | None) -> float:
    """The unit of impedances whose file does not settle it."""
    if z_unit not in ("ohm", "field"):
        raise InputError(
            "the impedances may be in ohm or in mV/km/nT: say which with --z-unit ohm or --z-unit field"
        )
    return 1.0 if z_unit == "ohm" else FIELD_UNIT


def check_count(frequencies: int) -> None:
    if frequencies > MOST_FREQUENCIES:
        raise InputError(f"{frequencies:,} frequencies are more than the limit of {MOST_FREQUENCIES:,}")


def blank_tensor(size: int) -> tuple[Complexes, Floats]:
    """Impedances and errors, all missing."""
    check_count(size)
    return np.full((size, 2, 2), np.nan, dtype=np.complex128), np.full((size, 2, 2), np.nan)


def joined(rows: Rows) -> tuple[Floats, Complexes, Floats]:
    """Elements that each list their own frequencies, as one tensor. Repeats are paired in order."""
    places: dict[tuple[float, int], int] = {}
    indices = {}
    for element, (frequency, _, _) in rows.items():
        check_count(len(frequency))
        repeats: dict[float, Iterator[int]] = defaultdict(count)
        keys = [(hz, next(repeats[hz])) for hz in frequency.tolist()]
        indices[element] = [places.setdefault(key, len(places)) for key in keys]
    impedance, error = blank_tensor(len(places))
    for element, (_, values, errors) in rows.items():
        impedance[indices[element], *ELEMENTS[element]] = values
        error[indices[element], *ELEMENTS[element]] = errors
    return np.array([hz for hz, _ in places]), impedance, error


def into_third_quadrant(yx: Complexes) -> Complexes:
    """Resistivity-and-phase files may store yx near +45 degrees. That is decided for the file as a whole."""
    return -yx if np.nansum((yx * (1 - 1j) / np.abs(yx)).real) > 0 else yx


def degrees(text: str) -> float:
    """Decimal or D:M:S, with a sign or a compass letter; NaN if it is neither."""
    angle = re.fullmatch(
        r"([-+]?)(\d+\.?\d*|\.\d+)(?::(\d+\.?\d*)(?::(\d+\.?\d*))?)?([NSEW]?)", "".join(text.upper().split())
    )
    if not angle:
        try:
            return float(text)
        except ValueError:
            return np.nan
    size = float(angle[2]) + float(angle[3] or 0) / 60 + float(angle[4] or 0) / 3600
    return -size if angle[1] == "-" or angle[5] in ("S", "W") else size
