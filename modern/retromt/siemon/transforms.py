"""Resistivities and depths from each MT datum (eqs. 1-3)."""

from dataclasses import dataclass

import numpy as np

from retromt.arrays import Floats
from retromt.bostick import bostick_depth, bostick_resistivity
from retromt.curve import Curve


@dataclass(frozen=True, slots=True)
class Transforms:
    """In ohm m and m, with C = Z / (i omega mu0). NaN where the phase or the slope is no layered earth's."""

    rho_star: Floats  # Schmucker's
    z_star: Floats  # Re C
    z_a: Floats  # |C| / sqrt(2): the depth for rho_a
    z_c: Floats  # |C|: the depth for rho_star, and for both of Niblett and Bostick's resistivities
    z_veeser: Floats  # 1 / Re(1/C)
    rho_from_phase: Floats
    rho_from_slope: Floats  # by the difference between a point's neighbours


def transform(curve: Curve) -> Transforms:
    phase = np.radians(np.where((curve.phase > 0) & (curve.phase < 90), curve.phase, np.nan))
    rho_a, size, index = curve.rho_a, bostick_depth(curve.frequency, curve.rho_a), np.arange(len(curve))
    rho_star = np.where(phase >= np.pi / 4, 2 * rho_a * np.cos(phase) ** 2, rho_a / (2 * np.sin(phase) ** 2))
    before, after = np.maximum(index - 1, 0), np.minimum(index + 1, len(curve) - 1)
    span = np.log(curve.period[after] / curve.period[before]) if len(curve) > 1 else np.nan
    by_slope = bostick_resistivity(rho_a, np.log(rho_a[after] / rho_a[before]) / span)
    return Transforms(
        rho_star,
        size * np.sin(phase),
        size / 2**0.5,
        size,
        size / np.sin(phase),
        rho_a * (np.pi / 2 / phase - 1),
        by_slope,
    )
