"""What every format's reader gives for a site, and how that becomes a Sounding."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Booleans, Complexes, Floats, Integers
from retromt.errors import InputError, positive
from retromt.files import conventions
from retromt.files.options import Options
from retromt.files.tensors import Tensor, check_count
from retromt.files.units import Unit, settled_unit
from retromt.files.variances import Variance, settled_variance
from retromt.sounding import Sounding
from retromt.summaries import counted
from retromt.tensor import ELEMENTS

EMPTY_FROM = 1e30  # this and above marks a missing value; files write 1e32
MOST_SITES = 10_000  # in one file

_ZERO_UP_TO = 1e-30
_LOWEST_FREQUENCY = 1e-12  # Hz
_HIGHEST_FREQUENCY = 1e12
_LARGEST_ROTATION = 720  # degrees; beyond two turns it is a mark for "unknown"
_DIAGONAL = np.eye(2, dtype=bool)


class NoImpedancesError(InputError):
    def __init__(self, why: str = "1-D inversion needs Zxy or Zyx, and a tipper is not enough") -> None:
        super().__init__(f"the file has no impedances: {why}")


@dataclass(frozen=True, slots=True)
class Record:
    """One site, as its file has it."""

    tensor: Tensor
    format: str
    unit: Unit
    variance: Variance | None = None  # None if the errors are not those of impedances
    site: str = ""
    rotation: ArrayLike = 0.0
    sensor_axes: tuple[float, float, float, float] | None = None
    latitude: float = np.nan
    longitude: float = np.nan
    position: float | None = None  # m along a line
    place: tuple[float, float] | None = None  # m, in the plane from which `position` comes
    convention: str = ""  # the file's text on the time factor
    yx_may_be_turned: bool = False  # to near +45 degrees, as files of resistivities and phases often have it
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


class _Place(NamedTuple):
    latitude: float | None
    longitude: float | None


def check_sites(count: int) -> None:
    if count > MOST_SITES:
        raise InputError(f"the file has more than the limit of {MOST_SITES:,} sites")


def rejected_note(count: int, how: str) -> list[str]:
    return [f"{counted(count, 'value')} left out: {how}"] if count else []


def assemble_sounding(record: Record, options: Options) -> Sounding:
    """The sounding in ohm, by falling frequency, with NaN for all that is missing."""
    tensor = record.tensor
    notes = list(record.notes)
    warnings = list(record.warnings)
    check_count(len(tensor.frequency))
    present = _present(tensor.impedance)
    rows = _usable_rows(tensor.frequency, present)
    unit = settled_unit(record.unit, options, notes, warnings)

    impedance = np.where(present, tensor.impedance * unit, complex(np.nan, np.nan))
    if conventions.is_negative(record.convention, notes):
        impedance = impedance.conj()
    if record.yx_may_be_turned:
        impedance[:, *ELEMENTS["yx"]] = _in_third_quadrant(impedance[:, *ELEMENTS["yx"]])

    has_error = present & (tensor.error > 0) & (tensor.error < np.sqrt(EMPTY_FROM))  # files store its square
    variance = settled_variance(record.variance if has_error.any() else None, options, warnings)
    error = np.where(has_error, tensor.error * unit * (variance.factor if variance else 1), np.nan)
    phase_error = _phase_errors(tensor, error / np.abs(impedance))
    place = _place(record.latitude, record.longitude)
    return Sounding(
        frequency=tensor.frequency[rows],
        impedance=impedance[rows],
        error=error[rows],
        rotation=_angles(record, rows, notes),
        site=record.site.strip(),
        latitude=place.latitude,
        longitude=place.longitude,
        format=record.format,
        phase_error=None if phase_error is None else phase_error[rows],
        sensor_axes=record.sensor_axes,
        position=record.position,
        place=record.place,
        variance=variance and variance.meaning,
        variance_reason=variance.reason if variance else "",
        notes=tuple(notes),
        warnings=tuple(warnings),
    )


def _present(impedance: Complexes) -> Booleans:
    """Zero is missing too, except on the whole diagonal: there it is what a 1-D or 2-D earth has."""
    size = np.abs(impedance)
    is_zero = size <= _ZERO_UP_TO
    has_zero_diagonal = is_zero[:, *ELEMENTS["xx"]] & is_zero[:, *ELEMENTS["yy"]]
    is_zero_diagonal = has_zero_diagonal[:, None, None] & _DIAGONAL
    return (~is_zero | is_zero_diagonal) & (size < EMPTY_FROM)


def _in_third_quadrant(yx: Complexes) -> Complexes:
    """Where most of its phases lie in the first."""
    is_in_the_first = (yx.real >= 0) & (yx.imag >= 0)
    return -yx if 2 * is_in_the_first.sum() > np.isfinite(yx).sum() else yx


def _phase_errors(tensor: Tensor, relative_error: Floats) -> Floats | None:
    """Only for a file that gives them apart."""
    if tensor.phase_error is None:
        return None
    own = np.where(tensor.phase_error < np.sqrt(EMPTY_FROM), tensor.phase_error, relative_error)
    return np.where(np.isfinite(own), own, np.nan)


def _angles(record: Record, rows: Integers, notes: list[str]) -> Floats:
    """One that is missing is taken to be like the others."""
    angles = np.broadcast_to(np.asarray(record.rotation, dtype=np.float64), record.tensor.frequency.shape)[
        rows
    ]
    is_known = np.abs(angles) <= _LARGEST_ROTATION
    usual = float(np.median(angles[is_known])) if is_known.any() else 0.0
    if is_known.any() and not is_known.all():
        notes.append(
            f"{counted(int((~is_known).sum()), 'point')} without an angle taken at {usual:g} degrees"
        )
    return np.where(is_known, angles, usual)


def _usable_rows(frequency: Floats, present: Booleans) -> Integers:
    """The rows that have a frequency and Zxy or Zyx, by falling frequency."""
    has_impedance = present[:, *ELEMENTS["xy"]] | present[:, *ELEMENTS["yx"]]
    has_frequency = np.abs(frequency) < EMPTY_FROM
    rows = np.flatnonzero(has_impedance & has_frequency)
    if not rows.size:
        raise NoImpedancesError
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
