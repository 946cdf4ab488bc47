"""The recursion on whole arrays."""

import numpy as np

from retromt.arrays import Complexes, Floats
from retromt.recursion.crossing import cross, derivatives


def array_surface(
    rho: Floats, thickness: Floats, root: Floats, shape: tuple[int, ...], with_jacobian: bool
) -> tuple[Complexes, Complexes]:
    """As `surface`; `shape` is that of Z."""
    layers = rho.shape[-1]
    parameters = 2 * layers - 1 if with_jacobian else 0
    root_rho = np.sqrt(rho)
    y = np.broadcast_to(root_rho[..., -1:] + 0j, shape)
    jacobian = np.zeros((*shape, parameters), dtype=np.complex128)
    if with_jacobian:
        jacobian[..., layers - 1] = y / 2
    for layer in reversed(range(layers - 1)):
        s = root_rho[..., layer, None]
        gamma = root * (2 * thickness[..., layer, None] / s)
        top, factor = cross(y, s, np.exp(-(1 + 1j) * gamma))
        if with_jacobian:
            by_base, by_rho, by_thickness = derivatives(y, top, s, gamma, factor)
            jacobian *= by_base[..., None]
            jacobian[..., layer] = by_rho
            jacobian[..., layers + layer] = by_thickness
        y = top
    impedance = (1 + 1j) * root * y
    return impedance, jacobian / y[..., None]
