"""From a line of a table to its cells."""

import csv
import re
from collections.abc import Iterator, Sequence

_ONE_BLANK = " "
_TWO_BLANKS = "  "  # between headings that have single blanks within them
SEPARATORS = ("\t", ";", ",", "|", _TWO_BLANKS, _ONE_BLANK)  # of two that fit a header alike, the first wins

_HASH = r"#(?!DIV/0!|N/A|VALUE!|REF!|NUM!|NAME\?|NULL!)"  # a spreadsheet's error is a cell, and no comment
_COMMENT_LINE = re.compile(rf'[ \t"]*(?:{_HASH}|[%!]|//)')
_REMARK = re.compile(f" {_HASH}")
_STARTS_WITH_NUMBER = re.compile(r"\s*[-+]?[\d.]")
_QUOTED = r'"[^"]*"'
_WORD_WITH_UNIT = r"[^\s(\[]+(?: ?[(\[][^)\]]*[)\]])?"  # such as: rho (ohm m)
_UNIT_ALONE = r"[(\[][^)\]]{0,40}[)\]]"
_CELL_BETWEEN_BLANKS = re.compile(f"{_QUOTED}|{_UNIT_ALONE}|{_WORD_WITH_UNIT}")
_NUMBER_LIKE = re.compile(r"'?[-+]?[\d.,' ]*\d[.,]?(?:[ed][-+]?\d+)?%?", re.IGNORECASE)
_OPEN_CELL = re.compile(r'(?:^|[\t;,|]) *"(?:[^"]|"")*$')
_LONGEST_CELL = 50  # lines
_LONGEST_NUMBER = 60  # characters
_LONGEST_LOOK = 1000  # characters, back from a line's end to the quote that is open


def is_number_like(cell: str) -> bool:
    """With either decimal mark."""
    return len(cell) < _LONGEST_NUMBER and _NUMBER_LIKE.fullmatch(cell) is not None


def logical_lines(lines: Sequence[str], start: int) -> Iterator[tuple[int, str]]:
    """From that index on, each with its number. Lines that a quoted cell spans are joined."""
    index = start
    while index < len(lines):
        length = _lines_in_row(lines, index)
        yield index + 1, " ".join(lines[index : index + length])
        index += length


def _lines_in_row(lines: Sequence[str], index: int) -> int:
    """1 too where the quote is never closed, as an inch mark is not."""
    quotes = lines[index].count('"')
    if quotes % 2 and _OPEN_CELL.search(lines[index][-_LONGEST_LOOK:]):
        for length, line in enumerate(lines[index + 1 : index + _LONGEST_CELL], start=2):
            quotes += line.count('"')
            if quotes % 2 == 0:
                return length
    return 1


def cells_without_comments(line: str, separator: str) -> list[str]:
    """No cells for a comment line, and none for a remark at a line's end."""
    if _COMMENT_LINE.match(line):
        return []
    before_remark, *_ = _REMARK.split(line)
    return split_cells(before_remark, separator)


def uncommented(line: str) -> str:
    """Without the marks that make it a comment."""
    return line.lstrip(' \t"').lstrip("#%!/ ") if _COMMENT_LINE.match(line) else line


def split_cells(line: str, separator: str) -> list[str]:
    """The cells, without quotes and outer blanks. A row of numbers may have one blank where its header has two."""
    if separator == _TWO_BLANKS and not _STARTS_WITH_NUMBER.match(line):
        return re.split(r"\s{2,}", line.strip())
    if separator in (_ONE_BLANK, _TWO_BLANKS):
        return [cell.strip('"') for cell in _CELL_BETWEEN_BLANKS.findall(line)]
    reader = csv.reader([line], delimiter=separator, skipinitialspace=True)
    try:
        cells = next(reader, [])
    except csv.Error:
        return [line]
    return [cell.strip() for cell in cells]
