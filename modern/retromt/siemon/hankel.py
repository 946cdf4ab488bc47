"""Digital filters for the Hankel transforms of each pair of coils."""

from functools import cache
from typing import NamedTuple

import numpy as np

from retromt.arrays import Floats
from retromt.errors import InputError

GEOMETRIES = ("hcp", "vcp", "coaxial")  # horizontal coplanar, vertical coplanar, and vertical coaxial

_AIRBORNE_RANGE = (1e-4, 20)  # of the nodes
_AIRBORNE_STEP = 0.4  # of their logarithm
_SHORT_LENGTH = 43
# Guptasarma and Singh's nodes are 10 ** (first + index * spacing); their table has fewer digits than that.
_FIRST_EXPONENT = -5.0825
_EXPONENT_SPACING = 0.116638303864


class Filter(NamedTuple):
    nodes: Floats  # b = wavenumber times spacing
    weights: Floats  # of the reflection at each; for horizontal coils, those of J0 times b^2


@cache
def filter_named(name: str) -> Filter:
    """`fine` is Key's (2012) 201 points; `medium` Guptasarma and Singh's (1997) 61; `short` their last 43.

    The ports use the short one, and compute its nodes as here.
    """
    import libdlf

    if name not in ("fine", "medium", "short"):
        raise InputError(f"the filter must be fine, medium or short, not {name!r}")
    table = libdlf.hankel.key_201_2012 if name == "fine" else libdlf.hankel.gupt_61_1997
    nodes, weights, *_ = table()
    if name == "short":
        kept = np.arange(len(nodes) - _SHORT_LENGTH, len(nodes))
        nodes = 10 ** (_FIRST_EXPONENT + _EXPONENT_SPACING * kept)
        weights = weights[kept]
    return Filter(nodes.copy(), weights * nodes**2)


@cache
def filter_for(geometry: str, name: str = "fine") -> Filter:
    """Upright coils need J1 too, which only the fine filter has."""
    import libdlf

    if geometry not in GEOMETRIES:
        raise InputError(f"the geometry must be hcp, vcp or coaxial, not {geometry!r}")
    horizontal = filter_named(name)
    if geometry == "hcp":
        return horizontal
    if name != "fine":
        raise InputError(f"the {name} filter is for horizontal coils alone: {geometry} needs the fine one")
    return _of_pair(geometry, *libdlf.hankel.key_201_2012())


@cache
def airborne_filter(geometry: str) -> Filter:
    """For a height of one spacing or more, where it is good to 1e-4 with a quarter of the fine filter's work.

    The air damps the Bessel functions before they swing, so the trapezoidal rule in ln b will do.
    """
    from scipy.special import j0, j1

    first, last = np.log(_AIRBORNE_RANGE)
    nodes = np.exp(np.arange(first, last, _AIRBORNE_STEP))
    widths = _AIRBORNE_STEP * nodes
    return _of_pair(geometry, nodes, widths * j0(nodes), widths * j1(nodes))


def _of_pair(geometry: str, nodes: Floats, of_j0: Floats, of_j1: Floats) -> Filter:
    horizontal = of_j0 * nodes**2
    vertical = of_j1 * nodes
    weights = {"hcp": horizontal, "vcp": vertical, "coaxial": (horizontal - vertical) / 2}
    return Filter(nodes.copy(), weights[geometry])
