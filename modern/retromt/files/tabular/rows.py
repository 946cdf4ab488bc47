"""Which lines below a header are rows, which give units, and which are remarks."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from retromt.errors import InputError
from retromt.files.tabular.cells import (
    cells_without_comments,
    is_number_like,
    logical_lines,
    split_cells,
    uncommented,
)
from retromt.files.tabular.header import Header, is_another_header, with_units
from retromt.files.tabular.headings import Patterns

_RULE_CHARACTERS = "-=:"  # of a line drawn under the header
_STARTS_LIKE_A_NUMBER = re.compile(r"'?[-+]?[.,]?\d")
_OHM_METRE = re.compile(r"(ohm|[ΩΩ]|ом) +(?=[mм])", re.IGNORECASE)
_MOST_REMARKS = 20_000


class Remark(NamedTuple):
    """A line of text above the header, between the rows or below them."""

    line_number: int
    text: str


@dataclass(slots=True)
class Rows:
    header: Header  # with the units below it
    cells: dict[int, list[str]] = field(default_factory=dict)  # by line number, one for each heading
    block: list[int] = field(default_factory=list)  # of each row. Any other line begins the next
    remarks: list[Remark] = field(default_factory=list)
    commented_out: int = 0  # rows


def rows_below(header: Header, lines: Sequence[str], patterns: Patterns, most_rows: int) -> Rows:
    above = lines[: header.line_number if header.is_given else header.line_number - 1]
    rows = Rows(
        header, remarks=[Remark(number, line) for number, line in enumerate(above, 1) if line.strip()]
    )
    breaks = 0
    for number, line in logical_lines(lines, header.line_number):
        cells = cells_without_comments(line, header.separator) if line else []
        if _is_data(cells, header):
            rows.cells[number] = _whole_row(cells, rows.header, number)
            rows.block.append(breaks)
        else:
            breaks += 1
            _take_other_line(rows, Remark(number, line), is_a_comment=not cells, patterns=patterns)
        if len(rows.cells) > most_rows:
            raise InputError(f"the table has more than the limit of {most_rows:,} rows")
    if not rows.cells:
        raise InputError("the table has a header and no rows")
    return rows


def _is_data(cells: list[str], header: Header) -> bool:
    """Something like a number stands where one belongs."""
    return any(_STARTS_LIKE_A_NUMBER.match(cells[index]) for index in header.meanings if index < len(cells))


def _whole_row(cells: list[str], header: Header, line_number: int) -> list[str]:
    """With a cell for each heading."""
    width = len(header.headings)
    is_too_long = any(cells[width:])
    is_too_short = len(cells) <= max(header.meanings)
    if is_too_long or is_too_short:
        raise InputError(f"line {line_number} has {len(cells)} cells, and the header {width}")
    return cells[:width] + [""] * (width - len(cells))


def _take_other_line(rows: Rows, line: Remark, is_a_comment: bool, patterns: Patterns) -> None:
    if not line.text.strip(f"{_RULE_CHARACTERS}{rows.header.separator} \t"):
        return
    if len(rows.remarks) + rows.commented_out > _MOST_REMARKS:
        raise InputError(f"the table has more than the limit of {_MOST_REMARKS:,} lines that are no rows")
    cells = split_cells(_OHM_METRE.sub(r"\1.", uncommented(line.text)), rows.header.separator)
    has_its_width = len(cells) == len(rows.header.headings)
    if has_its_width and all(is_number_like(cells[index]) for index in rows.header.meanings):
        rows.commented_out += 1
    elif cells == rows.header.headings:
        return
    elif not (has_its_width and not rows.cells and _took_units(rows, cells, is_a_comment, patterns)):
        if is_another_header(cells, rows.header, patterns):
            raise InputError(
                f"line {line.line_number} is another header, with other columns: "
                "put all rows under one header, or each table in a file or sheet of its own"
            )
        rows.remarks.append(line)


def _took_units(rows: Rows, cells: list[str], is_a_comment: bool, patterns: Patterns) -> bool:
    """A comment may have as many words by chance."""
    try:
        rows.header = with_units(rows.header, cells, patterns)
    except InputError:
        if is_a_comment:
            return False
        raise
    return True
