"""A line of coil soundings as an XYZ file, in BGR's helicopter form or in MaxMin's.

Both have a head, a line of headings, and a row of numbers for each sounding.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from retromt.arrays import Complexes, Floats
from retromt.errors import InputError, positive
from retromt.files.coil_line import COIL_UNITS, CoilLine
from retromt.files.numerals import fortran_numbers

_HEADINGS = re.compile(
    r"^[/ \t]*(?P<headings>(?:\S+[ \t]+)*?(?:REAL_1|[\d.]+HZ_I)\b.*)", re.MULTILINE | re.IGNORECASE
)
_HEADINGS_WITHIN = 100_000  # characters; keeps the search short in a large file of another kind
_ROW = re.compile(r"\s*[-+.\d*]")
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")
_HEIGHT_HEADINGS = ("ALT", "HEIGHT", "H_RADAR", "H_LASER")  # the later, the better

_COPLANAR = 1  # BGR's code for horizontal coplanar coils
_MAXMIN_IN_PHASE = re.compile(r"(?P<frequency>\d+\.?\d*)HZ_I")
_MAXMIN_SPACING = re.compile(r"COIL SEPARATION[ :=]*(?P<length>\d+\.?\d*) *(?P<feet>F?)", re.IGNORECASE)
_FOOT = 0.3048  # m


class _Channel(NamedTuple):
    """The headings of one frequency's data."""

    in_phase: str
    quadrature: str


@dataclass(frozen=True, slots=True)
class _Instrument:
    """What a file says of its coils. One spacing or geometry may stand for all channels."""

    channels: list[_Channel]
    frequency: Floats  # Hz
    spacing: Floats  # m
    geometry: Floats  # BGR's codes
    unit: str  # of the data


def is_xyz(text: str) -> bool:
    return bool(_HEADINGS.search(text[:_HEADINGS_WITHIN]))


def parse_xyz(text: str, name: str, unit: str | None) -> CoilLine:
    """The channels with horizontal coplanar coils. A note names each of the others."""
    heading_line = next(_HEADINGS.finditer(text[:_HEADINGS_WITHIN]))
    head = text[: heading_line.start()]
    headings = heading_line["headings"].upper().split()
    table = _table(text[heading_line.end() :], len(headings), first_line=head.count("\n") + 1)
    table[np.isin(table, _entry(head, "DUMMY"))] = np.nan
    columns = dict(zip(headings, table.T, strict=True))

    instrument = _bgr(head, unit) if "REAL_1" in columns else _maxmin(head, headings, unit)
    _check_instrument(instrument, headings)
    frequency = positive("a frequency", instrument.frequency)
    is_coplanar = np.broadcast_to(instrument.geometry == _COPLANAR, frequency.shape)
    kept = [index for index in np.argsort(frequency) if is_coplanar[index]]
    if not kept:
        raise InputError("no frequency has horizontal coplanar coils, the only geometry that is supported")

    channels = [instrument.channels[index] for index in kept]
    counted = np.arange(1.0, len(table) + 1)
    return CoilLine(
        name=name,
        frequency=frequency[kept],
        q=_secondary_field(columns, channels, instrument.unit),
        height=_height(columns, len(table)),
        spacing=np.broadcast_to(instrument.spacing, frequency.shape)[kept],
        record=columns.get("RECORD", counted),
        distance=_distance(x=columns.get("X", counted), y=columns.get("Y", np.zeros(len(table)))),
        notes=tuple(
            f"{left_out:g} Hz is left out: its coils are not horizontal and coplanar"
            for left_out in frequency[~is_coplanar]
        ),
    )


def _table(text: str, width: int, first_line: int) -> Floats:
    """The lines that start like a number; the others are comments, or the names of lines."""
    rows = []
    for number, line in enumerate(text.split("\n"), start=first_line):
        if not _ROW.match(line):
            continue
        row = fortran_numbers(_DECIMAL_COMMA.sub(".", line), f"line {number}")
        if len(row) != width:
            raise InputError(f"line {number} has {len(row)} values for {width} columns")
        rows.append(row)
    if not rows:
        raise InputError("the file has a header and no data")
    return np.array(rows)


def _entry(head: str, key_pattern: str, default: float = np.nan) -> Floats:
    """The numbers on the line below "/KEY"."""
    found = re.search(
        rf"^/(?P<key>{key_pattern})[ \t]*\n/(?P<numbers>.*)", head, re.MULTILINE | re.IGNORECASE
    )
    if not found or not found["numbers"].strip():
        return np.array([default])
    return fortran_numbers(found["numbers"], f"the header's {found['key'].upper()}")


def _bgr(head: str, unit: str | None) -> _Instrument:
    """The head lists the frequencies, and the headings count them: REAL_1, QUAD_1, ..."""
    frequency = _entry(head, "FREQUENCY")
    spacing = _entry(head, "COILSEP[AE]RATION")
    geometry = _entry(head, "COILGEOMETRY", default=_COPLANAR)
    unit_factor = _entry(head, "UNITFACTOR", default=1)[0]
    if unit_factor != 1 and unit is None:
        raise InputError("the header's UNITFACTOR is not 1: give the data's unit with --unit")
    channels = [_Channel(f"REAL_{number}", f"QUAD_{number}") for number in range(1, len(frequency) + 1)]
    return _Instrument(channels, frequency, spacing, geometry, unit or "ppm")


def _maxmin(head: str, headings: list[str], unit: str | None) -> _Instrument:
    """The headings name the frequencies: 110HZ_I, 110HZ_Q, ..."""
    channels = []
    frequencies = []
    for heading in headings:
        found = _MAXMIN_IN_PHASE.fullmatch(heading)
        if found:
            channels.append(_Channel(heading, f"{found['frequency']}HZ_Q"))
            frequencies.append(float(found["frequency"]))
    return _Instrument(
        channels,
        frequency=np.array(frequencies),
        spacing=np.array([_maxmin_spacing(head)]),
        geometry=np.array([_COPLANAR]),
        unit=unit or "percent",
    )


def _maxmin_spacing(head: str) -> float:
    found = _MAXMIN_SPACING.search(head)
    if not found:
        return np.nan
    length = float(found["length"])
    return length * _FOOT if found["feet"] else length


def _check_instrument(instrument: _Instrument, headings: list[str]) -> None:
    channels = instrument.channels
    has_columns = all(one.in_phase in headings and one.quadrature in headings for one in channels)
    one_or_each = (1, len(channels))
    counts_fit = len(instrument.spacing) in one_or_each and len(instrument.geometry) in one_or_each
    if not (channels and has_columns and counts_fit):
        raise InputError("the header's frequencies, spacings and geometries do not match the columns")


def _secondary_field(columns: Mapping[str, Floats], channels: list[_Channel], unit: str) -> Complexes:
    """(sounding, channel), as a fraction of the primary field."""
    by_channel = [columns[channel.in_phase] + 1j * columns[channel.quadrature] for channel in channels]
    return np.array(by_channel, dtype=np.complex128).T * COIL_UNITS[unit]


def _height(columns: Mapping[str, Floats], soundings: int) -> Floats:
    """For each sounding, from the best altimeter that gives a positive value."""
    height = np.full(soundings, np.nan)
    for heading in _HEIGHT_HEADINGS:
        if heading in columns:
            height = np.where(columns[heading] > 0, columns[heading], height)
    return height


def _distance(x: Floats, y: Floats) -> Floats:
    """Along the track. A step to or from a missing position counts as zero."""
    steps = np.hypot(np.diff(x), np.diff(y))
    return np.append(0, np.cumsum(np.nan_to_num(steps)))
