"""The one kernel that everything shares: the layered response with its Jacobian, on checked input.

It is the loop that Numba compiles. Only an installation without a working Numba takes the form in numpy,
which differs by rounding. So the same call always gives the same digits.
"""

from collections.abc import Callable
from functools import cache

import numpy as np

from retromt.arrays import Complexes, Floats
from retromt.recursion.with_numpy import array_surface

_Kernel = Callable[[Floats, Floats, Floats, tuple[int, ...], bool], tuple[Complexes, Complexes]]


def surface(rho: Floats, thickness: Floats, root: Floats, with_jacobian: bool) -> tuple[Complexes, Complexes]:
    """Z and d ln Z / d ln parameter (empty if not wanted), for `root` = sqrt(omega mu0 / 2)."""
    earths = rho.shape[:-1]
    if not earths == thickness.shape[:-1] == root.shape[:-1]:
        earths = np.broadcast_shapes(earths, thickness.shape[:-1], root.shape[:-1])
    shape = (*earths, root.shape[-1])
    return _kernel()(rho, thickness, root, shape, with_jacobian)


@cache
def _kernel() -> _Kernel:
    try:
        from retromt.recursion.with_numba import compiled_surface
    except ImportError:
        return array_surface
    return compiled_surface
