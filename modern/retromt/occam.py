"""Occam's inversion (Constable, Parker and Constable 1987): the smoothest earth that fits to a given rms.

It is an addition to the five papers.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from retromt import kernels
from retromt.bostick import bostick_depth
from retromt.curve import Curve
from retromt.dplus import best_possible
from retromt.earth import LayeredEarth
from retromt.errors import positive
from retromt.forward import response
from retromt.inputs import Data, as_curve
from retromt.outliers import without_outliers
from retromt.plots.fits import smooth_figure
from retromt.summaries import caution, summary
from retromt.tables import Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["SmoothModel", "default_target", "invert"]

_BOUNDARIES_PER_DECADE = 10
_FINER_MESHES = (20, 40)
_MOST_LAYERS = 250
_SHALLOWEST = 1 / 5  # of the least Bostick depth
_DEEPEST = 3  # times the greatest
_ABOVE_THE_BEST = 1.2  # nearer the best possible rms, a model grows spikes to fit the noise
_BELOW_THE_MESH = 10 ** (np.arange(1, 21) / 10)  # times its base: the data may see far into a resistor
_GROSS_CHANGE = 10.0  # a factor in resistivity


@dataclass(frozen=True, slots=True, repr=False)
class SmoothModel:
    curve: Curve  # without its outliers, unless they were kept
    earth: LayeredEarth
    target_rms: float

    def __repr__(self) -> str:
        facts = (f"rms {self.rms:.3g}", f"roughness {self.roughness:.3g}")
        return summary("SmoothModel", self.curve.site, *facts, caution(self.curve.warnings))

    @property
    def rms(self) -> float:
        """As `Curve.rms`. It is below the target only where a half-space fits."""
        return self.curve.rms(self.earth)

    @property
    def reached(self) -> bool:
        """Whether it fits as well as the target asks."""
        return self.rms <= self.target_rms

    @property
    def roughness(self) -> float:
        """The sum of the squared differences of log10 rho between neighbours. It halves when the mesh doubles."""
        return float(np.sum(np.diff(np.log10(self.earth.rho)) ** 2))

    @property
    def depth_of_investigation(self) -> float:
        """In m, the depth below which the data say nothing.

        Ten times the resistivity from there down, or a tenth, moves the response by less than one error in all.
        """
        own = self.curve.with_impedance(self.earth.impedance(self.curve.frequency))
        depth = np.append(self.earth.depth, self.earth.depth[-1] * _BELOW_THE_MESH)
        thickness = np.diff(depth, prepend=0)
        rho = np.pad(self.earth.rho, (0, len(_BELOW_THE_MESH)), mode="edge")
        for boundary in reversed(range(len(depth) - 1)):
            changed = np.tile(rho, (2, 1))
            changed[:, boundary + 1 :] *= [[_GROSS_CHANGE], [1 / _GROSS_CHANGE]]
            responses = response(changed, thickness, own.frequency)
            if max(np.sum(np.square(own.residuals(one))) for one in responses) > 1:
                return float(depth[boundary + 1])
        return float(depth[0])

    def table(self) -> Table:
        """A row for each layer of the mesh."""
        caption = (
            f"rms {self.rms:.3g} for a target of {self.target_rms:.3g}, roughness {self.roughness:.3g}. "
            f"The data say nothing below {self.depth_of_investigation:,.0f} m."
        )
        return self.earth.table("Smooth model", caption)

    def plot(self) -> Figure:
        """The data, the response with its residuals, and the model."""
        return smooth_figure(self, best_possible(self.curve).rms)


def invert(curve: Data, target_rms: float | None = None, *, keep_outliers: bool = False) -> SmoothModel:
    """The smoothest model with that rms, by default `default_target`.

    Where the target is out of reach, the result is not `reached`, and aims at 1.2 times the best possible rms.
    """
    curve = as_curve(curve) if keep_outliers else without_outliers(curve)
    if target_rms is None:
        target_rms = default_target(best_possible(curve).rms)
    target_rms = float(positive("target_rms", target_rms))
    earth = _smoothest(curve, target_rms, _BOUNDARIES_PER_DECADE)
    if curve.rms(earth) > target_rms:
        earth = _with_more_effort(curve, target_rms)
    return SmoothModel(curve, earth, target_rms)


def default_target(best_possible_rms: float) -> float:
    """1, unless the data allow no fit near that."""
    return max(1.0, _ABOVE_THE_BEST * best_possible_rms)


def _with_more_effort(curve: Curve, target_rms: float) -> LayeredEarth:
    """Precise data may place the top of a good conductor more closely than the usual mesh can."""
    best = best_possible(curve).rms
    aims = {target_rms, max(target_rms, _ABOVE_THE_BEST * best)}
    tried = []
    for aim in sorted(one for one in aims if one > best):
        for per_decade in (_BOUNDARIES_PER_DECADE, *_FINER_MESHES):
            tried.append(_smoothest(curve, aim, per_decade))
            if curve.rms(tried[-1]) <= aim:
                return tried[-1]
    return min(tried, key=curve.rms)


def _smoothest(curve: Curve, target_rms: float, per_decade: int) -> LayeredEarth:
    reach = bostick_depth(curve.frequency, curve.rho_a)
    top, bottom = _SHALLOWEST * reach.min(), _DEEPEST * reach.max()
    intervals = min(round(per_decade * np.log10(bottom / top)), _MOST_LAYERS - 2)
    thickness = np.diff(np.geomspace(top, bottom, intervals + 1), prepend=0)
    log_rho = np.average(np.log(curve.rho_a), weights=curve.error**-2)  # of the best half-space
    half_space = LayeredEarth(np.full(len(thickness) + 1, np.exp(log_rho)), thickness)
    if curve.rms(half_space) <= target_rms:
        return half_space
    data = (curve.frequency, curve.impedance, curve.error, curve.phase_error)
    chi_square = 2 * len(curve) * target_rms**2
    found = kernels.load("occam").smoothest(*data, thickness, log_rho, chi_square)
    return LayeredEarth(np.exp(found), thickness)
