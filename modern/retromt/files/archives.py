"""Zip files, and the workbooks that are such files. Their limits are checked before anything is unpacked."""

import io
import warnings
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from retromt.errors import InputError
from retromt.files.text import LARGEST_FILE, MEGABYTE

LARGEST_ARCHIVE = 100 * MEGABYTE  # both packed and unpacked
MOST_MEMBERS = 10_000

_SIGNATURES = (b"PK\3\4", b"PK\5\6")  # the second opens an empty one
_DIRECTORY_ENTRY = b"PK\1\2"
_WORKBOOK_PART = "xl/workbook.xml"
_OPEN_DOCUMENT_PART = "META-INF/manifest.xml"
_MOST_CELLS = 2_000_000  # of a workbook, with the empty ones before the last of each row
_MOST_SHEETS = 1000
_MOST_ROWS = 200_000  # of a sheet
_BOUNDED_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)  # zipfile unpacks the others without a bound
_OF_A_DAMAGED_ZIP = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OverflowError)


def is_archive(content: bytes) -> bool:
    return content.startswith(_SIGNATURES)


class Archive:
    def __init__(self, content: bytes) -> None:
        if content.count(_DIRECTORY_ENTRY) > 2 * MOST_MEMBERS:  # before its directory is read
            raise _too_many()
        self._content = content
        with _as_damage():
            self._zip = zipfile.ZipFile(io.BytesIO(content))
        self.members = [member for member in self._zip.infolist() if not member.filename.endswith("/")]
        self.size = sum(member.file_size for member in self.members)  # unpacked
        names = self._zip.namelist()
        self.is_workbook = _WORKBOOK_PART in names
        if _OPEN_DOCUMENT_PART in names:
            raise InputError("the file is an OpenDocument sheet: save it as .xlsx or CSV")
        if len(self.members) > MOST_MEMBERS:
            raise _too_many()
        limit = LARGEST_FILE if self.is_workbook else LARGEST_ARCHIVE
        if self.size > limit:
            raise InputError(f"unpacked, the file is larger than the limit of {limit // MEGABYTE} MB")

    def unpacked(self, member: zipfile.ZipInfo, largest: int = LARGEST_FILE) -> bytes:
        if member.file_size > largest:
            raise InputError(f"the file is larger than the limit of {largest // MEGABYTE} MB")
        if member.flag_bits & 1:
            raise InputError("the file is encrypted: unpack it first")
        if member.compress_type not in _BOUNDED_METHODS:
            raise InputError("the file is packed in an unusual way: unpack it first")
        with _as_damage(), self._zip.open(member) as stream:
            return stream.read(member.file_size + 1)

    def sheets(self) -> dict[str, str]:
        """Of a workbook, each as a table with tabs between its cells."""
        import openpyxl

        for member in self.members:  # one that is larger than it says is found here too
            if self.unpacked(member).count(b"<row") > _MOST_ROWS:
                raise InputError(f"a sheet has more than the limit of {_MOST_ROWS:,} rows")
        with _as_damage(Exception), warnings.catch_warnings():  # it raises all kinds, and warns of styles
            warnings.simplefilter("ignore")
            workbook = openpyxl.load_workbook(io.BytesIO(self._content), read_only=True, data_only=True)
            if len(workbook.worksheets) > _MOST_SHEETS:
                raise InputError(f"the workbook has more than the limit of {_MOST_SHEETS:,} sheets")
            cells_left = iter(range(_MOST_CELLS))
            return {sheet.title: "\n".join(_lines(sheet, cells_left)) for sheet in workbook.worksheets}


def _lines(sheet: Any, cells_left: Iterator[int]) -> Iterator[str]:
    sheet.reset_dimensions()  # those that it states may be wrong, or the whole sheet
    for row in sheet.iter_rows():
        for _ in range(len(row) or 1):
            if next(cells_left, None) is None:
                raise InputError(f"the workbook has more than the limit of {_MOST_CELLS:,} cells")
        yield "\t".join(map(_text_of, row))


def _text_of(cell: Any) -> str:
    """As it is shown, where that changes the number."""
    if cell.value is None:
        return ""
    if isinstance(cell.value, int | float) and cell.number_format.endswith("%"):
        return f"{100 * cell.value:.12g}%"
    return " ".join(str(cell.value).replace('"', "'").split())


def _too_many() -> InputError:
    return InputError(f"the archive has more than the limit of {MOST_MEMBERS:,} files")


@contextmanager
def _as_damage(kinds: type[Exception] | tuple[type[Exception], ...] = _OF_A_DAMAGED_ZIP) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except kinds:
        raise InputError("the archive or workbook is damaged or cut short") from None
