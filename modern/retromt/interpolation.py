"""Lagrange's interpolation, as weights."""

import numpy as np

from retromt.arrays import Floats


def lagrange_weights(nodes: Floats, at: Floats) -> Floats:
    """The share (..., node) of each node's value in the polynomial at `at`; `nodes` broadcasts to that."""
    others = ~np.eye(nodes.shape[-1], dtype=bool)
    between_nodes = np.where(others, nodes[..., :, None] - nodes[..., None, :], 1.0)
    from_nodes = (at[..., None] - nodes)[..., None, :]
    return np.prod(from_nodes / between_nodes, axis=-1, where=others)
