"""Numbers and angles as programs write them. Those that people type are in `tabular.cell_numbers`."""

import re

import numpy as np

from retromt.arrays import Floats
from retromt.errors import InputError

LONGEST_QUOTE = 20  # characters of a bad number that a message repeats

_COMMA_OR_BARE_SIGN = re.compile(r"(?<=[\d.])(?=-)|,")
_ANGLE = re.compile(
    r"(?P<sign>[-+]?)(?P<degrees>\d+\.?\d*|\.\d+)"
    r"(?::(?P<minutes>\d+\.?\d*)(?::(?P<seconds>\d+\.?\d*))?)?"
    r"(?P<compass>[NSEW]?)"
)


def fortran_numbers(text: str, where: str) -> Floats:
    """Numbers separated by blanks, commas or a bare sign, with D or E. A row of stars is NaN.

    `where` names the place for the error message.
    """
    words = _COMMA_OR_BARE_SIGN.sub(" ", text).split()
    try:
        return np.array(words, dtype=np.float64)
    except ValueError:  # word by word is slower, and seldom needed
        return np.array([_fortran_number(word, where) for word in words])


def _fortran_number(word: str, where: str) -> float:
    if not word.strip("*"):
        return np.nan
    try:
        return float(word.upper().replace("D", "E"))
    except ValueError:
        raise InputError(f"{word[:LONGEST_QUOTE]!r} in {where} is not a number") from None


def degrees_or_nan(text: str) -> float:
    """An angle, decimal or D:M:S, with a sign or a compass letter. Blanks within it are ignored."""
    angle = _ANGLE.fullmatch("".join(text.upper().split()))
    if not angle:
        return number_or_nan(text)
    minutes = float(angle["minutes"] or 0)
    seconds = float(angle["seconds"] or 0)
    size = float(angle["degrees"]) + minutes / 60 + seconds / 3600
    is_negative = angle["sign"] == "-" or angle["compass"] in ("S", "W")
    return -size if is_negative else size


def number_or_nan(text: str) -> float:
    """A single value that is no angle, such as a period or a count."""
    try:
        return float(text)
    except ValueError:
        return np.nan
