"""The response of a layered earth, and its derivatives."""

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Complexes, Floats
from retromt.errors import InputError, positive
from retromt.impedances import omega_mu
from retromt.recursion import surface

__all__ = ["response", "response_and_jacobian"]


def response(rho: ArrayLike, thickness: ArrayLike, frequency: ArrayLike) -> Complexes:
    """Surface impedance in ohm, of shape (..., frequency).

    `rho` (..., layer) is in ohm m, `thickness` (..., layer - 1) in m and `frequency` (..., frequency) in Hz.
    The leading axes broadcast.
    """
    impedance, _ = _surface(rho, thickness, frequency, with_jacobian=False)
    return impedance


def response_and_jacobian(
    rho: ArrayLike, thickness: ArrayLike, frequency: ArrayLike
) -> tuple[Complexes, Complexes]:
    """The `response`, and d ln Z / d p of shape (..., frequency, 2 layer - 1).

    p is ln rho of every layer, then ln thickness of every layer but the last.
    """
    return _surface(rho, thickness, frequency, with_jacobian=True)


def checked_layers(rho: ArrayLike, thickness: ArrayLike) -> tuple[Floats, Floats]:
    """Both as positive arrays whose last axes belong together."""
    rho = np.atleast_1d(positive("resistivity", rho))
    thickness = np.atleast_1d(positive("thickness", thickness))
    if rho.shape[-1] != thickness.shape[-1] + 1:
        raise InputError(
            f"there must be one thickness fewer than resistivities, not {thickness.shape[-1]} "
            f"for {rho.shape[-1]}: the last layer is a half-space"
        )
    return rho, thickness


def _surface(
    rho: ArrayLike, thickness: ArrayLike, frequency: ArrayLike, with_jacobian: bool
) -> tuple[Complexes, Complexes]:
    rho, thickness = checked_layers(rho, thickness)
    frequency = np.atleast_1d(positive("frequency", frequency))
    root = np.sqrt(omega_mu(frequency) / 2)
    return surface(rho, thickness, root, with_jacobian)
