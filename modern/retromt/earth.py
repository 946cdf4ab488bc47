"""A horizontally layered earth."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Complexes, Floats
from retromt.errors import InputError
from retromt.forward import checked_layers, response

__all__ = ["LayeredEarth"]


@dataclass(frozen=True, slots=True, init=False, eq=False)
class LayeredEarth:
    """Layers from the top down; the last is a half-space and has no thickness."""

    rho: Floats  # ohm m
    thickness: Floats  # m

    def __init__(self, rho: ArrayLike, thickness: ArrayLike = ()) -> None:
        rho, thickness = checked_layers(rho, thickness)
        if rho.ndim > 1 or thickness.ndim > 1:
            raise InputError("a LayeredEarth is one earth; `response` takes many at once")
        object.__setattr__(self, "rho", rho)
        object.__setattr__(self, "thickness", thickness)

    @property
    def depth(self) -> Floats:
        """Depth in m of the base of every layer but the last."""
        return np.cumsum(self.thickness)

    @property
    def conductance(self) -> Floats:
        """Thickness over resistivity, in siemens, of every layer but the last."""
        return self.thickness / self.rho[:-1]

    def impedance(self, frequency: ArrayLike) -> Complexes:
        """Surface impedance in ohm at each frequency (Hz)."""
        return response(self.rho, self.thickness, frequency)
