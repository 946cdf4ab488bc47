"""From a line of a table to its cells."""

import csv
import re

_ONE_BLANK = " "
_TWO_BLANKS = "  "  # between headings that have single blanks within them
SEPARATORS = ("\t", ";", ",", "|", _TWO_BLANKS, _ONE_BLANK)  # of two that fit a header alike, the first wins

_HASH = r"#(?!DIV/0!|N/A|VALUE!|REF!|NUM!|NAME\?|NULL!)"  # a spreadsheet's error is a cell, and no comment
_COMMENT_LINE = re.compile(rf'[ \t"]*(?:{_HASH}|[%!]|//)')
_REMARK = re.compile(f" {_HASH}")
_STARTS_WITH_NUMBER = re.compile(r"\s*[-+]?[\d.]")
_QUOTED = r'"[^"]*"'
_WORD_WITH_UNIT = r"[^\s(\[]+(?: ?[(\[][^)\]]*[)\]])?"  # such as: rho (ohm m)
_CELL_BETWEEN_BLANKS = re.compile(f"{_QUOTED}|{_WORD_WITH_UNIT}")


def cells_without_comments(line: str, separator: str) -> list[str]:
    """No cells for a comment line, and none for a remark at a line's end."""
    if _COMMENT_LINE.match(line):
        return []
    before_remark, *_ = _REMARK.split(line)
    return split_cells(before_remark, separator)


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
