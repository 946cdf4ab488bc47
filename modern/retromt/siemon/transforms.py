"""Resistivities and depths from each MT datum (eqs. 1-3)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from retromt.arrays import Floats
from retromt.bostick import bostick_depth, bostick_resistivity
from retromt.curve import Curve, remembered
from retromt.inputs import Data, as_curve
from retromt.plots.siemon import depth_figure
from retromt.summaries import caution, counted, span, summary
from retromt.tables import Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_CAPTION = (
    "rho_ohm_m is rho*, and belongs at depth_m; rho_a belongs at z_a_m. nb: Niblett-Bostick, at depth_m."
)


@dataclass(frozen=True, slots=True, repr=False)
class Transforms:
    """In ohm m and m, with C = Z / (i omega mu0). NaN where the phase or the slope is no layered earth's."""

    rho_star: Floats  # Schmucker's
    z_star: Floats  # Re C
    z_a: Floats  # |C| / sqrt(2): the depth for rho_a
    z_c: Floats  # |C|: the depth for rho_star, and for both of Niblett and Bostick's resistivities
    z_veeser: Floats  # 1 / Re(1/C)
    rho_from_phase: Floats
    rho_from_slope: Floats  # by the difference between a point's neighbours
    curve: Curve | None = None  # what was transformed

    def __repr__(self) -> str:
        site = self.curve.site if self.curve else ""
        warnings = self.curve.warnings if self.curve else ()
        return summary(
            "Transforms", site, counted(len(self.z_c), "depth"), span(self.z_c, "m"), caution(warnings)
        )

    def table(self) -> Table:
        """A row for each frequency."""
        curve = remembered(self.curve)
        columns = {
            "frequency_hz": curve.frequency,
            "rho_ohm_m": self.rho_star,
            "depth_m": self.z_c,
            "rho_a": curve.rho_a,
            "z_star_m": self.z_star,
            "z_a_m": self.z_a,
            "z_veeser_m": self.z_veeser,
            "rho_nb_phase": self.rho_from_phase,
            "rho_nb_slope": self.rho_from_slope,
        }
        return Table.of_columns("Centroid depths", columns, _CAPTION)

    def plot(self) -> Figure:
        """rho* and rho_a, each at the depth that suits it."""
        curve = remembered(self.curve)
        curves = {"ρ* at |C|": (self.rho_star, self.z_c), "ρₐ at |C|/√2": (curve.rho_a, self.z_a)}
        return depth_figure(curve.site, curves)


def transform(curve: Data) -> Transforms:
    """Of a Curve, a Sounding or a file's path."""
    curve = as_curve(curve)
    in_quadrant = (curve.phase > 0) & (curve.phase < 90)
    phase = np.radians(np.where(in_quadrant, curve.phase, np.nan))
    rho_a = curve.rho_a
    size = bostick_depth(curve.frequency, rho_a)  # |C|
    over_a_conductor = 2 * rho_a * np.cos(phase) ** 2
    over_a_resistor = rho_a / (2 * np.sin(phase) ** 2)
    return Transforms(
        rho_star=np.where(phase >= np.pi / 4, over_a_conductor, over_a_resistor),
        z_star=size * np.sin(phase),
        z_a=size / 2**0.5,
        z_c=size,
        z_veeser=size / np.sin(phase),
        rho_from_phase=rho_a * (np.pi / 2 / phase - 1),
        rho_from_slope=bostick_resistivity(rho_a, _slope(curve)),
        curve=curve,
    )


def _slope(curve: Curve) -> Floats:
    """d ln rho_a / d ln T between each point's neighbours; at an end, the point itself stands in."""
    if len(curve) == 1:
        return np.array([np.nan])
    index = np.arange(len(curve))
    before = np.maximum(index - 1, 0)
    after = np.minimum(index + 1, len(curve) - 1)
    rise = np.log(curve.rho_a[after] / curve.rho_a[before])
    run = np.log(curve.period[after] / curve.period[before])
    return rise / run
