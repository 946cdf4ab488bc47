"""Layers whose log-thickness is a series along the line (eqs. 1-3)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Floats
from retromt.earth import LayeredEarth
from retromt.errors import InputError
from retromt.interpolation import lagrange_weights
from retromt.summaries import counted, listed, summary

Boreholes = Mapping[float, Sequence[float]]  # position: thicknesses from the top, all in m

BASES = ("lagrange", "chebyshev", "fourier")
_WILDEST = 20.0  # ln m: a polynomial may swing far between and beyond its nodes


@dataclass(frozen=True, slots=True, repr=False)
class Section:
    """Whatever the basis, the parameters are the values at the nodes, so a borehole is a node held fixed."""

    rho: Floats  # ohm m
    nodes: Floats  # m
    thickness: Floats  # (layer, node), m
    basis: str = "lagrange"
    anchors: Floats | None = None  # m, rising. If given, ln thickness runs straight from each to the next

    def __repr__(self) -> str:
        return summary("Section", f"{listed(self.rho)} ohm m", counted(len(self.nodes), "node"), self.basis)

    @property
    def parameters(self) -> Floats:
        """ln rho, then ln thickness layer by layer."""
        return np.log(np.append(self.rho, self.thickness))

    def with_parameters(self, parameters: Floats) -> "Section":
        rho, thickness = np.split(np.exp(parameters), [len(self.rho)])
        return replace(self, rho=rho, thickness=thickness.reshape(self.thickness.shape))

    def weights(self, position: ArrayLike) -> Floats:
        """(position, node): the share of each node in the log-thickness there."""
        if self.anchors is None:
            return self._series_weights(position)
        at = np.atleast_1d(np.asarray(position))
        at_anchors = self._series_weights(self.anchors)
        return np.column_stack([np.interp(at, self.anchors, of_a_node) for of_a_node in at_anchors.T])

    def thickness_at(self, position: ArrayLike) -> Floats:
        """(position, layer), in m."""
        return thickness_from(self.weights(position), np.log(self.thickness))

    def earth_at(self, position: float) -> LayeredEarth:
        return LayeredEarth(self.rho, self.thickness_at(position)[0])

    def _series_weights(self, position: ArrayLike) -> Floats:
        if self.basis not in BASES:
            raise InputError(f"basis must be one of {', '.join(BASES)}, not {self.basis!r}")
        at = self._scaled(position)
        nodes = self._scaled(self.nodes)
        if self.basis == "lagrange":
            return lagrange_weights(nodes, at)
        return np.asarray(np.linalg.solve(self._terms(nodes).T, self._terms(at).T).T)

    def _scaled(self, position: ArrayLike) -> Floats:
        """0 at the first node and 1 at the last."""
        length = np.ptp(self.nodes) or 1
        return (np.atleast_1d(np.asarray(position)) - self.nodes.min()) / length

    def _terms(self, scaled: Floats) -> Floats:
        """(position, term)."""
        if self.basis == "chebyshev":
            return np.asarray(np.polynomial.chebyshev.chebvander(2 * scaled - 1, len(self.nodes) - 1))
        return _fourier_terms(scaled, self._scaled(self.nodes))


def _fourier_terms(scaled: Floats, nodes: Floats) -> Floats:
    """A constant, then a cosine and a sine of each harmonic. The period is twice the line, to free its ends.

    An even number of nodes leaves one term for the last harmonic. That is the sine about the nodes' mean:
    the cosine about it, with some of the lower terms, would vanish at every node, and fix nothing.
    """
    whole_harmonics, lone_terms = divmod(len(nodes) - 1, 2)
    angle = np.pi * scaled
    terms = [np.ones_like(angle)]
    for harmonic in range(1, whole_harmonics + 1):
        terms += [np.cos(harmonic * angle), np.sin(harmonic * angle)]
    if lone_terms:
        terms.append(np.sin((whole_harmonics + 1) * (angle - np.pi * nodes.mean())))
    return np.column_stack(terms)


def thickness_from(weights: Floats, log_thickness: Floats) -> Floats:
    """(position, layer), from `Section.weights` and ln thickness as (layer, node)."""
    return np.exp(np.clip(weights @ log_thickness.T, -_WILDEST, _WILDEST))
