"""Finding a coil table's header, or giving it one."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from retromt.errors import InputError
from retromt.files.coils.headings import (
    ALTIMETERS,
    IN_PHASE,
    OF_NO_EFFECT,
    QUADRATURE,
    SPACING,
    NotCoilDataError,
    Part,
    sense_of,
)
from retromt.files.tabular.cells import SEPARATORS, is_number_like, logical_lines, split_cells
from retromt.files.tabular.headings import Meaning, plain_heading

COMMENT_MARKS = "/#%!"

_LONGEST_HEADER = 20_000  # characters
_MAY_NAME_A_QUADRATURE = re.compile(r"q|op|out|im", re.IGNORECASE)
_UNUSED = ("", "-", "_", "ignore")  # among the names that a user gives
_AXES = ("frequency", "period")
_ONLY_ONCE = (*_AXES, SPACING, "geometry", "unit")
_NEED_THEIR_UNIT = (*_AXES, SPACING, *ALTIMETERS, "x", "y", "position")
_NO_UNIT = re.compile(r"[-=:\s()\[\]]*")


@dataclass(frozen=True, slots=True)
class Header:
    separator: str
    headings: tuple[str, ...]  # as written
    parts: dict[int, Part] = field(default_factory=dict)  # by the index of the column
    roles: dict[str, tuple[int, Meaning]] = field(default_factory=dict)  # the other known columns, by name
    unknown: list[int] = field(default_factory=list)

    @property
    def is_long(self) -> bool:
        """A row holds one frequency, and not all those of a sounding."""
        return any(axis in self.roles for axis in _AXES)


@dataclass(frozen=True, slots=True)
class Opening:
    header: Header
    lines_above: Sequence[str]
    length: int  # in lines, with the header's own


class _Reading(NamedTuple):
    """Of a line as a header."""

    separator: str
    headings: list[str]
    known: int  # of the headings
    unknown: int
    is_commented: bool

    @property
    def is_plausible(self) -> bool:
        """A sentence may name both parts too, but seldom a frequency, and hardly a numbered pair."""
        senses = list(map(sense_of, self.headings))
        has_an_axis = any(isinstance(sense, Meaning) and sense.name in _AXES for sense in senses)
        has_numbers = any(isinstance(sense, Part) and sense.pair.number is not None for sense in senses)
        is_prose = self.separator == " " and self.known < self.unknown
        return has_numbers or (has_an_axis and not is_prose)

    def beats(self, earlier: "_Reading") -> bool:
        if self.is_plausible and not self.is_commented:
            return True
        if earlier.is_plausible and not earlier.is_commented:
            return False
        return self.known >= earlier.known


def find_header(lines: Sequence[str]) -> Opening | None:
    """Of the lines above the first row, the one that does best as a header."""
    best: _Reading | None = None
    first_line = end = 0
    numbered = list(logical_lines(lines, 0))
    next_numbers = [number for number, _ in numbered[1:]] + [len(lines) + 1]
    for (number, line), next_number in zip(numbered, next_numbers, strict=True):
        reading = _best_reading(line)
        if reading and (best is None or reading.beats(best)):
            best, first_line, end = reading, number, next_number
        elif best and _is_a_row(line, fewest_numbers=best.known / 2):
            break
    if best is None:
        return None
    return Opening(_header(best.separator, best.headings), lines[: first_line - 1], end - 1)


def header_in(line: str) -> Header | None:
    """For a line among the rows."""
    reading = _best_reading(line)
    if reading is None or not reading.is_plausible:
        return None
    return _header(reading.separator, reading.headings)


def given_header(lines: Sequence[str], names: Sequence[str]) -> Opening:
    """The user's, for the first line that has a cell for each name and numbers under the data."""
    for name in names:
        if name not in _UNUSED and not sense_of(name):
            raise InputError(f"--columns: {name!r} is no known heading; a dash passes a column over")
    headings = ["" if name in _UNUSED else name for name in names]
    if not _has_both_parts(headings):
        raise InputError("--columns must name in-phase and quadrature, as in frequency,in_phase,quadrature")
    of_data = _header(" ", headings).parts
    widths = set()
    for index, line in enumerate(lines):
        if line.lstrip().startswith(tuple(COMMENT_MARKS)):
            continue
        for separator in SEPARATORS:
            cells = split_cells(line[:_LONGEST_HEADER], separator)
            while len(cells) > len(names) and not cells[-1]:
                cells.pop()
            if len(cells) == len(names) and any(is_number_like(cells[column]) for column in of_data):
                return Opening(_header(separator, headings), lines[:index], index)
            if sum(map(is_number_like, cells)) > 1:
                widths.add(len(cells))
    found = f"the rows have {max(widths)}" if widths else "the file has no row of numbers"
    raise InputError(f"--columns names {len(names)} columns, and {found}")


def with_units(header: Header, line: str) -> Header | None:
    """The header with this row of units below it. None if the line is no such row."""
    units = split_cells(uncommented(line), header.separator)
    if len(units) != len(header.headings) or any(map(is_number_like, units)):
        return None
    is_a_remark = uncommented(line) != line and not any(map(_joined, header.headings, units))
    if is_a_remark:
        return None
    return _header(header.separator, list(map(_with_unit, header.headings, units)))


def uncommented(line: str) -> str:
    stripped = line.lstrip(" ")
    is_a_comment = stripped.startswith(tuple(COMMENT_MARKS)) and not re.match(r"%\s*[,;%]", stripped)
    return stripped.lstrip(COMMENT_MARKS).lstrip(" ") if is_a_comment else line


def _joined(heading: str, unit: str) -> str | None:
    """If the two make a known heading."""
    joined = f"{heading} ({unit})"
    return joined if plain_heading(unit) and sense_of(joined) else None


def _with_unit(heading: str, unit: str) -> str:
    sense = sense_of(heading)
    if _NO_UNIT.fullmatch(unit) or sense is None:
        return _joined(heading, unit) or heading
    if joined := _joined(heading, unit):
        return joined
    plain = plain_heading(unit)
    is_repeated = plain_heading(heading).endswith(plain) or plain == sense.unit
    if is_repeated or (isinstance(sense, Meaning) and sense.name not in _NEED_THEIR_UNIT):
        return heading
    raise NotCoilDataError(
        f"the unit {unit[:20]!r} below {heading} is not known, or contradicts that heading"
    )


def _best_reading(line: str) -> _Reading | None:
    """By the separator whose known headings most outnumber the others."""
    if len(line) > _LONGEST_HEADER or not _MAY_NAME_A_QUADRATURE.search(line):
        return None
    readings = []
    for separator in SEPARATORS:
        headings = split_cells(uncommented(line), separator)
        if _has_both_parts(headings):
            known = sum(sense_of(heading) is not None for heading in headings)
            unknown = sum(map(bool, headings)) - known
            readings.append(_Reading(separator, headings, known, unknown, uncommented(line) != line))
    return max(readings, key=lambda reading: reading.known - reading.unknown, default=None)


def _has_both_parts(headings: Sequence[str]) -> bool:
    senses = [sense_of(heading) for heading in headings if not is_number_like(heading)]
    return {sense.kind for sense in senses if isinstance(sense, Part)} >= {IN_PHASE, QUADRATURE}


def _is_a_row(line: str, fewest_numbers: float) -> bool:
    words = re.split(r'[\s,;|"]+', line[:_LONGEST_HEADER])
    return uncommented(line) == line and sum(map(is_number_like, words)) >= max(fewest_numbers, 2)


def _header(separator: str, headings: Sequence[str]) -> Header:
    header = Header(separator, tuple(headings))
    senses = {index: sense_of(heading) for index, heading in enumerate(headings) if heading}
    is_wide = any(isinstance(sense, Part) and sense.pair.number is not None for sense in senses.values())
    for index, sense in senses.items():
        if sense is None or (is_wide and _is_of_a_long_table(sense)):
            header.unknown.append(index)
        elif isinstance(sense, Part):
            header.parts[index] = sense
        elif sense.name in header.roles:
            if sense.name in _ONLY_ONCE:
                earlier, _ = header.roles[sense.name]
                raise InputError(
                    f"the columns {headings[earlier]!r} and {headings[index]!r} mean the same: keep one"
                )
            header.unknown.append(index)
        elif sense.name != OF_NO_EFFECT:
            header.roles[sense.name] = (index, sense)
    return header


def _is_of_a_long_table(sense: Part | Meaning) -> bool:
    return sense.pair.number is None if isinstance(sense, Part) else sense.name in _AXES
