"""An impedance Z = E/H in ohm, and the quantities that people read from it."""

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Complexes, Floats

__all__ = ["MU0", "apparent_resistivity", "from_rho_phase", "misfit", "phase", "skin_depth"]

MU0 = 4e-7 * np.pi  # H/m; the papers' value


def omega_mu(frequency: ArrayLike) -> Floats:
    """omega mu0 in ohm/m, for a frequency in Hz."""
    return 2 * np.pi * MU0 * np.asarray(frequency, dtype=np.float64)


def apparent_resistivity(frequency: ArrayLike, impedance: ArrayLike) -> Floats:
    """|Z|^2 / (omega mu0) in ohm m."""
    return np.asarray(np.abs(impedance) ** 2 / omega_mu(frequency))


def phase(impedance: ArrayLike) -> Floats:
    """arg Z in degrees: 45 over a half-space, more over a conductor."""
    return np.asarray(np.angle(np.asarray(impedance, dtype=np.complex128), deg=True))


def from_rho_phase(frequency: ArrayLike, rho_a: ArrayLike, phase_deg: ArrayLike) -> Complexes:
    """The impedance in ohm with this apparent resistivity (ohm m) and phase (degrees)."""
    size = np.sqrt(omega_mu(frequency) * np.asarray(rho_a))
    return np.asarray(size * np.exp(1j * np.radians(phase_deg)))


def skin_depth(rho: ArrayLike, frequency: ArrayLike) -> Floats:
    """sqrt(2 rho / (omega mu0)) in m, for `rho` in ohm m and `frequency` in Hz."""
    return np.asarray(np.sqrt(2 * np.asarray(rho, dtype=np.float64) / omega_mu(frequency)))


def misfit(model: ArrayLike, data: ArrayLike) -> Floats:
    """sqrt(2 mean |ln(Z_model / Z_data)|^2) over the last axis.

    Noise of size n in ln rho_a and n/2 radians in phase gives a misfit of n.
    """
    residual = np.log(np.asarray(model, dtype=np.complex128) / np.asarray(data, dtype=np.complex128))
    return np.asarray(np.sqrt(2 * np.mean(np.abs(residual) ** 2, axis=-1)))
