"""The layered response, upwards from the half-space, and its derivatives, downwards again.

With s = sqrt(rho) and y = Z / sqrt(i omega mu0), a half-space has y = s. Crossing a layer multiplies
W = (y - s)/(y + s) by the decay exp(-(1 + i) gamma), where gamma = 2 h / skin depth = 2 h root / s,
and root = sqrt(omega mu0 / 2).
"""

import math
from typing import NamedTuple

import numpy as np

from retromt.arrays import Complexes, Floats
from retromt.impedances import MU0
from retromt.kernels.compiling import piece, step
from retromt.kernels.elementary import decays, reciprocal, scaled


class Ascent(NamedTuple):
    """Room for what the way up leaves for the way down. Frequency is the last axis, for the vector units."""

    root: Complexes  # times 1 + i
    y: Complexes  # at the top of each layer
    factor: Complexes  # that the derivatives of each layer's y share


@piece
def new_ascent(layers: int, frequencies: int) -> Ascent:
    shape = (layers, frequencies)
    return Ascent(
        np.empty(frequencies, np.complex128), np.empty(shape, np.complex128), np.empty(shape, np.complex128)
    )


@piece
def tune(ascent: Ascent, frequency: Floats) -> None:
    for f in range(len(frequency)):
        root = math.sqrt(math.pi * MU0 * frequency[f])
        ascent.root[f] = complex(root, root)


@step
def ascend(ascent: Ascent, rho: Floats, thickness: Floats) -> None:
    root, y, factor = ascent
    last = len(rho) - 1
    y[last] = math.sqrt(rho[last])
    for layer in range(last - 1, -1, -1):
        s = math.sqrt(rho[layer])
        _cross(y[layer + 1], s, 2 * thickness[layer] / s, root, y[layer], factor[layer])


@step
def _cross(
    base: Complexes, s: float, gamma_per_root: float, root: Complexes, top: Complexes, factor: Complexes
) -> None:
    decays(root, gamma_per_root, factor)
    for f in range(len(root)):
        damping = factor[f]
        echo = damping * (base[f] - s)
        direct = base[f] + s
        inverse = reciprocal(direct - echo)
        top[f] = scaled((direct + echo) * inverse, s)
        factor[f] = scaled(damping * inverse * inverse, 2 * s)


@piece
def impedance_at(ascent: Ascent, f: int) -> complex:
    return ascent.root[f] * ascent.y[0, f]


@step
def descend(ascent: Ascent, rho: Floats, thickness: Floats, jacobian: Complexes) -> None:
    """Fill `jacobian` (frequency, parameter) with d ln Z by ln rho, and then by ln thickness."""
    root, y, factor = ascent
    last = len(rho) - 1
    for f in range(len(root)):  # d ln Z / d y at a layer's top waits in the half-space's column
        jacobian[f, last] = reciprocal(y[0, f])
    for layer in range(last):
        s = math.sqrt(rho[layer])
        gamma_per_root = 2 * thickness[layer] / s
        for f in range(len(root)):
            base = y[layer + 1, f]
            exponent = scaled(root[f], gamma_per_root)
            top_by_base = scaled(factor[layer, f], 2 * s)
            top_by_thickness = -exponent * factor[layer, f] * (base - s) * (base + s)
            top_by_rho = scaled(y[layer, f] - top_by_base * base - top_by_thickness, 0.5)
            by_top = jacobian[f, last]
            jacobian[f, layer] = by_top * top_by_rho
            jacobian[f, last + 1 + layer] = by_top * top_by_thickness
            jacobian[f, last] = by_top * top_by_base
    for f in range(len(root)):
        jacobian[f, last] *= math.sqrt(rho[last]) / 2
