"""The one exception that bad input raises, the one warning, and the checks that raise them."""

import sys
import warnings

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Floats

__all__ = ["InputError", "UnitWarning", "positive"]


class InputError(ValueError):
    """An argument or a file cannot be used. The message is one line and names the cause."""


class UnitWarning(UserWarning):
    """An argument can be used, but looks as if it were meant in another unit."""


def warn_of_unit(message: str) -> None:
    """Give a UnitWarning, and lay it at the first caller outside this project."""
    level = 1
    frame = sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("retromt"):
        frame = frame.f_back
        level += 1
    warnings.warn(message, UnitWarning, stacklevel=level)


def finite(name: str, values: ArrayLike) -> Floats:
    """`values` as an array of floats, none of them NaN or infinite."""
    try:
        array = np.asarray(values, dtype=np.float64)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be real numbers") from None
    bad = ~np.isfinite(array)
    if bad.any():
        raise InputError(f"{name} must be finite, not {array[bad].flat[0]:g}")
    return array


def positive(name: str, values: ArrayLike) -> Floats:
    """`values` as an array of floats, all finite and above zero."""
    array = finite(name, values)
    bad = array <= 0
    if bad.any():
        raise InputError(f"{name} must be positive, not {array[bad].flat[0]:g}")
    return array
