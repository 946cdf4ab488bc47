"""The numbers in a table's cells, with a decimal point or comma, and perhaps marks between thousands."""

import math
import re
import unicodedata
from collections.abc import Mapping

import numpy as np

from retromt.errors import InputError
from retromt.files.numerals import LONGEST_QUOTE

_MARK_BY_NAME = {"point": ".", "comma": ","}
_NAME_OF_MARK = {mark: name for name, mark in _MARK_BY_NAME.items()}
_OTHER_MARK = {".": ",", ",": "."}
_THOUSANDS_MARK = r"[,.' ’]"
_MISSING = {"", "-", "--", "nan", "na", "n/a", "#n/a", "null", "none", "*", "?", "–", "—"}
_PLAIN_NUMBER = re.compile(r"[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?")


def decimal_mark(rows: Mapping[int, list[str]], separator: str, stated: str | None) -> str:
    """The mark that the user has `stated`, or else that of the first number that only one reading fits.

    `rows` has the cells by line number. If nothing settles it, 1.000 is taken as one, unless the cells are
    between semicolons, as they are where the comma is the decimal mark.
    """
    if stated in _MARK_BY_NAME:
        return _MARK_BY_NAME[stated]
    first_doubt = None
    for line_number, cells in rows.items():
        for cell in cells:
            marks: list[str] = re.findall(r"[.,]", cell)
            if not marks:
                continue
            mark = marks[-1]
            if not _is_in_thousands(cell, re.escape(mark)):
                return mark
            if len(marks) > 1:
                return _OTHER_MARK[mark]
            if first_doubt is None and (mark == "," or separator == ";"):
                first_doubt = f"line {line_number}: {cell} may have a decimal mark or a thousands mark"
    if first_doubt:
        raise InputError(f"{first_doubt}: say which with --decimal point or --decimal comma")
    return "."


def cell_number(cell: str, mark: str, line_number: int, heading: str) -> float:
    """The value with this decimal mark, or NaN for a missing one. The line and the heading are for the error."""
    if cell.lower() in _MISSING:
        return np.nan
    value = _finite_number(cell, mark)
    if value is None:
        raise InputError(
            f"line {line_number}: {cell[:LONGEST_QUOTE]!r} under {heading} "
            f"is not a number with a decimal {_NAME_OF_MARK[mark]}"
        )
    return value


def _finite_number(cell: str, mark: str) -> float | None:
    if mark == "." and _PLAIN_NUMBER.fullmatch(cell):  # most are, and this is far quicker
        return None if math.isinf(value := float(cell)) else value
    text = unicodedata.normalize("NFKC", cell)  # such as full-width digits
    text = text.lstrip("'")  # a spreadsheet's mark for text
    text = text.lower().replace("d", "e")  # Fortran's exponent
    whole, found_mark, fraction = text.partition(mark)
    if _is_in_thousands(whole, _THOUSANDS_MARK):
        whole = re.sub(_THOUSANDS_MARK, "", whole)
    if "." in whole:  # a decimal point, where the mark is the comma
        return None
    plain = f"{whole}.{fraction}" if found_mark else whole
    if not _PLAIN_NUMBER.fullmatch(plain):
        return None
    value = float(plain)
    return None if np.isinf(value) else value


def _is_in_thousands(text: str, mark_pattern: str) -> bool:
    """Whether it is a whole number with such a mark before each group of three digits."""
    return bool(re.fullmatch(rf"[-+]?[1-9]\d{{0,2}}(?:{mark_pattern}\d{{3}})+", text))
