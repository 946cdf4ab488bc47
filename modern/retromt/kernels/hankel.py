"""What the coils' kernels share."""

import math

import numpy as np

from retromt.arrays import Floats
from retromt.kernels.compiling import step
from retromt.kernels.elementary import FAINT

_VECTOR = 4  # numbers that the processor takes at once
FILTER = ("float64[::1]", "float64[::1]")  # the types of its nodes and its weights


@step
def through_the_air(nodes: Floats, weights: Floats, d: float) -> Floats:
    """The filter's weights, damped on the way down d spacings and back. Those that are not felt are left off."""
    felt = 0
    while felt < len(nodes) and 2 * nodes[felt] * d < FAINT:
        felt += 1
    felt = min(felt + -felt % _VECTOR, len(nodes))  # a whole vector costs no more than a part of one
    damped = np.empty(felt)
    for k in range(felt):
        damped[k] = weights[k] * math.exp(-2 * nodes[k] * d)
    return damped
