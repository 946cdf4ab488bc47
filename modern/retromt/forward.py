"""The response of a layered earth, and its derivatives.

With s = sqrt(rho) and y = Z / sqrt(i omega mu0), a half-space has y = s. Crossing a layer upwards
multiplies W = (y - s)/(y + s) by exp(-(1 + i) gamma), where gamma = 2 h / skin depth.
"""

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Complexes, Floats
from retromt.errors import InputError, positive
from retromt.impedances import omega_mu

__all__ = ["response", "response_and_jacobian"]


def response(rho: ArrayLike, thickness: ArrayLike, frequency: ArrayLike) -> Complexes:
    """Surface impedance in ohm, of shape (..., frequency).

    `rho` (..., layer) is in ohm m, `thickness` (..., layer - 1) in m and `frequency` (..., frequency) in Hz.
    The leading axes broadcast.
    """
    return _recurse(*checked_layers(rho, thickness), np.atleast_1d(positive("frequency", frequency)))[0]


def response_and_jacobian(
    rho: ArrayLike, thickness: ArrayLike, frequency: ArrayLike
) -> tuple[Complexes, Complexes]:
    """The `response`, and d ln Z / d p of shape (..., frequency, 2 layer - 1).

    p is ln rho of every layer, then ln thickness of every layer but the last.
    """
    return _recurse(*checked_layers(rho, thickness), np.atleast_1d(positive("frequency", frequency)))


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


def _recurse(rho: Floats, thickness: Floats, frequency: Floats) -> tuple[Complexes, Complexes]:
    n = rho.shape[-1]
    k = np.sqrt(1j * omega_mu(frequency))
    shape = np.broadcast_shapes((*rho.shape[:-1], 1), (*thickness.shape[:-1], 1), k.shape)
    y = np.broadcast_to(np.sqrt(rho[..., -1:]) + 0j, shape)
    jacobian = np.zeros((*shape, 2 * n - 1), dtype=np.complex128)
    jacobian[..., n - 1] = y / 2
    for j in range(n - 2, -1, -1):
        s = np.sqrt(rho[..., j : j + 1])
        x = 2 * k * thickness[..., j : j + 1] / s
        e = np.exp(-x)
        w = e * (y - s) / (y + s)
        top = s * (1 + w) / (1 - w)
        through = 4 * e * (s / ((1 - w) * (y + s))) ** 2
        by_thickness = -2 * s * x * w / (1 - w) ** 2
        jacobian *= through[..., None]
        jacobian[..., j] = (top - through * y - by_thickness) / 2
        jacobian[..., n + j] = by_thickness
        y = top
    return k * y, jacobian / y[..., None]
