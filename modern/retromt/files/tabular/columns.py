"""From a table's text to its columns."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from retromt.arrays import Booleans, Floats, Integers
from retromt.errors import InputError
from retromt.files.tabular.cell_numbers import cell_number, decimal_mark
from retromt.files.tabular.header import find_header, given_header
from retromt.files.tabular.headings import Meaning, Patterns, meaning_of
from retromt.files.tabular.rows import Remark, Rows, rows_below
from retromt.summaries import named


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
    remarks: list[Remark]
    commented_out: int  # rows
    mark: str  # the decimal one

    @property
    def preamble(self) -> str:
        """The remarks above the rows."""
        return "\n".join(text for number, text in self.remarks if number < self.line_numbers[0])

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
    return _columns(rows_below(header, lines, patterns, most_rows), patterns, labels or {}, decimal)


def _columns(rows: Rows, patterns: Patterns, labels: Patterns, decimal: str | None) -> Columns:
    header = rows.header
    line_numbers = np.array(list(rows.cells))
    numeric_cells = {
        number: [cells[index] for index in header.meanings] for number, cells in rows.cells.items()
    }
    mark = decimal_mark(numeric_cells, header.separator, decimal)
    found = Columns({}, {}, [], line_numbers, np.array(rows.block), rows.remarks, rows.commented_out, mark)
    for index, heading in enumerate(header.headings):
        cells = [row[index] for row in rows.cells.values()]
        if meaning := header.meanings.get(index):
            if not meaning.unit and all(cell.endswith("%") for cell in cells if cell):
                meaning = meaning_of(f"{heading} %", patterns) or meaning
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
