"""Horizontal coplanar coils over a layered earth: Q = r^3 integral R(k) k^2 exp(-2 k h) J0(k r) dk.

Q is the secondary field over the primary; both its parts are positive for an airborne system.
Displacement currents are left out.
"""

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Complexes, Floats
from retromt.earth import LayeredEarth
from retromt.errors import InputError, finite, positive
from retromt.forward import checked_layers
from retromt.impedances import omega_mu
from retromt.siemon.hankel import filter_named, quadrant_root

_DAMPED = 40.0  # a term damped by exp(-40) on its way through the air is left out


def coil_response(earth: LayeredEarth, frequency: ArrayLike, height: float, spacing: float) -> Complexes:
    """Q at each frequency (Hz), for coils `height` m above the ground and `spacing` m apart. Times 1e6 is ppm."""
    return coil_responses(earth.rho, earth.thickness, frequency, height, spacing)


def coil_responses(
    rho: ArrayLike,
    thickness: ArrayLike,
    frequency: ArrayLike,
    height: ArrayLike,
    spacing: float,
    rule: str = "fine",
) -> Complexes:
    """For a whole line at once: the shapes are those of `retromt.response`, and `height` has the leading axes."""
    rho, thickness = checked_layers(rho, thickness)
    height = finite("height", height)
    spacing = float(positive("spacing", spacing))
    if (height < 0).any():
        raise InputError(f"height must not be negative, as {height.min():g} is")
    nodes, weights = filter_named(rule)
    felt = 2 * nodes * height.min() < _DAMPED * spacing
    nodes = nodes[felt]
    frequency = positive("frequency", np.atleast_1d(frequency))
    kappa = omega_mu(frequency)[..., None] / rho[..., None, :]
    reflection = _reflection(nodes / spacing, kappa, thickness)
    through_the_air = np.exp(-2 * nodes * height[..., None, None] / spacing)
    return np.sum(reflection * (weights[felt] * through_the_air), axis=-1)


def _reflection(wavenumber: Floats, kappa: Floats, thickness: Floats) -> Complexes:
    """R(k) as (..., frequency, wavenumber), from kappa = omega mu0 / rho as (..., frequency, layer).

    This form does not cancel, as the textbook's (B - k)/(B + k) does.
    """
    squared = wavenumber**2
    below = quadrant_root(squared, kappa[..., -1:])
    echo = np.zeros((), dtype=np.complex128)
    for layer in reversed(range(kappa.shape[-1] - 1)):
        own_kappa = kappa[..., layer, None]
        above = quadrant_root(squared, own_kappa)
        boundary = 1j * (kappa[..., layer + 1, None] - own_kappa) / (above + below) ** 2
        decay = np.exp(-2 * thickness[..., layer, None, None] * above)
        echo = (boundary + echo) / (1 + boundary * echo) * decay
        below = above
    surface = 1j * kappa[..., :1] / (wavenumber + below) ** 2
    return (surface + echo) / (1 + surface * echo)
