"""A pair of coils over a layered earth, and the derivatives of its response. The filter holds its geometry.

In layer j, u = sqrt(k^2 + i kappa) with kappa = omega mu0 / rho; the air has kappa = 0. A boundary alone
reflects r = i (kappa below - kappa above) / (u below + u above)^2, a form that does not cancel as the textbook's
does. With the echo E from further down, it reflects (r + E) / (1 + r E).
"""

import math
from typing import NamedTuple

import numpy as np

from retromt.arrays import Complexes, Floats
from retromt.impedances import MU0
from retromt.kernels.compiling import given, kernel, piece, step
from retromt.kernels.elementary import decays, quadrant_root, reciprocal, scaled
from retromt.kernels.hankel import FILTER, through_the_air


class _Stack(NamedTuple):
    """One earth at one frequency. Row 0 is the air, and the last axis is the wavenumber."""

    kappa: Floats
    u: Complexes
    damping: Complexes  # down through the layer and up again; 0 in the half-space
    reflection: Complexes  # at the layer's top, with the echo; a last row of zeros lies below the half-space


@piece
def _new_stack(layers: int, wavenumber: Floats) -> _Stack:
    shape = (layers + 2, len(wavenumber))
    stack = _Stack(
        np.zeros(layers + 1),
        np.empty(shape, np.complex128),
        np.zeros(shape, np.complex128),
        np.zeros(shape, np.complex128),
    )
    for k in range(len(wavenumber)):
        stack.u[0, k] = wavenumber[k]
    return stack


@step
def _ascend(stack: _Stack, wavenumber: Floats, thickness: Floats) -> None:
    kappa, u, damping, reflection = stack
    for layer in range(1, len(kappa)):
        _roots(wavenumber, kappa[layer], u[layer])
    for layer in range(1, len(kappa) - 1):
        decays(u[layer], 2 * thickness[layer - 1], damping[layer])
    for layer in range(len(kappa) - 1, 0, -1):
        contrast = kappa[layer] - kappa[layer - 1]
        _reflections(
            u[layer - 1], u[layer], contrast, damping[layer], reflection[layer + 1], reflection[layer]
        )


@step
def _roots(wavenumber: Floats, kappa: float, u: Complexes) -> None:
    for k in range(len(u)):
        u[k] = quadrant_root(wavenumber[k] * wavenumber[k], kappa)


@step
def _reflections(
    above: Complexes,
    own: Complexes,
    contrast: float,
    damping: Complexes,
    deeper: Complexes,
    reflection: Complexes,
) -> None:
    """With r's denominator multiplied out, which saves a division."""
    for k in range(len(reflection)):
        echo = damping[k] * deeper[k]
        square = (above[k] + own[k]) * (above[k] + own[k])
        numerator = square * echo + complex(0, contrast)
        denominator = square + complex(-contrast * echo.imag, contrast * echo.real)
        reflection[k] = numerator * reciprocal(denominator)


@step
def _descend(stack: _Stack, weights: Floats, thickness: Floats, derivatives: Complexes) -> None:
    """Add d Q by ln rho, and then by ln thickness, to `derivatives`."""
    kappa, u, damping, reflection = stack
    layers = len(kappa) - 1
    for k in range(len(weights)):
        by_reflection = complex(weights[k])  # d Q / d reflection at the layer's top
        for layer in range(1, layers + 1):
            above = u[layer - 1, k]
            own = u[layer, k]
            per_square = reciprocal((above + own) * (above + own))
            r = complex(0, kappa[layer] - kappa[layer - 1]) * per_square
            echo = damping[layer, k] * reflection[layer + 1, k]
            shared = by_reflection * reciprocal((1 + r * echo) * (1 + r * echo))
            by_boundary = shared * (1 - echo * echo)
            by_echo = shared * (1 - r * r)
            by_roots = scaled(by_boundary * per_square, 2)
            by_own = by_roots * above
            if layer > 1:
                derivatives[layer - 2] -= by_roots * own * _root_by_log_rho(above, kappa[layer - 1])
            if layer < layers:
                by_log_damping = scaled(by_echo * echo, -2 * thickness[layer - 1])
                by_own += by_log_damping
                derivatives[layers + layer - 1] += by_log_damping * own
            derivatives[layer - 1] += by_own * _root_by_log_rho(own, kappa[layer])
            by_reflection = by_echo * damping[layer, k]


@piece
def _root_by_log_rho(u: complex, kappa: float) -> complex:
    return complex(0, -0.5 * kappa) * reciprocal(u)


@kernel(
    "the coils' response",
    *[given(axes=2)] * 3,
    given(),
    "float64",
    *FILTER,
    "complex128[:, ::1]",
    "complex128[:, :, ::1]",
)
def many_soundings(
    rho: Floats,
    thickness: Floats,
    frequency: Floats,
    height: Floats,
    spacing: float,
    nodes: Floats,
    weights: Floats,
    q: Complexes,
    jacobian: Complexes,
) -> None:
    """A row is a sounding. `jacobian` comes as zeros, and gets d Q; it may have no columns."""
    layers = rho.shape[1]
    for sounding in range(len(q)):
        damped = through_the_air(nodes, weights, height[sounding] / spacing)
        wavenumber = np.empty(len(damped))
        for k in range(len(damped)):
            wavenumber[k] = nodes[k] / spacing
        stack = _new_stack(layers, wavenumber)
        for f in range(q.shape[1]):
            for layer in range(layers):
                stack.kappa[layer + 1] = 2 * math.pi * MU0 * frequency[sounding, f] / rho[sounding, layer]
            _ascend(stack, wavenumber, thickness[sounding])
            total = 0j
            for k in range(len(damped)):
                total += scaled(stack.reflection[1, k], damped[k])
            q[sounding, f] = total
            if jacobian.shape[2]:
                _descend(stack, damped, thickness[sounding], jacobian[sounding, f])
