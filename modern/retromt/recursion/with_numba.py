"""The recursion for Numba, arranged so that the processor's vector units take the frequencies."""

import math
from typing import Any

import numba
import numpy as np

from retromt.arrays import Complexes, Floats
from retromt.compiling import compiled
from retromt.recursion.crossing import cross, derivatives

_OPTIONS: dict[str, Any] = {"error_model": "numpy", "fastmath": {"contract"}}
_THICKEST = 40.0  # a gamma beyond this leaves an echo below 5e-18
_DOUBLINGS = 7
_SERIES = [(-1 - 1j) ** k / math.factorial(k) for k in range(14, 0, -1)]  # of exp(-(1 + i) x) - 1
_SERIES_REAL = tuple(term.real for term in _SERIES)
_SERIES_IMAGINARY = tuple(term.imag for term in _SERIES)


def compiled_surface(
    rho: Floats, thickness: Floats, root: Floats, shape: tuple[int, ...], with_jacobian: bool
) -> tuple[Complexes, Complexes]:
    """As `surface`; `shape` is that of Z."""
    earths = shape[:-1]
    count = math.prod(earths)
    parameters = 2 * rho.shape[-1] - 1 if with_jacobian else 0
    impedance = np.empty((count, shape[-1]), np.complex128)
    jacobian = np.empty((count, shape[-1], parameters), np.complex128)
    _loop(_rows(rho, earths), _rows(thickness, earths), _rows(root, earths), impedance, jacobian)
    return impedance.reshape(shape), jacobian.reshape((*shape, parameters))


def _rows(values: Floats, earths: tuple[int, ...]) -> Floats:
    """One row for each earth."""
    length = values.shape[-1]
    if values.shape[:-1] != earths:
        values = np.broadcast_to(values, (*earths, length))
    return values.reshape(math.prod(earths), length)


def _series_decay(gamma: float) -> complex:  # pragma: compiled
    """exp(-(1 + i) gamma) without a call: a series for exp - 1 of a small part, doubled again and again."""
    x = min(gamma, _THICKEST) / 2**_DOUBLINGS
    real = 0.0
    imaginary = 0.0
    for k in range(len(_SERIES_REAL)):
        real = (real + _SERIES_REAL[k]) * x
        imaginary = (imaginary + _SERIES_IMAGINARY[k]) * x
    for _ in range(_DOUBLINGS):
        doubled_real = real * (2 + real) - imaginary * imaginary
        imaginary = 2 * imaginary * (1 + real)
        real = doubled_real
    is_seen = gamma < _THICKEST  # as a factor, since a branch would keep the loop off the vector units
    return complex(1 + real, imaginary) * is_seen


def _all_earths(
    rho: Any, thickness: Any, root: Any, impedance: Any, jacobian: Any
) -> None:  # pragma: compiled
    """y is kept at the top of every layer, in separate real and imaginary parts."""
    layers = rho.shape[1]
    frequencies = root.shape[1]
    s = np.empty(layers)
    own_root = np.empty(frequencies)
    real = np.empty((layers, frequencies))
    imaginary = np.empty((layers, frequencies))
    factors = np.empty((layers, frequencies), np.complex128)
    for earth in range(len(impedance)):
        for j in range(layers):
            s[j] = math.sqrt(rho[earth, j])
        for f in range(frequencies):
            own_root[f] = root[earth, f]
            real[layers - 1, f] = s[layers - 1]
            imaginary[layers - 1, f] = 0.0

        for j in range(layers - 2, -1, -1):
            own_s = s[j]
            gamma_per_root = 2 * thickness[earth, j] / own_s
            for f in range(frequencies):  # each decay waits in the place of the factor that is made from it
                factors[j, f] = _decay(gamma_per_root * own_root[f])
            for f in range(frequencies):
                base = complex(real[j + 1, f], imaginary[j + 1, f])
                top, factors[j, f] = _cross(base, own_s, factors[j, f])
                real[j, f] = top.real
                imaginary[j, f] = top.imag
        for f in range(frequencies):
            impedance[earth, f] = (1 + 1j) * own_root[f] * complex(real[0, f], imaginary[0, f])
        if not jacobian.shape[2]:
            continue

        for f in range(frequencies):
            by_top = 1 / complex(real[0, f], imaginary[0, f])  # d ln Z / d y at the top of layer j
            for j in range(layers - 1):
                base = complex(real[j + 1, f], imaginary[j + 1, f])
                top = complex(real[j, f], imaginary[j, f])
                gamma = 2 * thickness[earth, j] / s[j] * own_root[f]
                by_base, by_rho, by_thickness = _derivatives(base, top, s[j], gamma, factors[j, f])
                jacobian[earth, f, j] = by_top * by_rho
                jacobian[earth, f, layers + j] = by_top * by_thickness
                by_top *= by_base
            jacobian[earth, f, layers - 1] = by_top * s[layers - 1] / 2


_inlined = numba.njit(inline="always", **_OPTIONS)
_cross = _inlined(cross)
_derivatives = _inlined(derivatives)
_decay = _inlined(_series_decay)
_ROWS = numba.types.Array(numba.float64, 2, "A", readonly=True)
_SIGNATURE = numba.void(_ROWS, _ROWS, _ROWS, numba.complex128[:, ::1], numba.complex128[:, :, ::1])
_loop = compiled(_all_earths, _SIGNATURE, "the layered response", **_OPTIONS)
