"""A horizontally layered earth."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Complexes, Floats
from retromt.errors import InputError
from retromt.forward import checked_layers, response
from retromt.plots.model import earth_figure
from retromt.summaries import listed
from retromt.tables import Cell, Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["LayeredEarth"]


@dataclass(frozen=True, slots=True, init=False, eq=False, repr=False)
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

    def __repr__(self) -> str:
        return f"LayeredEarth(rho={listed(self.rho)}, thickness={listed(self.thickness)})"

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

    def table(self, title: str = "Model", caption: str = "") -> Table:
        """A row for each layer."""
        numbers = range(1, len(self.rho) + 1)
        thickness: list[Cell] = [*self.thickness.tolist(), None]
        tops = [0.0, *self.depth.tolist()]
        rows = list(zip(numbers, self.rho.tolist(), thickness, tops, strict=True))
        return Table(title, ("layer", "rho_ohm_m", "thickness_m", "top_m"), rows, caption)

    def plot(self) -> Figure:
        """Resistivity against depth."""
        return earth_figure(self)
