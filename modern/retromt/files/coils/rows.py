"""A coil table's rows, gathered into arrays a few thousand at a time."""

from array import array
from dataclasses import dataclass

import numpy as np

from retromt.arrays import Integers
from retromt.files.coils.cells import Numerals
from retromt.files.coils.head import Head
from retromt.files.coils.header import Header
from retromt.files.coils.line import Texts
from retromt.files.tabular.cell_numbers import decimal_mark
from retromt.files.tabular.columns import Column
from retromt.files.tabular.headings import Meaning

_BLOCK = 20_000  # cells
_OF_TEXT = ("line", "station", "name", "geometry", "unit", "keep", "reject")
_MAY_BE_TEXT = ("record", "position", "x", "y", "latitude", "longitude")  # they only label the results
_MOST_UNKNOWN_CELLS = 1_000_000  # that are kept of a long table, in case they name its stations


@dataclass(frozen=True, slots=True)
class Rows:
    """All below one header, for which one head holds."""

    header: Header
    head: Head
    numbers: dict[int, Column]  # by the index of the column
    texts: dict[int, Texts]  # likewise
    line_numbers: Integers
    stretch: Integers  # of each row. A record such as `Line 10` begins the next
    stretch_names: list[str]
    unread: list[int]  # the columns that are not understood, without those that are known to be empty

    def __len__(self) -> int:
        return len(self.line_numbers)

    def column(self, role: str) -> Column | None:
        return self.numbers[self.header.roles[role][0]] if role in self.header.roles else None

    def labels(self, role: str) -> Texts | None:
        return self.texts[self.header.roles[role][0]] if role in self.header.roles else None

    def heading(self, role: str) -> str:
        return self.header.headings[self.header.roles[role][0]]


class Gatherer:
    def __init__(self, header: Header, head: Head, decimal: str | None) -> None:
        self.header = header
        self.head = head
        self._decimal = decimal
        self._mark: str | None = None  # until a number shows it
        self._meanings = {index: Meaning(part.kind, part.unit) for index, part in header.parts.items()}
        self._meanings |= {index: one for index, one in header.roles.values() if one.name not in _OF_TEXT}
        self._strict = [index for index, one in self._meanings.items() if one.name not in _MAY_BE_TEXT]
        self._numbers = {index: array("d") for index in self._meanings}
        of_text = [index for index, meaning in header.roles.values() if meaning.name in _OF_TEXT]
        unknown = header.unknown if header.is_long else []
        self._texts: dict[int, list[Texts]] = {index: [] for index in (*of_text, *unknown)}
        self._line_numbers = array("q")
        self._waiting: list[list[str]] = []
        self._rows_in_a_block = _BLOCK // len(header.headings) + 1
        self._stretch_starts: list[int] = []
        self._stretch_names: list[str] = []

    def begin_stretch(self, name: str) -> None:
        self._stretch_starts.append(len(self._line_numbers))
        self._stretch_names.append(name)

    def add(self, line_number: int, cells: list[str]) -> None:
        self._line_numbers.append(line_number)
        self._waiting.append(cells)
        if len(self._waiting) >= self._rows_in_a_block:
            self._convert()

    def finished(self) -> Rows:
        self._convert()
        line_numbers = np.frombuffer(self._line_numbers, dtype=np.int64)
        numbers = {
            index: Column(
                self.header.headings[index], self._meanings[index], np.frombuffer(values), line_numbers
            )
            for index, values in self._numbers.items()
        }
        texts = {index: np.concatenate(self._texts.pop(index)) for index in list(self._texts)}
        lengths = np.diff([*self._stretch_starts, len(line_numbers)])
        stretch = np.repeat(np.arange(len(lengths)), lengths)
        unread = [index for index in self.header.unknown if index not in texts or (texts[index] != "").any()]
        return Rows(
            self.header, self.head, numbers, texts, line_numbers, stretch, self._stretch_names, unread
        )

    def _convert(self) -> None:
        if not self._waiting:
            return
        line_numbers = self._line_numbers[-len(self._waiting) :]
        is_lenient = self._decimal is None and self.header.separator.isspace() and not self.header.is_long
        numerals = Numerals(self._decimal_mark(line_numbers.tolist()), is_lenient)
        columns = list(zip(*self._waiting, strict=True))
        for index, values in self._numbers.items():
            cells = columns[index]
            if self._is_in_per_cent(index):
                cells = tuple(cell.removesuffix("%") for cell in cells)
            heading = self.header.headings[index]
            values.frombytes(numerals.numbers(cells, line_numbers, heading, index in self._strict).tobytes())
        if len(self._line_numbers) * len(self.header.unknown) > _MOST_UNKNOWN_CELLS:
            self._texts = {
                index: one for index, one in self._texts.items() if index not in self.header.unknown
            }
        for index, blocks in self._texts.items():
            blocks.append(np.array([cell.strip() for cell in columns[index]], dtype=np.dtypes.StringDType()))
        self._waiting = []

    def _is_in_per_cent(self, index: int) -> bool:
        part = self.header.parts.get(index)
        return part is not None and (part.unit == "percent" or part.is_maxmins)

    def _decimal_mark(self, line_numbers: list[int]) -> str:
        """That of the data. While those are whole numbers, the positions have their say."""
        if self._mark:
            return self._mark
        cells = self._cells_under(self._strict, line_numbers)
        if not _have_a_mark(cells):
            cells = self._cells_under(list(self._meanings), line_numbers)
            return decimal_mark(cells, self.header.separator, self._decimal)
        self._mark = decimal_mark(cells, self.header.separator, self._decimal)
        return self._mark

    def _cells_under(self, columns: list[int], line_numbers: list[int]) -> dict[int, list[str]]:
        rows = zip(line_numbers, self._waiting, strict=True)
        return {number: [row[index].strip() for index in columns] for number, row in rows}


def _have_a_mark(cells: dict[int, list[str]]) -> bool:
    return any("." in cell or "," in cell for row in cells.values() for cell in row)
