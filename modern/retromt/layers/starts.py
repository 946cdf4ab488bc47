"""Starting models from the direct methods, which need none themselves."""

from collections.abc import Iterator, Sequence

import numpy as np

from retromt import fischer
from retromt.bostick import bostick_depth
from retromt.curve import Curve
from retromt.earth import LayeredEarth

_LEAST_EXTENT = 1e-9  # keeps a layer of no extent from dividing by zero
_DEEPER = 1.001  # the least factor by which a point must lie below all before it
_PHASE_LIMITS = (2, 88)  # degrees; the transform runs to 0 and infinity at the quadrant's edges


def direct_models(curve: Curve) -> list[LayeredEarth]:
    """Earths of many layers."""
    return [_niblett_bostick(curve), fischer.strip(curve, curve.rho_a[0]).earth]


def simplified(earths: Sequence[LayeredEarth], layers: int) -> list[LayeredEarth]:
    """Each earth that has enough layers, merged down to that many."""
    return [_merged_down(earth, layers) for earth in earths if len(earth.rho) >= layers]


def split(earth: LayeredEarth, curve: Curve) -> Iterator[LayeredEarth]:
    """The same earth with one more boundary, for each layer in turn."""
    reach = bostick_depth(curve.frequency, curve.rho_a)
    top = min([reach.min(), *(earth.depth / 4)])
    bottom = max([reach.max() * 1.1, *(earth.depth * 4)])
    edges = [top, *earth.depth, bottom]
    for layer, rho in enumerate(earth.rho):
        middle = np.sqrt(edges[layer] * edges[layer + 1])
        depth = np.insert(earth.depth, layer, middle)
        yield LayeredEarth(np.insert(earth.rho, layer, rho), np.diff(depth, prepend=0))


def _merged_down(earth: LayeredEarth, layers: int) -> LayeredEarth:
    """Merge the neighbours that differ least for their extent in ln depth, keeping conductance."""
    rho = earth.rho.tolist()
    thickness = earth.thickness.tolist()
    extent = np.ones(len(rho)).tolist()  # the top layer and the half-space count as 1
    extent[1:-1] = np.diff(np.log(earth.depth)).tolist()
    while len(rho) > layers:
        upper = _most_alike(rho, extent)
        lower = upper + 1
        pair = slice(upper, lower + 1)
        if lower == len(rho) - 1:  # the half-space has no conductance to keep
            rho[pair] = [float(np.exp(np.average(np.log(rho[pair]), weights=extent[pair])))]
            thickness.pop()
        else:
            both = thickness[upper] + thickness[lower]
            conductance = thickness[upper] / rho[upper] + thickness[lower] / rho[lower]
            rho[pair] = [both / conductance]
            thickness[pair] = [both]
        extent[pair] = [extent[upper] + extent[lower]]
    return LayeredEarth(rho, thickness)


def _most_alike(rho: Sequence[float], extent: Sequence[float]) -> int:
    """The upper of the two neighbours whose merging changes the model least (Ward's criterion)."""
    reciprocal = 1 / np.add(extent, _LEAST_EXTENT)
    contrast = np.diff(np.log(rho))
    return int(np.argmin(contrast**2 / (reciprocal[1:] + reciprocal[:-1])))


def _niblett_bostick(curve: Curve) -> LayeredEarth:
    """The transform from the phase, at those points that lie deeper than all before."""
    depth = bostick_depth(curve.frequency, curve.rho_a)
    deepest_before = np.maximum.accumulate(np.append(0, depth[:-1]))
    deeper = depth > _DEEPER * deepest_before
    rho = curve.rho_a * (90 / np.clip(curve.phase, *_PHASE_LIMITS) - 1)
    thickness = np.diff(depth[deeper], prepend=0)
    return LayeredEarth(rho[deeper], thickness[:-1])
