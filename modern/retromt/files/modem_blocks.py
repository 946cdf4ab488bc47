"""The syntax of ModEM's lists of data.

Six lines that start with > open each block: its kind, time factor, unit, orientation, origin and counts.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from retromt.errors import InputError
from retromt.files.numerals import fortran_numbers
from retromt.files.sensors import Azimuths

IMPEDANCES = {"ZXX": "xx", "ZXY": "xy", "ZYX": "yx", "ZYY": "yy", "TE": "xy", "TM": "yx"}

_OPENING = re.compile(r"^[ \t]*>[ \t]*[A-Za-z]+_\w+[ \t]*\n[ \t]*>[ \t]*exp\b", re.MULTILINE | re.IGNORECASE)
_TRANSMITTER_TYPE = re.compile(r"\+[ \t]*[A-Za-z]+")  # such as "+ MT", above a block
_HEAD_LINES = 6
_COMPONENT = 7  # its column, after the period, the code, latitude, longitude, x, y and z
_SENSORS = 4  # their azimuths may end a row


class Head(NamedTuple):
    kind: str
    convention: str
    unit: str
    orientation: str
    origin: str
    counts: str


class Row(NamedTuple):
    where: str
    period: float
    code: str
    latitude: float
    longitude: float
    north: float  # m
    east: float
    component: str
    values: list[float]  # an impedance has two
    error: float
    azimuths: Azimuths | None


def is_modem(text: str) -> bool:
    return bool(_OPENING.search(text))


def blocks_in(text: str) -> Iterator[tuple[Head, list[Row]]]:
    head: list[str] = []
    rows: list[Row] = []
    closed = [*text.split("\n"), ">"]  # so that the last block ends as the others do
    for number, written in enumerate(closed, start=1):
        line = written.strip()
        if line.startswith(">"):
            if len(head) == _HEAD_LINES:
                yield Head(*head), rows
                head, rows = [], []
            head.append(line[1:].strip())
        elif line and not line.startswith("#") and not _TRANSMITTER_TYPE.fullmatch(line):
            if len(head) != _HEAD_LINES:
                raise InputError(f"line {number} stands before the {_HEAD_LINES} lines that open a block")
            rows.append(_row(line.split(), f"line {number}"))
    if len(head) > 1:
        raise InputError("the file is cut short: it ends in the head of a block")


def _row(words: list[str], where: str) -> Row:
    component = words[_COMPONENT].upper() if len(words) > _COMPONENT else ""
    parts = 2 if component in IMPEDANCES else 1
    if len(words) <= _COMPONENT + parts + 1:
        raise InputError(f"{where} is cut short")
    period, code, *place = words[:_COMPONENT]
    numbers = fortran_numbers(" ".join([period, *place, *words[_COMPONENT + 1 :]]), where).tolist()
    if len(numbers) != len(words) - 2:
        raise InputError(f"{where} is damaged")
    seconds, latitude, longitude, north, east, _depth, *data = numbers
    error, *angles = data[parts:]
    azimuths = None
    if len(angles) == _SENSORS:
        hx, hy, ex, ey = angles
        azimuths = Azimuths(ex, ey, hx, hy)
    return Row(
        where, seconds, code, latitude, longitude, north, east, component, data[:parts], error, azimuths
    )
