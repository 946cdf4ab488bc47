"""From a file's bytes to text, and from text to numbers: the one place for each."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from retromt.arrays import Floats
from retromt.errors import InputError

LARGEST_FILE = 20_000_000  # bytes; real soundings take a hundredth of it

_MARKS = {b"\xff\xfe\0\0": "utf-32", b"\0\0\xfe\xff": "utf-32", b"\xff\xfe": "utf-16", b"\xfe\xff": "utf-16"}
_BINARY = {
    b"PK\3\4": "a workbook or archive",
    b"\xd0\xcf\x11\xe0": "an Excel workbook",
    b"\x1f\x8b": "compressed",
}
_PLAIN = str.maketrans(
    {"\ufeff": None, "\u200b": None, "\0": None, "\x1a": None, "\u2212": "-", "\xa0": " ", "\u202f": " "}
)


@contextmanager
def opened(path: str | os.PathLike[str], largest: int = LARGEST_FILE) -> Iterator[str]:
    """The file's text, with newlines alone. Every InputError raised meanwhile gets the file's name."""
    try:
        try:
            with Path(path).open("rb") as file:
                content = file.read(largest + 1)
        except OSError as error:
            raise InputError(error.strerror) from None
        if len(content) > largest:
            raise InputError(f"the file is larger than the limit of {largest // 10**6} MB")
        with np.errstate(all="ignore"):
            yield decode(content)
    except InputError as error:
        raise InputError(f"{os.fspath(path)}: {error}") from None


def decode(content: bytes) -> str:
    """UTF-8, UTF-16 or UTF-32, with or without a mark; anything else is taken as Windows-1252."""
    for magic, kind in _BINARY.items():
        if content.startswith(magic):
            raise InputError(f"the file is {kind}: unpack it, or save the sheet as CSV")
    encoding = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    for start, name in ((1, "utf-16-le"), (0, "utf-16-be")):
        if not encoding and content[start:200:2].count(0) > 0.6 * len(content[:200]) / 2 > content[
            1 - start : 200 : 2
        ].count(0):
            encoding = name
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        text = content.decode(encoding or "cp1252", "replace")
    text = text.translate(_PLAIN).replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if not text.strip():
        raise InputError("the file is empty")
    return text


def numbers(text: str, where: str) -> Floats:
    """Fortran's output: separated by blanks, commas or a bare sign, with D or E; a row of stars is NaN."""
    words = re.sub(r"(?<=[\d.])(?=-)|,", " ", text).split()
    try:
        return np.array(words, dtype=np.float64)
    except ValueError:
        return np.array([_number(word, where) for word in words])


def _number(word: str, where: str) -> float:
    try:
        return float(word.upper().replace("D", "E")) if word.strip("*") else np.nan
    except ValueError:
        raise InputError(f"{word[:20]!r} in {where} is not a number") from None
