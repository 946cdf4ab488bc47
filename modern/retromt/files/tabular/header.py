"""Finding a table's header, or giving it one."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import NamedTuple

from retromt.errors import InputError
from retromt.files.tabular.cells import SEPARATORS, cells_without_comments, is_number_like, split_cells
from retromt.files.tabular.headings import Meaning, Patterns, meaning_of, plain_heading

# These keep the search short in a file that is no table.
_HEADER_WITHIN = 500  # lines
_LONGEST_HEADER = 5000  # characters
_MOST_WORDS_TRIED = 10_000

_FEWEST_KNOWN_HEADINGS = 2  # one might be a word of a title
_MANY_HEADINGS = 3
_MOST_WORDS_IN_A_LATER_HEADER = 100
_COMMENT_MARKS = ("#", "%", "!")
_ROW_OF_NUMBERS = re.compile(r'[\s"|,;]*[-+]?[\d.]')
_UNUSED = ("", "-", "_", "ignore")  # among the names that a user gives


class NoHeaderError(InputError):
    """No line names enough columns."""


@dataclass(frozen=True, slots=True)
class Header:
    line_number: int  # from 1: the rows follow it
    separator: str
    headings: list[str]  # as written
    meanings: dict[int, Meaning]  # by the index of the column, for the headings that fit a pattern
    is_given: bool = False  # by the user, so that it is no line of the file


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
    meaning = cache(partial(meaning_of, patterns=patterns))
    best: _Candidate | None = None
    for number, line in enumerate(lines[:_HEADER_WITHIN], start=1):
        for separator, headings in _readings(line):
            words = [heading for heading in headings if not is_number_like(heading)]
            names = {found.name for word in words if (found := meaning(word))}
            merit = _Merit(len(names), is_uncommented=not line.startswith(_COMMENT_MARKS))
            if len(names) >= _FEWEST_KNOWN_HEADINGS and (best is None or merit > best.merit):
                best = _Candidate(merit, number, separator, headings)
        has_data_begun = best and best.merit.is_uncommented and _ROW_OF_NUMBERS.match(line)
        if has_data_begun or meaning.cache_info().currsize > _MOST_WORDS_TRIED:
            break
    if best is None:
        raise NoHeaderError(f"the format is not known here, and no line is a table's header: {expected}")
    return Header(best.line_number, best.separator, best.headings, _meanings(best.headings, patterns))


def given_header(lines: Sequence[str], names: Sequence[str], patterns: Patterns, labels: Patterns) -> Header:
    """The user's, for the first line that has a number under each name of a quantity, and all below it."""
    for name in names:
        if name not in _UNUSED and not meaning_of(name, {**patterns, **labels}):
            raise InputError(f"--columns: {name!r} is no known heading; a dash passes a column over")
    headings = ["" if name in _UNUSED else name for name in names]
    meanings = _meanings(headings, patterns)
    widths = set()
    for number, line in enumerate(lines[:_HEADER_WITHIN]):
        for separator in SEPARATORS:
            cells = cells_without_comments(line[:_LONGEST_HEADER], separator)
            while cells and not cells[-1] and len(cells) > len(names):
                cells.pop()
            if sum(map(is_number_like, cells)) >= _FEWEST_KNOWN_HEADINGS:
                fits = max(meanings, default=0) < len(cells) <= len(names)
                if fits and any(is_number_like(cells[index]) for index in meanings):
                    return Header(number, separator, headings, meanings, is_given=True)
                widths.add(len(cells))
    found = f"the rows have {max(widths)}" if widths else "the file has no row of numbers"
    raise InputError(f"--columns names {len(names)} columns, and {found}")


def is_another_header(cells: list[str], header: Header, patterns: Patterns) -> bool:
    """Most of its cells are known headings, and they are not this header's."""
    if len(cells) > _MOST_WORDS_IN_A_LATER_HEADER:
        return False
    meanings = {index: found for index, cell in enumerate(cells) if (found := meaning_of(cell, patterns))}
    is_a_header = len(meanings) >= min(_MANY_HEADINGS, len(header.meanings)) and 2 * len(meanings) > len(
        cells
    )
    return is_a_header and not all(_agree(meanings.get(index), one) for index, one in header.meanings.items())


def _agree(later: Meaning | None, first: Meaning) -> bool:
    """The first may have got its unit from the row below it."""
    return later is not None and later in (first, Meaning(first.name, ""))


def with_units(header: Header, units: list[str], patterns: Patterns) -> Header:
    """The header with the row of units below it, which counts as part of it."""
    headings = list(header.headings)
    meanings = dict(header.meanings)
    for index, (heading, unit) in enumerate(zip(header.headings, units, strict=True)):
        meaning = meanings.get(index)
        if meaning and meaning.unit and _has_unit_already(heading, unit, patterns):
            continue
        if unit:
            headings[index] = f"{heading} ({unit})"
        if meaning:
            joined = meaning_of(f"{heading} {unit}", patterns) or meaning_of(unit, patterns)
            if not joined:
                raise InputError(f"the unit {unit!r} of {heading} is not known")
            meanings[index] = replace(joined, name=meaning.name)
    return replace(header, headings=headings, meanings=meanings)


def _readings(line: str) -> list[tuple[str, list[str]]]:
    """The ways to split a line into headings. It may stand in a comment."""
    if len(line) >= _LONGEST_HEADER:
        return []
    if line.startswith(_COMMENT_MARKS):
        line = line.lstrip("".join(_COMMENT_MARKS) + " ")
    return [(separator, split_cells(line, separator)) for separator in SEPARATORS]


def _meanings(headings: list[str], patterns: Patterns) -> dict[int, Meaning]:
    meanings = {}
    heading_by_name: dict[str, str] = {}
    for index, heading in enumerate(headings):
        meaning = meaning_of(heading, patterns)
        if not meaning:
            continue
        if meaning.name in heading_by_name:
            earlier = heading_by_name[meaning.name]
            raise InputError(
                f"the columns {earlier!r} and {heading!r} mean the same: tell them apart, or keep one"
            )
        heading_by_name[meaning.name] = heading
        meanings[index] = meaning
    return meanings


def _has_unit_already(heading: str, unit: str, patterns: Patterns) -> bool:
    stem = plain_heading(heading).removesuffix(plain_heading(unit))
    return meaning_of(stem + unit, patterns) is not None
