"""Digital filters for the Hankel transform with J0."""

from functools import cache
from typing import NamedTuple

import numpy as np

from retromt.arrays import Floats
from retromt.errors import InputError

_SHORT_LENGTH = 43
# Guptasarma and Singh's nodes are 10 ** (first + index * spacing); their table has fewer digits than that.
_FIRST_EXPONENT = -5.0825
_EXPONENT_SPACING = 0.116638303864


class Filter(NamedTuple):
    nodes: Floats  # b = wavenumber times spacing
    weights: Floats  # times b^2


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
