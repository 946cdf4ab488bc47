"""Vertex-centred finite volumes for div(a grad u) = b u on a rectangular mesh."""

from typing import Any, NamedTuple

import numpy as np

from retromt.arrays import Complexes, Floats

Sparse = Any  # a matrix of scipy.sparse


class _Axis(NamedTuple):
    difference: Sparse  # from nodes to cells
    halves: Sparse  # from cells to nodes: half of each neighbouring cell's size
    per_size: Sparse  # from cells to cells
    identity: Sparse  # from nodes to nodes


class Grid:
    """The operators of one mesh. Cells and nodes are numbered row by row."""

    def __init__(self, y: Floats, z: Floats) -> None:
        from scipy import sparse

        along = _axis(y)
        downwards = _axis(z)
        self.columns = len(y)
        self.width = along.halves @ np.ones(len(y) - 1)  # of each column of nodes
        by_y = sparse.kron(downwards.identity, along.difference)
        by_z = sparse.kron(downwards.difference, along.identity)
        self.gradient = sparse.vstack([by_y, by_z]).tocsr()  # from nodes to edges
        self.across = sparse.kron(downwards.halves, along.per_size).tocsr()  # from cells to level edges
        self.down = sparse.kron(downwards.per_size, along.halves).tocsr()  # from cells to upright edges
        self.area = sparse.kron(downwards.halves, along.halves).tocsr()  # from cells to nodes

    def matrix(self, a_across: Floats, a_down: Floats, b: Complexes) -> Sparse:
        """From each cell's coefficients; `a` may differ between the two directions."""
        from scipy import sparse

        on_edges = np.append(self.across @ a_across.ravel(), self.down @ a_down.ravel())
        stiffness = self.gradient.T @ sparse.diags(on_edges) @ self.gradient
        mass = sparse.diags(self.area @ b.ravel())
        return (stiffness + mass).tocsc()

    def solve(self, matrix: Sparse, top: Floats) -> Complexes:
        """The field at all nodes, for each column of values along the top."""
        from scipy.sparse.linalg import splu

        given = slice(self.columns)
        unknown = slice(self.columns, None)
        factors = splu(
            matrix[unknown, unknown],
            permc_spec="MMD_AT_PLUS_A",
            diag_pivot_thresh=0,
            options={"SymmetricMode": True},
        )
        return np.vstack([top, factors.solve(-(matrix[unknown, given] @ top))])


def _axis(edges: Floats) -> _Axis:
    from scipy import sparse

    size = np.diff(edges)
    difference = sparse.diags([-1.0, 1.0], [0, 1], (len(size), len(edges)))
    halves = abs(difference).T @ sparse.diags(size / 2)
    return _Axis(difference, halves, sparse.diags(1 / size), sparse.identity(len(edges)))
