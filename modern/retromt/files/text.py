"""From a file's bytes to text: the one place for it."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from retromt.errors import InputError

MEGABYTE = 1_000_000
LARGEST_FILE = 20 * MEGABYTE  # real soundings take a hundredth of it

_ZIP = b"PK\3\4"
_BINARY_SIGNATURES = {
    _ZIP: "a workbook or archive: unpack it, or save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "an Excel workbook of the old kind: save it as .xlsx or CSV",
    b"\x1f\x8b": "compressed by gzip: unpack it",
    b"Rar!": "a RAR archive: unpack it",
    b"7z\xbc\xaf": "a 7-Zip archive: unpack it",
    b"%PDF": "a PDF document",
    b"\x89HDF": "HDF5, as MTH5 is: export its transfer functions as EDI",
}
_BYTE_ORDER_MARKS = {  # UTF-32 comes first, since one of its marks begins like one of UTF-16
    b"\xff\xfe\0\0": "utf-32",
    b"\0\0\xfe\xff": "utf-32",
    b"\xff\xfe": "utf-16",
    b"\xfe\xff": "utf-16",
}

# Headings for a frequency or a period, which tell a local code page.
_TELLING_WORDS = {"cp1251": ("астота", "ериод"), "gbk": ("频率", "周期")}

# In UTF-16 every other byte of ASCII text is zero, which tells it without a mark.
_SAMPLE_BYTES = 200
_LEAST_ASCII_SHARE = 0.6

_PLAIN_CHARACTERS = str.maketrans(
    {
        "\ufeff": None,  # byte-order mark
        "\u200b": None,  # zero-width space
        "\0": None,
        "\x1a": None,  # DOS's end of file
        "\u2212": "-",  # minus sign
        "\xa0": " ",  # no-break space
        "\u202f": " ",  # narrow no-break space
    }
)
_LINE_ENDS = ("\r\r\n", "\r\n", "\r")  # longest first


@contextmanager
def opened(path: str | os.PathLike[str], largest: int = LARGEST_FILE) -> Iterator[str]:
    """The text of a file of at most `largest` bytes, for use as in `reading`."""
    with reading(os.fspath(path)):
        yield decode(content_of(path, largest))


@contextmanager
def reading(name: str) -> Iterator[None]:
    """Every InputError raised meanwhile gets that name in front.

    Numpy's warnings are off meanwhile: readers compute with missing values, and sort them out last.
    """
    try:
        with np.errstate(all="ignore"):
            yield
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def content_of(path: str | os.PathLike[str], largest: int, largest_archive: int = 0) -> bytes:
    """A zip file may have a greater limit of its own."""
    try:
        with Path(path).open("rb") as file:
            start = file.read(len(_ZIP))
            limit = max(largest, largest_archive) if start == _ZIP else largest
            is_too_large = os.fstat(file.fileno()).st_size > limit
            content = start if is_too_large else start + file.read(limit)
    except OSError as error:
        raise InputError(error.strerror) from None
    if is_too_large or len(content) > limit:  # a pipe has no size
        raise InputError(f"the file is larger than the limit of {limit // MEGABYTE} MB")
    return content


def decode(content: bytes) -> str:
    """Text whose lines end in newlines alone.

    It is UTF-8 or UTF-16, with or without a mark, or marked UTF-32; anything else is taken as Windows-1252, unless
    a Russian or Chinese heading shows another code page.
    """
    for signature, refusal in _BINARY_SIGNATURES.items():
        if content.startswith(signature):
            raise InputError(f"the file is {refusal}")
    wide_encoding = _marked_encoding(content) or _unmarked_utf_16(content)
    try:
        text = content.decode(wide_encoding or "utf-8")
    except UnicodeDecodeError:
        text = content.decode(wide_encoding or _code_page(content), "replace")
    text = text.translate(_PLAIN_CHARACTERS)
    for line_end in _LINE_ENDS:
        text = text.replace(line_end, "\n")
    if not text.strip():
        raise InputError("the file is empty")
    return text


def _code_page(content: bytes) -> str:
    for encoding, words in _TELLING_WORDS.items():
        if any(word.encode(encoding) in content for word in words):
            return encoding
    return "cp1252"


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    return None


def _unmarked_utf_16(content: bytes) -> str | None:
    sample = content[:_SAMPLE_BYTES]
    many = _LEAST_ASCII_SHARE * len(sample) / 2
    even_zeros = sample[0::2].count(0)
    odd_zeros = sample[1::2].count(0)
    if odd_zeros > many > even_zeros:
        return "utf-16-le"
    if even_zeros > many > odd_zeros:
        return "utf-16-be"
    return None
