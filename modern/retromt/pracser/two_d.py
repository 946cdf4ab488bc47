"""The 2-D response, by vertex-centred finite volumes on a rectangular mesh.

Both modes solve div(a grad u) = b u. TE: u = E, a = 1, b = i omega mu0 / rho, with air above.
TM: u = H, a = rho, b = i omega mu0. No current crosses the mesh's sides or its base, which lie far away.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Complexes, Floats
from retromt.errors import InputError, positive
from retromt.impedances import omega_mu

_FAR = 1.5e6  # m
_SAMPLES = 16  # in the depth of a cell


@dataclass(frozen=True, slots=True)
class Mesh:
    y: Floats  # m along the line
    z: Floats  # m, from 0 downwards

    @classmethod
    def around(cls, left: float, right: float, depth: float, width: float, height: float) -> "Mesh":
        """Cells of `width` by `height` m in that region, thinner at the top, and growing outside it."""
        growth = 1 + min(0.5, 12 * height / depth)
        core, side = np.linspace(left, right, round((right - left) / width) + 1), _widening(width, 1.6)
        top = np.cumsum(height * 1.25 ** np.arange(-6, 0))
        middle = np.linspace(top[-1], depth, round((depth - top[-1]) / height) + 1)[1:]
        return cls(
            np.concatenate([left - side[::-1], core, right + side]),
            np.concatenate([[0], top, middle, depth + _widening(height, growth)]),
        )


class Grid:
    """The operators of one mesh. Cells and nodes are numbered row by row."""

    def __init__(self, y: Floats, z: Floats) -> None:
        from scipy import sparse

        def parts(edges: Floats) -> tuple[Any, Any, Any, Any]:
            size, shape = np.diff(edges), (len(edges) - 1, len(edges))
            difference = sparse.diags([-1.0, 1.0], [0, 1], shape)
            return (
                difference,
                abs(difference).T @ sparse.diags(size / 2),
                sparse.diags(1 / size),
                sparse.identity(len(edges)),
            )

        (dy, half_y, per_y, one_y), (dz, half_z, per_z, one_z) = parts(y), parts(z)
        self.columns, self.width = len(y), half_y @ np.ones(len(y) - 1)
        self.gradient = sparse.vstack([sparse.kron(one_z, dy), sparse.kron(dz, one_y)]).tocsr()
        self.across, self.down = (
            sparse.kron(half_z, per_y).tocsr(),
            sparse.kron(per_z, half_y).tocsr(),
        )  # from cells to edges
        self.area = sparse.kron(half_z, half_y).tocsr()  # from cells to nodes

    def matrix(self, across: Floats, down: Floats, b: Complexes) -> Any:
        from scipy import sparse

        edges = np.append(self.across @ across.ravel(), self.down @ down.ravel())
        return (
            self.gradient.T @ sparse.diags(edges) @ self.gradient + sparse.diags(self.area @ b.ravel())
        ).tocsc()

    def solve(self, matrix: Any, top: Floats) -> Complexes:
        """The field at all nodes, for each column of values along the top."""
        from scipy.sparse.linalg import splu

        n = self.columns
        factors = splu(
            matrix[n:, n:], permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}
        )
        return np.vstack([top, factors.solve(-(matrix[n:, :n] @ top))])


def response_2d(
    rho: Callable[[Floats, Floats], Floats], mesh: Mesh, position: ArrayLike, frequency: ArrayLike, mode: str
) -> Complexes:
    """Impedances (site, frequency) in the first quadrant, of the earth `rho(y, z)`, in the mode te or tm.

    A cell that a boundary cuts gets the mean that suits each direction, so the mesh need not follow it.
    """
    if mode not in ("te", "tm"):
        raise InputError(f"mode must be te or tm, not {mode!r}")
    inside = (np.arange(_SAMPLES) + 0.5) / _SAMPLES
    y, z = (
        edges[:-1, None] + np.diff(edges)[:, None] * share
        for edges, share in ((mesh.y, inside[2::4] - 1 / 32), (mesh.z, inside))
    )
    samples = np.broadcast_to(rho(y[None, None], z[:, :, None, None]), (*z.shape, *y.shape))
    resistivity, conductivity = samples.mean(axis=(1, 3)), (1 / samples).mean(axis=(1, 3))
    earth, air, ones = Grid(mesh.y, mesh.z), -_widening(mesh.z[1], 2.5)[::-1], np.ones_like(resistivity)
    whole, top, found = Grid(mesh.y, np.append(air, mesh.z)), np.ones((len(mesh.y), 1)), []
    for iwm in 1j * omega_mu(positive("frequency", np.atleast_1d(frequency))):
        if mode == "tm":
            matrix = earth.matrix(resistivity, 1 / conductivity, iwm * ones)
            found.append((matrix @ earth.solve(matrix, top))[: earth.columns, 0] / earth.width)
        else:
            a, b = (
                np.pad(ones, ((len(air), 0), (0, 0)), constant_values=1),
                np.pad(iwm * conductivity, ((len(air), 0), (0, 0))),
            )
            field = whole.solve(whole.matrix(a, a, b), top)[len(air) * earth.columns :, 0]
            flux = (earth.matrix(ones, ones, iwm * conductivity) @ field)[: earth.columns]
            found.append(iwm * earth.width * field[: earth.columns] / flux)
    return np.array([np.interp(np.asarray(position, dtype=np.float64), mesh.y, row) for row in found]).T


def _widening(first: float, growth: float) -> Floats:
    """The far edges of cells that grow until they reach far enough."""
    count = int(np.log(_FAR * (growth - 1) / first) / np.log(growth)) + 1
    return np.cumsum(first * growth ** np.arange(1.0, count + 1))
