"""Bostick's transform: a first picture of resistivity against depth, point by point."""

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Floats
from retromt.forward import response_and_jacobian
from retromt.impedances import omega_mu

__all__ = ["bostick_depth", "bostick_resistivity", "exact_slope"]


def bostick_depth(frequency: ArrayLike, rho_a: ArrayLike) -> Floats:
    """sqrt(rho_a / (omega mu0)) in m."""
    return np.asarray(np.sqrt(np.asarray(rho_a) / omega_mu(frequency)))


def bostick_resistivity(rho_a: ArrayLike, slope: ArrayLike) -> Floats:
    """rho_a (1 + m)/(1 - m) in ohm m, for the slope m = d ln rho_a / d ln T; NaN where |m| >= 1."""
    slope = np.asarray(slope, dtype=np.float64)
    slope = np.where(np.abs(slope) < 1, slope, np.nan)
    return np.asarray(np.asarray(rho_a) * (1 + slope) / (1 - slope))


def exact_slope(rho: ArrayLike, thickness: ArrayLike, frequency: ArrayLike) -> Floats:
    """d ln rho_a / d ln T of a layered earth; the arguments are those of `response`.

    Four times the period acts on rho_a as half of every thickness does.
    """
    _, jacobian = response_and_jacobian(rho, thickness, frequency)
    layers = (jacobian.shape[-1] + 1) // 2
    by_thickness = jacobian[..., layers:]
    return np.asarray(-by_thickness.real.sum(axis=-1))
