"""The layered response of one earth, and of many."""

import math

from retromt.arrays import Complexes, Floats
from retromt.kernels.compiling import given, kernel, piece
from retromt.kernels.recursion import ascend, descend, impedance_at, new_ascent, tune


@piece
def _are_positive(values: Floats) -> bool:
    for value in values:  # noqa: SIM110  (Numba has no generators)
        if not 0 < value < math.inf:
            return False
    return True


@kernel("the response of one earth", given(), given(), given(), "complex128[::1]")
def one_earth(rho: Floats, thickness: Floats, frequency: Floats, impedance: Complexes) -> bool:
    """Fill `impedance`, or return False for bad input. numpy's checks would take longer than the work."""
    if len(rho) != len(thickness) + 1:
        return False
    if not (_are_positive(rho) and _are_positive(thickness) and _are_positive(frequency)):
        return False
    ascent = new_ascent(len(rho), len(frequency))
    tune(ascent, frequency)
    ascend(ascent, rho, thickness)
    for f in range(len(frequency)):
        impedance[f] = impedance_at(ascent, f)
    return True


@kernel("the response of many earths", *[given(axes=2)] * 3, "complex128[:, ::1]", "complex128[:, :, ::1]")
def many_earths(
    rho: Floats, thickness: Floats, frequency: Floats, impedance: Complexes, jacobian: Complexes
) -> None:
    """Each array has a row for each earth, but `frequency` may have one for all. `jacobian` may have no columns."""
    ascent = new_ascent(rho.shape[1], frequency.shape[1])
    for earth in range(len(rho)):
        if earth < len(frequency):
            tune(ascent, frequency[earth])
        ascend(ascent, rho[earth], thickness[earth])
        for f in range(frequency.shape[1]):
            impedance[earth, f] = impedance_at(ascent, f)
        if jacobian.shape[2]:
            descend(ascent, rho[earth], thickness[earth], jacobian[earth])
