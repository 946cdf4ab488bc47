"""Starting models from the direct methods, which need none themselves."""

from collections.abc import Iterator

import numpy as np

from retromt import fischer
from retromt.bostick import bostick_depth
from retromt.curve import Curve
from retromt.earth import LayeredEarth


def direct_models(curve: Curve) -> list[LayeredEarth]:
    """Earths of many layers."""
    return [_bostick(curve), fischer.strip(curve, curve.rho_a[0]).earth]


def simplified(earth: LayeredEarth, layers: int) -> LayeredEarth | None:
    """Merge the neighbours that differ least for their extent, keeping conductance. None if it has too few."""
    if len(earth.rho) < layers:
        return None
    rho, thickness = earth.rho.tolist(), earth.thickness.tolist()
    extent = [1.0, *np.diff(np.log(earth.depth)).tolist(), 1.0][: len(rho)]  # in ln depth
    while len(rho) > layers:
        k = int(
            np.argmin(
                np.diff(np.log(rho)) ** 2 / (1 / np.add(extent[1:], 1e-9) + 1 / np.add(extent[:-1], 1e-9))
            )
        )
        if k == len(thickness) - 1:
            rho[k:] = [float(np.exp(np.average(np.log(rho[k:]), weights=extent[k:])))]
            thickness.pop()
        else:
            both = thickness[k] + thickness[k + 1]
            rho[k : k + 2] = [both / (thickness[k] / rho[k] + thickness[k + 1] / rho[k + 1])]
            thickness[k : k + 2] = [both]
        extent[k : k + 2] = [extent[k] + extent[k + 1]]
    return LayeredEarth(rho, thickness)


def split(earth: LayeredEarth, curve: Curve) -> Iterator[LayeredEarth]:
    """The same earth with one more boundary, for each layer in turn."""
    reach = bostick_depth(curve.frequency, curve.rho_a)
    edges = [
        min([reach.min(), *(earth.depth / 4)]),
        *earth.depth,
        max([reach.max() * 1.1, *(earth.depth * 4)]),
    ]
    for k in range(len(earth.rho)):
        depth = np.insert(earth.depth, k, np.sqrt(edges[k] * edges[k + 1]))
        yield LayeredEarth(np.insert(earth.rho, k, earth.rho[k]), np.diff(depth, prepend=0))


def _bostick(curve: Curve) -> LayeredEarth:
    """Niblett and Bostick's transform from the phase, at those points that lie deeper than all before."""
    depth = bostick_depth(curve.frequency, curve.rho_a)
    deeper = depth > 1.001 * np.maximum.accumulate(np.concatenate([[0], depth[:-1]]))
    rho = curve.rho_a * (90 / np.clip(curve.phase, 2, 88) - 1)
    return LayeredEarth(rho[deeper], np.diff(depth[deeper], prepend=0)[:-1])
