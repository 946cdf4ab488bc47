"""From a table's text to its columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from retromt.arrays import Booleans, Floats, Integers
from retromt.errors import InputError
from retromt.files.tabular.cell_numbers import cell_number, decimal_mark
from retromt.files.tabular.cells import cells_without_comments, logical_lines
from retromt.files.tabular.header import Header, find_header, given_header, with_units
from retromt.files.tabular.headings import Meaning, Patterns, meaning_of
from retromt.summaries import named

_RULE_CHARACTERS = "-=:"  # of a line drawn under the header
_DIGIT = re.compile(r"\d")


@dataclass(frozen=True, slots=True)
class Column:
    """Of numbers."""

    heading: str  # as written
    meaning: Meaning
    values: Floats  # NaN for an empty cell
    line_numbers: Integers

    @property
    def unit(self) -> str:
        """As its pattern spells it; "" if the heading gives none."""
        return self.meaning.unit

    def require(self, good: Booleans, what: str) -> None:
        """Refuse the first value that is present and not good."""
        bad = ~good & ~np.isnan(self.values)
        if bad.any():
            line_number = self.line_numbers[bad][0]
            value = self.values[bad][0]
            raise InputError(f"line {line_number}: {self.heading} must be {what}, not {value:g}")

    def require_complete(self) -> None:
        """Refuse the first empty cell."""
        empty = np.isnan(self.values)
        if empty.any():
            raise InputError(f"line {self.line_numbers[empty][0]}: {self.heading} is empty")

    def take(self, rows: Integers | Booleans) -> Self:
        """The column with these rows alone."""
        return replace(self, values=self.values[rows], line_numbers=self.line_numbers[rows])


@dataclass(frozen=True, slots=True)
class Labels:
    """A column whose cells may be any text."""

    heading: str
    meaning: Meaning | None  # None if it fits no pattern
    cells: list[str]


@dataclass(frozen=True, slots=True)
class Columns:
    numbers: dict[str, Column]  # by the name of their pattern
    labels: dict[str, Labels]  # likewise
    unknown: list[Labels]  # those that are not empty
    line_numbers: Integers
    block: Integers  # of each row. A blank line, a comment or the header again begins the next
    preamble: str  # all above the header
    mark: str  # the decimal one

    def numbers_in(self, labels: Labels) -> Column:
        """Raises InputError if a cell is no number."""
        return _column(
            labels.heading, labels.meaning or Meaning("", ""), labels.cells, self.line_numbers, self.mark
        )


def passed_over(columns: Sequence[Labels]) -> list[str]:
    """A note on these columns, if there are any."""
    headings = [repr(column.heading) for column in columns]
    if len(headings) == 1:
        return [f"the column {headings[0]} is not understood, and is passed over"]
    return [f"the columns {named(headings)} are not understood, and are passed over"] if headings else []


def read_columns(
    text: str,
    patterns: Patterns,
    expected: str,
    most_rows: int,
    decimal: str | None = None,
    *,
    labels: Patterns | None = None,
    names: Sequence[str] | None = None,
) -> Columns:
    """Those whose headings fit `patterns` must hold numbers. Those that fit `labels` may hold text.

    The header is the line with the most headings of numbers, unless `names` gives it; `expected` describes it for
    the error message. `decimal` is "point" or "comma", for a table whose numbers do not settle that.
    """
    lines = text.split("\n")
    if names:
        header = given_header(lines, names, patterns, labels or {})
    else:
        header = find_header(lines, patterns, expected)
    rows: dict[int, list[str]] = {}  # by line number
    block = []
    breaks = 0
    for number, line in logical_lines(lines, header.line_number):
        cells = cells_without_comments(line, header.separator) if line else []
        if _is_data(cells, header):
            rows[number] = _whole_row(cells, header, number)
            block.append(breaks)
        elif not rows and _is_row_of_units(cells, header):
            header = with_units(header, cells, patterns)
        else:
            breaks += 1
        if len(rows) > most_rows:
            raise InputError(f"the table has more than the limit of {most_rows:,} rows")
    if not rows:
        raise InputError("the table has a header and no rows")
    preamble = "\n".join(lines[: header.line_number])
    return _columns(header, rows, labels or {}, np.array(block), preamble, decimal)


def _is_data(cells: list[str], header: Header) -> bool:
    """A row of data has a digit, and is not the header again."""
    return cells != header.headings and any(map(_DIGIT.search, cells))


def _is_row_of_units(cells: list[str], header: Header) -> bool:
    has_text = any(cell.strip(_RULE_CHARACTERS) for cell in cells)
    return has_text and len(cells) == len(header.headings)


def _whole_row(cells: list[str], header: Header, line_number: int) -> list[str]:
    """With a cell for each heading."""
    width = len(header.headings)
    is_too_long = any(cells[width:])
    is_too_short = len(cells) <= max(header.meanings)
    if is_too_long or is_too_short:
        raise InputError(f"line {line_number} has {len(cells)} cells, and the header {width}")
    return cells[:width] + [""] * (width - len(cells))


def _columns(
    header: Header,
    rows: dict[int, list[str]],
    labels: Patterns,
    block: Integers,
    preamble: str,
    decimal: str | None,
) -> Columns:
    line_numbers = np.array(list(rows))
    numeric_cells = {number: [cells[index] for index in header.meanings] for number, cells in rows.items()}
    mark = decimal_mark(numeric_cells, header.separator, decimal)
    found = Columns({}, {}, [], line_numbers, block, preamble, mark)
    for index, heading in enumerate(header.headings):
        cells = [row[index] for row in rows.values()]
        if meaning := header.meanings.get(index):
            found.numbers[meaning.name] = _column(heading, meaning, cells, line_numbers, mark)
        elif (meaning := meaning_of(heading, labels)) and meaning.name not in found.labels:
            found.labels[meaning.name] = Labels(heading, meaning, cells)
        elif heading and any(cells):
            found.unknown.append(Labels(heading, None, cells))
    return found


def _column(heading: str, meaning: Meaning, cells: list[str], line_numbers: Integers, mark: str) -> Column:
    if meaning.unit == "percent":
        cells = [cell.removesuffix("%").strip() for cell in cells]
    pairs = zip(cells, line_numbers.tolist(), strict=True)
    values = np.array([cell_number(cell, mark, number, heading) for cell, number in pairs])
    return Column(heading, meaning, values, line_numbers)
