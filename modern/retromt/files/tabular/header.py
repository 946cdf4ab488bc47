"""Finding a table's header, and what its headings name."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from retromt.errors import InputError
from retromt.files.tabular.cells import SEPARATORS, split_cells

# For each name of a column, a regular expression for its heading's letters and digits in lower case.
# It has a group "unit", and may have a group "log". The first pattern that fits counts.
Patterns = Mapping[str, str]

# These keep the search short in a file that is no table.
_HEADER_WITHIN = 500  # lines
_LONGEST_HEADER = 5000  # characters

_FEWEST_KNOWN_HEADINGS = 2  # one might be a word of a title
_COMMENT_MARKS = ("#", "%", "!")
_ROW_OF_NUMBERS = re.compile(r'[\s"|,;]*[-+]?[\d.]')
_SPELLED_OUT = str.maketrans(
    {"ρ": "rho", "φ": "phi", "ϕ": "phi", "ω": "ohm", "°": "deg", "%": "percent", "σ": "sd", "±": "err"}
)


@dataclass(frozen=True, slots=True)
class Meaning:
    """What a heading says."""

    name: str  # of the pattern that it fits
    unit: str  # "" if it gives none
    is_logarithmic: bool


@dataclass(frozen=True, slots=True)
class Header:
    line_number: int  # from 1
    separator: str
    headings: list[str]  # as written
    meanings: dict[int, Meaning]  # by the index of the column, for the headings that fit a pattern


class _Merit(NamedTuple):
    """How well a line does as the header. Merits compare field by field."""

    known_headings: int
    is_uncommented: bool


class _Candidate(NamedTuple):
    merit: _Merit
    line_number: int
    separator: str
    headings: list[str]


def find_header(lines: Sequence[str], patterns: Patterns, expected: str) -> Header:
    """The line, with its separator, that has the most known headings. `expected` describes it for the error."""
    best: _Candidate | None = None
    for number, line in enumerate(lines[:_HEADER_WITHIN], start=1):
        for candidate in _candidates(line, number, patterns):
            if best is None or candidate.merit > best.merit:
                best = candidate
        if best and best.merit.is_uncommented and _ROW_OF_NUMBERS.match(line):
            break
    if best is None:
        raise InputError(f"the format is not known here, and no line is a table's header: {expected}")
    return Header(best.line_number, best.separator, best.headings, _meanings(best.headings, patterns))


def _candidates(line: str, number: int, patterns: Patterns) -> list[_Candidate]:
    """The ways to read a line as the header, which may stand in a comment."""
    if len(line) >= _LONGEST_HEADER:
        return []
    is_comment = line.startswith(_COMMENT_MARKS)
    if is_comment:
        line = line.lstrip("".join(_COMMENT_MARKS) + " ")
    candidates = []
    for separator in SEPARATORS:
        headings = split_cells(line, separator)
        meanings = [_meaning(heading, patterns) for heading in headings]
        names = {meaning.name for meaning in meanings if meaning}
        if len(names) >= _FEWEST_KNOWN_HEADINGS:
            merit = _Merit(known_headings=len(names), is_uncommented=not is_comment)
            candidates.append(_Candidate(merit, number, separator, headings))
    return candidates


def _meanings(headings: list[str], patterns: Patterns) -> dict[int, Meaning]:
    meanings = {}
    heading_by_name: dict[str, str] = {}
    for index, heading in enumerate(headings):
        meaning = _meaning(heading, patterns)
        if not meaning:
            continue
        if meaning.name in heading_by_name:
            earlier = heading_by_name[meaning.name]
            raise InputError(f"the columns {earlier!r} and {heading!r} mean the same: keep one")
        heading_by_name[meaning.name] = heading
        meanings[index] = meaning
    return meanings


def _meaning(heading: str, patterns: Patterns) -> Meaning | None:
    lower_case = heading.replace("mHz", "millihz").lower()  # only the case tells mHz from MHz
    plain = re.sub(r"[^a-z0-9]", "", lower_case.translate(_SPELLED_OUT))
    for name, pattern in patterns.items():
        found = re.fullmatch(pattern, plain)
        if found:
            return Meaning(name, unit=found["unit"] or "", is_logarithmic=bool(found.groupdict().get("log")))
    return None


def with_units(header: Header, units: list[str], patterns: Patterns) -> Header:
    """The header with the row of units below it, which counts as part of it."""
    headings = list(header.headings)
    meanings = dict(header.meanings)
    for index, meaning in header.meanings.items():
        heading = headings[index]
        unit = units[index]
        if meaning.unit and _has_unit_already(heading, unit, patterns):
            continue
        joined = _meaning(f"{heading} {unit}", patterns) or _meaning(unit, patterns)
        if not joined:
            raise InputError(f"the unit {unit!r} of {heading} is not known")
        meanings[index] = replace(joined, name=meaning.name)
        if unit:
            headings[index] = f"{heading} ({unit})"
    return replace(header, headings=headings, meanings=meanings)


def _has_unit_already(heading: str, unit: str, patterns: Patterns) -> bool:
    stem = heading.lower().removesuffix(unit.lower())
    return _meaning(stem + unit, patterns) is not None
