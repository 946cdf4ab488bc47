"""The one exception that bad input raises, and the checks that raise it."""

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Floats

__all__ = ["InputError"]


class InputError(ValueError):
    """An argument or a file cannot be used. The message is one line and names the cause."""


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
