"""From a text to its tables of coil data. Another header, or a head that says something new, begins the next."""

from collections.abc import Iterator

from retromt.errors import InputError
from retromt.files.coils.cells import Splitter, numbered_lines
from retromt.files.coils.head import Head, read_head
from retromt.files.coils.header import COMMENT_MARKS, Opening, header_in, uncommented, with_units
from retromt.files.coils.limits import check_lines, check_lines_of_text
from retromt.files.coils.rows import Gatherer, Rows
from retromt.files.coils.xyz import name_in_record
from retromt.files.tabular.cells import split_cells
from retromt.summaries import named

_NO_TEXT = ' \t,;|"-=:_+*'  # of an empty row, or of a line drawn between rows


def sections_in(text: str, opening: Opening, decimal: str | None, notes: list[str]) -> Iterator[Rows]:
    """The notes are whole once the last section is taken."""
    check_lines_of_text(sum(text.count(f"\n{mark}") for mark in COMMENT_MARKS))
    prose = _Prose(opening, notes)
    gatherer: Gatherer | None = None
    for number, line in numbered_lines(text, opening.length):
        cells = prose.splitter.row(line, number)
        if cells is None:
            prose.add(number, line)
            continue
        if gatherer is None or prose.has_news:
            is_renamed = prose.settle()
            if gatherer is None or (gatherer.header, gatherer.head) != (prose.header, prose.head):
                if gatherer:
                    yield gatherer.finished()
                gatherer = Gatherer(prose.header, prose.head, decimal)
                is_renamed = True
            if is_renamed:
                gatherer.begin_stretch(prose.name)
        gatherer.add(number, cells)
    if gatherer is None:
        raise InputError("the file has a header and no data")
    prose.close()
    yield gatherer.finished()


class _Prose:
    """What the lines that are no rows have said so far."""

    def __init__(self, opening: Opening, notes: list[str]) -> None:
        self.header = opening.header
        self.splitter = Splitter(opening.header)
        self.head = Head()
        self.name = ""  # of the line or station that the rows belong to
        self.has_news = False
        self._notes = notes
        self._bare_header = opening.header  # without its row of units
        self._may_be_units = True
        self._is_renamed = False
        self._renamings = 0
        self._lines_of_text = 0
        self._passed_over: list[str] = []
        self._waiting = [line for line in opening.lines_above if not self._is_only_a_record(line)]

    def add(self, number: int, line: str) -> None:
        is_a_comment = uncommented(line) != line
        if not is_a_comment and not line.strip(_NO_TEXT):
            return
        self._lines_of_text += 1
        check_lines_of_text(self._lines_of_text)
        self.has_news = True
        if self._is_only_a_record(line) or self._is_a_header(line) or self._is_of_units(line):
            return
        self._waiting.append(line)
        if not is_a_comment and read_head([line], []) == Head():
            self._passed_over.append(f"{number}: {line.strip(_NO_TEXT)[:30]!r}")

    def settle(self) -> bool:
        """Before the next row. Tells whether that begins a line or station."""
        self.head = self.head.updated(read_head(self._waiting, self._notes))
        is_renamed = self._is_renamed
        self._renamings += is_renamed
        check_lines(self._renamings)
        self._waiting = []
        self.has_news = self._may_be_units = self._is_renamed = False
        return is_renamed

    def close(self) -> None:
        if self.head.updated(read_head(self._waiting, self._notes)) != self.head:
            self._notes.append("what the text below the last row says of the coils is passed over")
        if self._passed_over:
            self._notes.append(
                f"text among the rows is passed over, in line {named(self._passed_over, most=3)}"
            )

    def _is_only_a_record(self, line: str) -> bool:
        """One that goes on to speak of the coils is part of the head too."""
        name = name_in_record(line)
        if name is None:
            return False
        self.name = name
        self._is_renamed = True
        return read_head([line], []) == Head()

    def _is_a_header(self, line: str) -> bool:
        is_repeated = (
            tuple(split_cells(uncommented(line), self.header.separator)) == self._bare_header.headings
        )
        header = self._bare_header if is_repeated else header_in(line)
        if header is None or (self._may_be_units and uncommented(line) != line):
            return False
        self._may_be_units = True
        if header != self._bare_header:
            self.header = self._bare_header = header
            self.splitter = Splitter(header)
        return True

    def _is_of_units(self, line: str) -> bool:
        header = with_units(self._bare_header, line) if self._may_be_units else None
        if header:
            self.header = header
            self._may_be_units = False
        return header is not None
