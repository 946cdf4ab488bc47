"""The start that the ports find for themselves, from Bostick's transform of all data. The paper gives none."""

from typing import NamedTuple

import numpy as np

from retromt.arrays import Floats, Integers
from retromt.bostick import bostick_depth
from retromt.earth import LayeredEarth
from retromt.errors import InputError
from retromt.pracser.profile import Profile

_BINS = 20  # of ln depth
_BEYOND = 0.5  # in ln depth: the bins reach past the data at both ends
_WIDEST_FACTOR = 20  # between Bostick's resistivity and rho_a
_THINNEST = 0.01  # of the least depth that the data reach
_THICKEST = 10  # times the greatest


class BostickStart(NamedTuple):
    earth: LayeredEarth
    thickness_limits: Floats  # the least and the greatest, m


def bostick_start(profile: Profile, layers: int) -> BostickStart:
    """Flat layers: the transform is cut in depth, each time where that explains the most of ln rho."""
    if not 2 <= layers <= _BINS:
        raise InputError(f"this start takes 2 to {_BINS} layers, not {layers}")
    rho_a = profile.column("rho_a")
    log_depth = np.log(bostick_depth(profile.column("frequency"), rho_a))
    factor = np.clip(90 / profile.column("phase") - 1, 1 / _WIDEST_FACTOR, _WIDEST_FACTOR)
    log_rho = np.log(rho_a * factor)
    edges = np.linspace(log_depth.min() - _BEYOND, log_depth.max() + _BEYOND, _BINS + 1)
    edge_below = np.searchsorted(edges, log_depth, side="right")
    count = np.cumsum(np.bincount(edge_below, minlength=_BINS + 1))
    total = np.cumsum(np.bincount(edge_below, log_rho, minlength=_BINS + 1), dtype=np.float64)

    cuts = np.array([0, _BINS])
    for _ in range(layers - 1):
        cuts = np.sort(np.append(cuts, _best_cut(count, total, cuts)))
    in_layer = np.diff(count[cuts])
    mean = np.divide(np.diff(total[cuts]), in_layer, out=np.full(layers, log_rho.mean()), where=in_layer > 0)
    depth = np.exp(edges[cuts[1:-1]])
    limits = np.exp([log_depth.min(), log_depth.max()]) * [_THINNEST, _THICKEST]
    return BostickStart(LayeredEarth(np.exp(mean), np.diff(depth, prepend=0)), limits)


def _best_cut(count: Integers, total: Floats, cuts: Integers) -> int:
    """`count` and `total` count the data and sum their ln rho down to each edge. Of equal edges, the first."""

    def gain(edge: int) -> float:
        upper = cuts[cuts < edge].max()
        lower = cuts[cuts > edge].min()
        above = count[edge] - count[upper]
        below = count[lower] - count[edge]
        if not above * below:
            return 0.0
        step = (total[edge] - total[upper]) / above - (total[lower] - total[edge]) / below
        return float(step * step * above * below / (above + below))

    return max((edge for edge in range(1, _BINS) if edge not in cuts), key=gain)
