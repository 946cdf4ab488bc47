"""The impedance tensor's elements, and what they say about an earth that should be layered.

A tensor here is (frequency, 2, 2).
"""

from typing import TypeVar

import numpy as np

from retromt.arrays import Booleans, Complexes, Floats
from retromt.errors import InputError

ELEMENTS = {"xx": (0, 0), "xy": (0, 1), "yx": (1, 0), "yy": (1, 1)}
MODES = ("xy", "yx")
_Tensor = TypeVar("_Tensor", Floats, Complexes)

MODES_APART = 1.5  # factor between the two resistivities
PHASES_APART = 10.0  # degrees
LARGEST_SKEW = 3.0  # degrees; the usual limit of a 2-D reading


def element_of(tensor: _Tensor, name: str) -> _Tensor:
    """xx, xy, yx or yy at each frequency."""
    if name not in ELEMENTS:
        raise InputError(f"the element must be one of {', '.join(ELEMENTS)}, not {name!r}")
    row, column = ELEMENTS[name]
    return tensor[:, row, column]


def modes_differ(tensor: Complexes) -> Booleans:
    """At each frequency, for a tensor with both modes in the first quadrant."""
    ratio = element_of(tensor, "xy") / element_of(tensor, "yx")
    in_resistivity = 2 * np.abs(np.log(np.abs(ratio))) > np.log(MODES_APART)
    in_phase = np.abs(np.angle(ratio, deg=True)) > PHASES_APART
    return in_resistivity | in_phase


def skew(tensor: Complexes) -> Floats:
    """The size of the phase tensor's skew angle, in degrees.

    The phase tensor is X^-1 Y for Z = X + i Y. X's determinant cancels in the skew, so its adjugate serves.
    """
    x = tensor.real
    adjugate = np.stack([x[:, 1, 1], -x[:, 0, 1], -x[:, 1, 0], x[:, 0, 0]], axis=-1).reshape(-1, 2, 2)
    phi = adjugate @ tensor.imag
    asymmetry = np.abs(phi[:, 0, 1] - phi[:, 1, 0])
    trace = np.abs(phi[:, 0, 0] + phi[:, 1, 1])
    return np.degrees(np.arctan2(asymmetry, trace)) / 2
