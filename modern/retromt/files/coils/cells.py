"""From the lines of a coil table to cells, and from those to numbers. It is quick for what is plain."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from retromt.arrays import Floats
from retromt.errors import InputError
from retromt.files.coils.header import COMMENT_MARKS, Header
from retromt.files.coils.xyz import name_in_record
from retromt.files.tabular.cell_numbers import cell_number
from retromt.files.tabular.cells import cells_without_comments, is_number_like, logical_lines

_BLOCK = 250_000  # characters that are split into lines at a time
_LONGEST_ROW = 100_000
_SUM = r'(?:total|sum|mean|average|median)s?:?"?\s*[,;\t]'  # begins a spreadsheet's last row
_ROW_OF_SUMS = re.compile(rf'[\s"]*{_SUM}', re.IGNORECASE)
_PLAIN_START = re.compile(rf"\s*(?!{_SUM})[^\s{COMMENT_MARKS}]", re.IGNORECASE)
_PLAIN_NUMBER = re.compile(r" *[-+]?[\d.,]+(?:[eE][-+]?\d+)? *")
_COMMENT = re.compile(rf'[\s"]*(?:[{COMMENT_MARKS}](?!N/A|DIV/0!|VALUE!|REF!))')
_FORTRAN_BREAK = re.compile(r"(?<=[\d.])(?=-)|,(?!\d)|(?<!\d),")
_STARTS_WITH_A_LETTER = re.compile(r"\s*[^\W\d]")
_OTHER_MARK = {".": ",", ",": "."}


def numbered_lines(text: str, skipped: int) -> Iterator[tuple[int, str]]:
    """Those after the first `skipped` that are not empty, without holding them all."""
    start = 0
    for _ in range(skipped):
        start = text.find("\n", start) + 1 or len(text)
    while start < len(text):
        end = text.find("\n", start + _BLOCK) + 1 or len(text)
        if end - start > _BLOCK + _LONGEST_ROW:
            raise InputError(f"a row is longer than the limit of {_LONGEST_ROW:,} characters")
        block = text[start:end]
        lines = block.removesuffix("\n").split("\n")
        for number, line in logical_lines(lines, 0) if '"' in block else enumerate(lines, 1):
            if line:
                yield skipped + number, line
        skipped += len(lines)
        start = end


class Splitter:
    """For the lines below one header."""

    def __init__(self, header: Header) -> None:
        self._header = header
        self._width = len(header.headings)
        self._separator = None if header.separator.startswith(" ") else header.separator
        self._first_datum = min(header.parts)
        self._last_known = max([*header.parts, *(index for index, _ in header.roles.values())])

    def row(self, line: str, number: int) -> list[str] | None:
        """A cell for each heading, or None for a line of text."""
        cells = line.split(self._separator)
        is_plain = (
            len(cells) == self._width > 2  # `Line 10` has two
            and _PLAIN_NUMBER.fullmatch(cells[self._first_datum])
            and _PLAIN_START.match(line)
            and '"' not in line
            and "#" not in line
        )
        return cells if is_plain else self._unusual_row(line, number)

    def _unusual_row(self, line: str, number: int) -> list[str] | None:
        if _COMMENT.match(line) or _ROW_OF_SUMS.match(line):
            return None
        cells = cells_without_comments(line, self._header.separator)
        has_data = len(cells) == self._width > 2 and any(map(is_number_like, self._data_in(cells)))
        if not has_data and name_in_record(line) is not None:
            return None
        numbers = sum(map(is_number_like, re.split(r'[\s,;|"]+', line)))
        is_all_stars = "*" in line and len(cells) == self._width and not "".join(cells).strip("*")
        if not numbers and not is_all_stars and not any(map(_starts_as_a_number, self._data_in(cells))):
            return None
        for reading in self._readings(line, cells):
            if len(reading) >= self._width and not any(reading[self._width :]):
                return reading[: self._width]
        if self._separator and self._last_known < len(cells) < self._width:
            return cells + [""] * (self._width - len(cells))
        if not self._separator and _STARTS_WITH_A_LETTER.match(line) and 2 * numbers < self._width - 1:
            return None
        raise InputError(f"line {number} has {len(cells)} values for {self._width} columns")

    def _data_in(self, cells: list[str]) -> list[str]:
        return [cells[index] for index in self._header.parts if index < len(cells)]

    def _readings(self, line: str, cells: list[str]) -> Iterator[list[str]]:
        """Blanks and tabs may stand for each other, and Fortran runs a negative number into the one before."""
        yield cells
        if self._separator in (None, "\t"):
            yield line.split()
            yield line.split("\t")
            yield _FORTRAN_BREAK.sub(" ", line).split()
        if self._separator is None and "." in line and len(cells) == 1:
            yield line.split(",")


def _starts_as_a_number(cell: str) -> bool:
    """And is no heading, as 880Hz_I is."""
    return bool(re.match(r"[-+]?[\d.]*\d(?!.*[hk])", cell, re.IGNORECASE))


class Numerals:
    """Reads cells with one decimal mark. Where it is `lenient`, a cell that only the other mark fits is read too."""

    def __init__(self, mark: str, lenient: bool) -> None:
        self._mark = mark
        self._lenient = lenient

    def numbers(self, cells: Sequence[str], line_numbers: Sequence[int], heading: str, must: bool) -> Floats:
        """NaN for a missing value, and for any other text unless the cells `must` be numbers."""
        joined = "\n".join(cells)
        for misread in (_OTHER_MARK[self._mark], "_"):  # by float, which is thus made to refuse such a cell
            joined = joined.replace(misread, "?")
        plain = joined.replace(",", ".").split("\n")
        try:
            return np.array(plain, dtype=np.float64)
        except ValueError:
            triples = zip(plain, cells, line_numbers, strict=True)
            return np.array([self._number(*triple, heading, must) for triple in triples], dtype=np.float64)

    def _number(self, plain: str, cell: str, line_number: int, heading: str, must: bool) -> float:
        try:
            return float(plain)
        except ValueError:
            cell = cell.strip()
        if not cell.strip("*"):
            return np.nan
        refusals = []
        for mark in (self._mark, _OTHER_MARK[self._mark]) if self._lenient else (self._mark,):
            try:
                return cell_number(cell, mark, line_number, heading)
            except InputError as refusal:
                refusals.append(refusal)
        if must:
            raise refusals[0]
        return np.nan
