"""Starting models from the direct methods, which need none themselves."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from retromt import fischer
from retromt.bostick import bostick_depth
from retromt.curve import Curve
from retromt.earth import LayeredEarth

_LEAST_EXTENT = 1e-9  # keeps a layer of no extent from dividing by zero
_DEEPER = 1.001  # the least factor by which a point must lie below all before it
_PHASE_LIMITS = (2, 88)  # degrees; the transform runs to 0 and infinity at the quadrant's edges


class Merging:
    """An earth with ever fewer layers: the neighbours that differ least for their extent in ln depth are merged."""

    def __init__(self, earth: LayeredEarth) -> None:
        self.layers = len(earth.rho)
        self._rho = earth.rho.tolist()
        self._thickness = earth.thickness.tolist()
        self._extent = [1.0] * self.layers  # the top layer and the half-space count as 1
        self._extent[1:-1] = np.diff(np.log(earth.depth)).tolist()
        self._stages = {self.layers: (earth.rho, earth.thickness)}

    def down_to(self, layers: int) -> LayeredEarth:
        while layers not in self._stages:
            self._merge(min(range(len(self._rho) - 1), key=self._change_by_merging))
            self._stages[len(self._rho)] = (np.array(self._rho), np.array(self._thickness))
        return LayeredEarth(*self._stages[layers])

    def _change_by_merging(self, upper: int) -> float:
        """Of that layer with the next: Ward's criterion."""
        contrast = math.log(self._rho[upper + 1] / self._rho[upper])
        reciprocals = 1 / (self._extent[upper] + _LEAST_EXTENT) + 1 / (
            self._extent[upper + 1] + _LEAST_EXTENT
        )
        return contrast**2 / reciprocals

    def _merge(self, upper: int) -> None:
        """Keeping the conductance of the two."""
        rho, thickness, extent = self._rho, self._thickness, self._extent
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


def direct_models(curve: Curve) -> list[Merging]:
    """Earths of many layers."""
    return [Merging(_niblett_bostick(curve)), Merging(fischer.strip(curve, curve.rho_a[0]).earth)]


def split(earth: LayeredEarth, curve: Curve) -> Iterator[LayeredEarth]:
    """The same earth with one more boundary, for each layer in turn."""
    reach = bostick_depth(curve.frequency, curve.rho_a)
    depth = earth.depth
    top = min([reach.min(), *(depth / 4)])
    bottom = max([reach.max() * 1.1, *(depth * 4)])
    edges = [top, *depth, bottom]
    for layer in range(len(earth.rho)):
        middle = math.sqrt(edges[layer] * edges[layer + 1])
        tops = np.array([0, *depth[:layer], middle, *depth[layer:]])
        rho = np.concatenate([earth.rho[: layer + 1], earth.rho[layer:]])
        yield LayeredEarth(rho, tops[1:] - tops[:-1])


def simplified(mergings: Iterable[Merging], layers: int) -> list[LayeredEarth]:
    """Each earth that has enough layers, merged down to that many."""
    return [merging.down_to(layers) for merging in mergings if merging.layers >= layers]


def _niblett_bostick(curve: Curve) -> LayeredEarth:
    """The transform from the phase, at those points that lie deeper than all before."""
    depth = bostick_depth(curve.frequency, curve.rho_a)
    deepest_before = np.maximum.accumulate(np.append(0, depth[:-1]))
    deeper = depth > _DEEPER * deepest_before
    rho = curve.rho_a * (90 / np.clip(curve.phase, *_PHASE_LIMITS) - 1)
    thickness = np.diff(depth[deeper], prepend=0)
    return LayeredEarth(rho[deeper], thickness[:-1])
