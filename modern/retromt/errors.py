"""The one exception that bad input raises, the one warning, and the checks that raise them."""

import math
import sys
import warnings

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Floats

__all__ = ["InputError", "UnitWarning", "positive"]

_FEW = 40  # values: Python checks so many sooner than numpy gets started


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
    array = floats(name, values)
    if not _all_above(array, -math.inf):
        raise InputError(f"{name} must be finite, not {array[~np.isfinite(array)].flat[0]:g}")
    return array


def positive(name: str, values: ArrayLike) -> Floats:
    """`values` as an array of floats, all finite and above zero."""
    array = floats(name, values)
    if not _all_above(array, 0):
        finite(name, array)
        raise InputError(f"{name} must be positive, not {array[array <= 0].flat[0]:g}")
    return array


def positive_list(name: str, values: ArrayLike) -> Floats:
    """As `positive`, with an axis even for one number."""
    array = positive(name, values)
    return array if array.ndim else array[None]


def floats(name: str, values: ArrayLike) -> Floats:
    try:
        return np.asarray(values, dtype=np.float64)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be real numbers") from None


def _all_above(array: Floats, limit: float) -> bool:
    """And below infinity. NaN is neither."""
    if array.size <= _FEW:
        for value in array.ravel().tolist():  # noqa: SIM110  (a generator takes twice as long)
            if not limit < value < math.inf:
                return False
        return True
    return bool(limit < array.min() and array.max() < math.inf)
