"""From a file in fixed form to its statements: comments, labels, continuations and INCLUDE."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from retromt_emulation.errors import BadProgramError
from retromt_emulation.fortran.source.refusals import Place, RefusalError, at, not_fortran_77
from retromt_emulation.fortran.source.squeezing import QUOTED, bytes_of, squeezed

CARD_COLUMNS = 72  # those after them held the card's sequence number
_LABEL_COLUMNS = 5
_TEXT_START = 6
_COMMENT_MARKS = ("C", "c", "*", "!", "D", "d")  # a D marks a line for debugging
_TAB_FORM = re.compile(r"(?P<label>[ \d]{0,5})\t(?P<mark>[1-9]?)(?P<text>.*)")
_SEQUENCE_FIELD = re.compile(r"[\w .-]{0,8}|\s*!.*")
_INCLUDE = re.compile(f"INCLUDE({QUOTED})")
_END_OF_FILE_MARK = "\x1a"  # of CP/M and DOS
_FREE_FORM_SUFFIXES = (".f90", ".f95", ".f03", ".f08")
_MOST_BYTES = 4 << 20  # of all files together, with what they include
_MOST_CONTINUATIONS = 255
_DEEPEST_INCLUDE = 16


@dataclass(frozen=True, slots=True)
class Card:
    """One statement, with its continuations."""

    place: Place
    label: str  # or ""
    text: str  # squeezed


@dataclass(slots=True)
class _Open:
    """A statement that may still be continued."""

    place: Place
    label: str
    texts: list[str]


@dataclass(slots=True)
class CardReader:
    columns: int = CARD_COLUMNS
    overlong: list[Place] = field(
        default_factory=list
    )  # lines that seem to hold Fortran past the last column
    files: list[Path] = field(default_factory=list)  # all that were read
    _bytes_read: int = 0

    def read(self, path: Path, depth: int = 0) -> Iterator[Card]:
        for statement in self._statements(path):
            with at(statement.place):
                texts = squeezed(statement.texts)
                for number, text in enumerate(texts):
                    if included := _INCLUDE.fullmatch(text):
                        yield from self._included(path.parent, bytes_of(included[1]).decode(), depth)
                    else:
                        yield Card(statement.place, "" if number else statement.label, text)

    def _included(self, folder: Path, name: str, depth: int) -> Iterator[Card]:
        if depth >= _DEEPEST_INCLUDE:
            raise RefusalError(f"{name} is included over and over")
        if not (folder / name).is_file():
            raise RefusalError(f"the included file {name} is not in {folder}")
        return self.read(folder / name, depth + 1)

    def _statements(self, path: Path) -> list[_Open]:
        statements: list[_Open] = []
        for number, line in enumerate(self._lines(path), 1):
            place = Place(path.name, number)
            card = _without_tabs(line)
            if _is_comment(card[: self.columns]):
                continue
            with at(place):
                self._add(card, place, statements)
        return statements

    def _add(self, card: str, place: Place, statements: list[_Open]) -> None:
        label = "".join(card[:_LABEL_COLUMNS].split())
        mark = card[_LABEL_COLUMNS:_TEXT_START].strip()
        text = card[: self.columns].ljust(self.columns)[_TEXT_START:]
        if label.startswith("#"):
            raise not_fortran_77("a directive for the preprocessor")
        if not re.fullmatch("[0-9]*", label):
            raise RefusalError(
                "columns 1 to 5 hold no label: fixed form is needed, with statements from column 7"
            )
        if "!" not in text and not _SEQUENCE_FIELD.fullmatch(card[self.columns :].rstrip()):
            self.overlong.append(place)
        if mark in ("", "0"):
            statements.append(_Open(place, label.lstrip("0"), [text]))
        elif not statements:
            raise RefusalError("column 6 marks a continuation, but no statement comes before it")
        elif len(statements[-1].texts) > _MOST_CONTINUATIONS:
            raise RefusalError(f"a statement may have {_MOST_CONTINUATIONS} continuations")
        else:
            statements[-1].texts.append(text)

    def _lines(self, path: Path) -> list[str]:
        if path.suffix.lower() in _FREE_FORM_SUFFIXES:
            raise BadProgramError(f"{path.name}: {not_fortran_77('the free form of Fortran 90')}")
        with path.open("rb") as file:
            content = file.read(_MOST_BYTES + 1)
        self.files.append(path)
        self._bytes_read += len(content)
        if self._bytes_read > _MOST_BYTES:
            raise BadProgramError(f"{path.name}: a program may have {_MOST_BYTES >> 20} MB of source")
        text, _, _ = _decoded(content).partition(_END_OF_FILE_MARK)
        if "\0" in text.rstrip("\0"):
            raise BadProgramError(f"{path.name} is no text file")
        return re.split(r"\r*\n|\r", text.rstrip("\0").replace("\f", ""))


def _decoded(content: bytes) -> str:
    is_utf_16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return content.decode("utf-16" if is_utf_16 else "utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")


def _without_tabs(line: str) -> str:
    """A tab leads to column 7, or to column 6 if a digit follows it."""
    found = _TAB_FORM.fullmatch(line)
    if not found:
        return line
    return found["label"].ljust(_LABEL_COLUMNS) + found["mark"].ljust(1) + found["text"]


def _is_comment(card: str) -> bool:
    if card.startswith(_COMMENT_MARKS) or not card.strip():
        return True
    return card.lstrip().startswith("!") and card.index("!") != _LABEL_COLUMNS
