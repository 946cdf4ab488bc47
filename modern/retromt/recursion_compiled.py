"""The loop of `recursion.py` for Numba, arranged so that the processor's vector units take the frequencies."""

import math
from typing import Any

import numba
import numpy as np

from retromt import recursion
from retromt.arrays import Complexes, Floats

_OPTIONS: dict[str, Any] = {"error_model": "numpy", "fastmath": {"contract"}}
_cross, _derivatives = (
    numba.njit(inline="always", **_OPTIONS)(f) for f in (recursion.cross, recursion.derivatives)
)
_DOUBLINGS, _THICKEST = 7, 40.0  # a gamma beyond 40 leaves an echo below 5e-18
_SERIES = tuple((-1 - 1j) ** k / math.factorial(k) for k in range(14, 0, -1))
_REAL, _IMAGINARY = tuple(c.real for c in _SERIES), tuple(c.imag for c in _SERIES)


def compiled_surface(
    rho: Floats, thickness: Floats, root: Floats, shape: tuple[int, ...], with_jacobian: bool
) -> tuple[Complexes, Complexes]:
    count, parameters = math.prod(shape[:-1]), (2 * rho.shape[-1] - 1) * with_jacobian
    z, jacobian = (
        np.empty((count, shape[-1]), np.complex128),
        np.empty((count, shape[-1], parameters), np.complex128),
    )
    rows = (
        x if x.shape[:-1] == shape[:-1] else np.broadcast_to(x, (*shape[:-1], x.shape[-1]))
        for x in (rho, thickness, root)
    )
    _loop(*(x.reshape(count, x.shape[-1]) for x in rows), z, jacobian)
    return z.reshape(shape), jacobian.reshape((*shape, parameters))


def _damping(gamma: float) -> complex:
    """exp(-(1 + i) gamma) without a call: a series for exp - 1 of a small part, doubled again and again."""
    x, a, b = min(gamma, _THICKEST) / 2**_DOUBLINGS, 0.0, 0.0
    for k in range(len(_REAL)):
        a, b = (a + _REAL[k]) * x, (b + _IMAGINARY[k]) * x
    for _ in range(_DOUBLINGS):
        a, b = a * (2 + a) - b * b, 2 * b * (1 + a)
    return complex(1 + a, b) * (gamma < _THICKEST)


def _earths(rho: Any, thickness: Any, root: Any, z: Any, jacobian: Any) -> None:
    n, m = rho.shape[1], root.shape[1]
    u, real, imaginary, through = np.empty(m), np.empty((n, m)), np.empty((n, m)), np.empty(m, np.complex128)
    factors, s = np.empty((n, m), np.complex128), np.empty(n)
    for i in range(len(z)):
        for j in range(n):
            s[j] = math.sqrt(rho[i, j])
        for f in range(m):
            u[f], real[n - 1, f], imaginary[n - 1, f] = root[i, f], s[n - 1], 0.0
        for j in range(n - 2, -1, -1):
            own, scale = s[j], 2 * thickness[i, j] / s[j]
            for f in range(m):
                factors[j, f] = _decay(scale * u[f])
            for f in range(m):
                top, factors[j, f] = _cross(complex(real[j + 1, f], imaginary[j + 1, f]), own, factors[j, f])
                real[j, f], imaginary[j, f] = top.real, top.imag
        for f in range(m):
            z[i, f] = (1 + 1j) * u[f] * complex(real[0, f], imaginary[0, f])
        if not jacobian.shape[2]:
            continue
        for f in range(m):
            through[f] = 1 / complex(real[0, f], imaginary[0, f])
            for j in range(n - 1):
                y, top = complex(real[j + 1, f], imaginary[j + 1, f]), complex(real[j, f], imaginary[j, f])
                step, by_rho, by_thickness = _derivatives(
                    y, top, s[j], 2 * thickness[i, j] / s[j] * u[f], factors[j, f]
                )
                jacobian[i, f, j], jacobian[i, f, n + j] = through[f] * by_rho, through[f] * by_thickness
                through[f] *= step
            jacobian[i, f, n - 1] = through[f] * s[n - 1] / 2


_decay = numba.njit(inline="always", **_OPTIONS)(_damping)
_ROWS = numba.types.Array(numba.float64, 2, "A", readonly=True)
_loop = numba.njit(
    numba.void(_ROWS, _ROWS, _ROWS, numba.complex128[:, ::1], numba.complex128[:, :, ::1]),
    cache=True,
    **_OPTIONS,
)(_earths)
