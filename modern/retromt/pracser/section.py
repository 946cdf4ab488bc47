"""Layers whose log-thickness is a series along the line (eqs. 1-3)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Floats
from retromt.earth import LayeredEarth
from retromt.errors import InputError

BASES = ("lagrange", "chebyshev", "fourier")
_WILDEST = 20.0  # ln m: a polynomial may swing far between and beyond its nodes


@dataclass(frozen=True, slots=True)
class Section:
    """Whatever the basis, the parameters are the values at the nodes, so a borehole is a node held fixed."""

    rho: Floats  # ohm m
    nodes: Floats  # m
    thickness: Floats  # (layer, node), m
    basis: str = "lagrange"

    @property
    def parameters(self) -> Floats:
        """ln rho, then ln thickness layer by layer."""
        return np.log(np.append(self.rho, self.thickness))

    def with_parameters(self, parameters: Floats) -> "Section":
        rho, thickness = np.split(np.exp(parameters), [len(self.rho)])
        return Section(rho, self.nodes, thickness.reshape(self.thickness.shape), self.basis)

    def weights(self, position: ArrayLike) -> Floats:
        """(position, node): the share of each node in the log-thickness there."""
        at, nodes = (
            (np.atleast_1d(x) - self.nodes.min()) / (np.ptp(self.nodes) or 1)
            for x in (np.asarray(position), self.nodes)
        )
        if self.basis == "lagrange":
            others = ~np.eye(len(nodes), dtype=bool)
            return np.prod(
                (at[:, None, None] - nodes) / np.where(others, nodes[:, None] - nodes, 1),
                axis=-1,
                where=others,
            )
        if self.basis not in BASES:
            raise InputError(f"basis must be one of {', '.join(BASES)}, not {self.basis!r}")
        return np.asarray(np.linalg.solve(self._terms(nodes).T, self._terms(at).T).T)

    def thickness_at(self, position: ArrayLike) -> Floats:
        """(position, layer), in m."""
        return thickness_from(self.weights(position), np.log(self.thickness))

    def earth_at(self, position: float) -> LayeredEarth:
        return LayeredEarth(self.rho, self.thickness_at(position)[0])

    def _terms(self, t: Floats) -> Floats:
        """The Fourier series has twice the line as its period, so that the two ends are free of each other."""
        k = np.arange(len(self.nodes))
        if self.basis == "chebyshev":
            return np.asarray(np.polynomial.chebyshev.chebvander(2 * t - 1, len(k) - 1))
        return np.cos(np.pi * (t[:, None] * ((k + 1) // 2) - (k > 0) * (k + 1) % 2 / 2))


def thickness_from(weights: Floats, log_thickness: Floats) -> Floats:
    return np.exp(np.clip(weights @ log_thickness.T, -_WILDEST, _WILDEST))
