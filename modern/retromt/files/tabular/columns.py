"""From a table's text to its columns of numbers."""

import re
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from retromt.arrays import Booleans, Floats, Integers
from retromt.errors import InputError
from retromt.files.tabular.cell_numbers import cell_number, decimal_mark
from retromt.files.tabular.cells import cells_without_comments
from retromt.files.tabular.header import Header, Patterns, find_header, with_units

_RULE_CHARACTERS = "-=:"  # of a line drawn under the header


@dataclass(frozen=True, slots=True)
class Column:
    heading: str  # as written
    unit: str  # as its pattern spells it; "" if the heading gives none
    is_logarithmic: bool
    values: Floats  # NaN for an empty cell
    line_numbers: Integers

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

    def take(self, rows: Integers) -> Self:
        """The column with these rows alone."""
        return replace(self, values=self.values[rows], line_numbers=self.line_numbers[rows])


def read_columns(
    text: str, patterns: Patterns, expected: str, most_rows: int, decimal: str | None = None
) -> dict[str, Column]:
    """The columns whose headings fit a pattern, by the pattern's name. Others are ignored.

    The header is the line with the most such headings; `expected` describes it for the error message.
    `decimal` is "point" or "comma", for a table whose numbers do not settle that.
    """
    lines = text.split("\n")
    header = find_header(lines, patterns, expected)
    rows: dict[int, list[str]] = {}  # the cells of the known columns, by line number
    for number, line in enumerate(lines[header.line_number :], start=header.line_number + 1):
        cells = cells_without_comments(line, header.separator)
        if _is_data(cells, header):
            rows[number] = _known_cells(cells, header, number)
        elif not rows and _is_row_of_units(cells, header):
            header = with_units(header, cells, patterns)
        if len(rows) > most_rows:
            raise InputError(f"the table has more than the limit of {most_rows:,} rows")
    if not rows:
        raise InputError("the table has a header and no rows")
    return _columns(header, rows, decimal_mark(rows, header.separator, decimal))


def _is_data(cells: list[str], header: Header) -> bool:
    """A row of data has a digit, and is not the header again."""
    return cells != header.headings and any(re.search(r"\d", cell) for cell in cells)


def _is_row_of_units(cells: list[str], header: Header) -> bool:
    has_text = any(cell.strip(_RULE_CHARACTERS) for cell in cells)
    return has_text and len(cells) == len(header.headings)


def _known_cells(cells: list[str], header: Header, line_number: int) -> list[str]:
    width = len(header.headings)
    is_too_long = any(cells[width:])
    is_too_short = len(cells) <= max(header.meanings)
    if is_too_long or is_too_short:
        raise InputError(f"line {line_number} has {len(cells)} cells, and the header {width}")
    return [cells[index] for index in header.meanings]


def _columns(header: Header, rows: dict[int, list[str]], mark: str) -> dict[str, Column]:
    line_numbers = np.array(list(rows))
    columns = {}
    for place, (index, meaning) in enumerate(header.meanings.items()):
        heading = header.headings[index]
        values = np.array(
            [cell_number(cells[place], mark, number, heading) for number, cells in rows.items()]
        )
        columns[meaning.name] = Column(heading, meaning.unit, meaning.is_logarithmic, values, line_numbers)
    return columns
