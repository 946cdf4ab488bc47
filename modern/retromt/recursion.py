"""The one kernel that everything shares: the layered response with its Jacobian, on checked input.

With s = sqrt(rho) and y = Z / sqrt(i omega mu0), a half-space has y = s. Crossing a layer upwards
multiplies W = (y - s)/(y + s) by exp(-(1 + i) gamma), where gamma = 2 h / skin depth.

Loading Numba takes about half a second, more than a single sounding needs in all. So numpy does the work
until this process has done about that much, and the compiled loop from then on. They differ by rounding.
"""

from typing import Any

import numpy as np

from retromt.arrays import Complexes, Floats

_CALL_COST = 400  # of one layer in numpy, in the time of one value
_WORTH_COMPILING = 8_000_000
_work_done = 0


def cross(y: Any, s: Any, e: Any) -> tuple[Any, Any]:
    """y at a layer's top from y at its base, and a factor of both derivatives. For numbers and for arrays."""
    echo, ahead = e * (y - s), y + s
    behind = ahead - echo
    inverse = behind.conjugate() * (1 / (behind.real**2 + behind.imag**2))
    return s * (ahead + echo) * inverse, 2 * s * e * inverse * inverse


def derivatives(y: Any, top: Any, s: Any, gamma: Any, factor: Any) -> tuple[Any, Any, Any]:
    """Of `top` by y at the base, by ln rho and by ln thickness."""
    through, by_thickness = 2 * s * factor, -(1 + 1j) * gamma * factor * (y - s) * (y + s)
    return through, 0.5 * (top - through * y - by_thickness), by_thickness


def surface(rho: Floats, thickness: Floats, root: Floats, with_jacobian: bool) -> tuple[Complexes, Complexes]:
    """Z and d ln Z / d ln parameter (empty if not wanted), for `root` = sqrt(omega mu0 / 2)."""
    global _work_done
    leading = {rho.shape[:-1], thickness.shape[:-1], root.shape[:-1]}
    shape = (*(leading.pop() if len(leading) == 1 else np.broadcast_shapes(*leading)), root.shape[-1])
    if _work_done <= _WORTH_COMPILING:
        _work_done += thickness.shape[-1] * (_CALL_COST + int(np.prod(shape))) * (1 + with_jacobian)
    if _work_done > _WORTH_COMPILING:
        try:
            from retromt.recursion_compiled import compiled_surface
        except ImportError:
            _work_done = -(2**62)
        else:
            return compiled_surface(rho, thickness, root, shape, with_jacobian)
    return array_surface(rho, thickness, root, shape, with_jacobian)


def array_surface(
    rho: Floats, thickness: Floats, root: Floats, shape: tuple[int, ...], with_jacobian: bool
) -> tuple[Complexes, Complexes]:
    n, roots = rho.shape[-1], np.sqrt(rho)
    y = np.broadcast_to(roots[..., -1:] + 0j, shape)
    jacobian = np.zeros((*shape, (2 * n - 1) * with_jacobian), dtype=np.complex128)
    jacobian[..., n - 1 : n] = y[..., None] / 2
    for j in range(n - 2, -1, -1):
        s = roots[..., j : j + 1]
        gamma = root * (2 * thickness[..., j : j + 1] / s)
        top, factor = cross(y, s, np.exp(-(1 + 1j) * gamma))
        if with_jacobian:
            through, by_rho, by_thickness = derivatives(y, top, s, gamma, factor)
            jacobian *= through[..., None]
            jacobian[..., j], jacobian[..., n + j] = by_rho, by_thickness
        y = top
    return (1 + 1j) * root * y, jacobian / y[..., None]
