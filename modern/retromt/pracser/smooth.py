"""The smooth 2-D inversion of TM data that the paper compares against."""

import math
from dataclasses import dataclass

import numpy as np

from retromt.arrays import Floats
from retromt.errors import InputError
from retromt.fitting import damped_least_squares
from retromt.impedances import omega_mu
from retromt.layers.fit import RHO_LIMITS
from retromt.pracser.inversion import log_residuals
from retromt.pracser.profile import Profile
from retromt.pracser.two_d import Grid, Mesh


@dataclass(frozen=True, slots=True)
class SmoothFit:
    sides: Floats  # m: between the columns of blocks, of which each site has one
    bases: Floats  # m: between their rows
    rho: Floats  # (row, column), ohm m
    residual: float  # root mean square of ln(measured / computed)

    def rho_at(self, y: Floats, z: Floats) -> Floats:
        return self.rho[np.searchsorted(self.bases, z), np.searchsorted(self.sides, y)]


def smooth_inversion(profile: Profile, mesh: Mesh, bases: Floats, smoothing: float = 0.1) -> SmoothFit:
    """Least squares with a penalty on the differences of ln rho between neighbouring blocks.

    The sites, in order, must share their frequencies; each is moved to the mesh's nearest node.
    """
    from scipy import sparse

    frequency, sides = profile.curves[0].frequency, (profile.position[1:] + profile.position[:-1]) / 2
    if any(not np.array_equal(curve.frequency, frequency) for curve in profile.curves):
        raise InputError("the smooth 2-D inversion needs the same frequencies at every site")
    grid, shape = Grid(mesh.y, mesh.z), (len(bases) + 1, len(profile.position))
    row, column = (
        np.searchsorted(walls, (edges[1:] + edges[:-1]) / 2)
        for walls, edges in ((bases, mesh.z), (sides, mesh.y))
    )
    block = np.ravel_multi_index((row[:, None], column[None, :]), shape).ravel()
    to_edges = (
        sparse.vstack([grid.across, grid.down]) @ sparse.identity(math.prod(shape), format="csr")[block]
    )
    nodes = np.argmin(np.abs(mesh.y - profile.position[:, None]), axis=1)
    top = np.column_stack(
        [np.ones(len(mesh.y)), np.eye(len(mesh.y))[:, nodes]]
    )  # the field, then each site's adjoint
    unit = np.eye(math.prod(shape)).reshape(*shape, -1)
    penalty = smoothing * np.vstack([np.diff(unit, axis=axis).reshape(-1, unit.shape[-1]) for axis in (0, 1)])
    data = np.column_stack([curve.impedance for curve in profile.curves]).ravel()

    def evaluate(parameters: Floats) -> tuple[Floats, Floats]:
        rho, model, by_log = np.exp(parameters), [], []
        for iwm in 1j * omega_mu(frequency):
            matrix = grid.matrix(rho[block], rho[block], np.full(len(block), iwm))
            fields = grid.solve(matrix, top)
            flux, slopes = (matrix @ fields[:, 0])[nodes], grid.gradient @ fields
            model.append(flux / grid.width[nodes])
            by_log.append((to_edges.T @ (slopes[:, :1] * slopes[:, 1:])).T * rho / flux[:, None])
        residual, jacobian = log_residuals(data, np.concatenate(model), np.vstack(by_log))
        return np.append(residual, -penalty @ parameters), np.vstack([jacobian, penalty])

    start = np.full(math.prod(shape), np.log(profile.column("rho_a")).mean())
    found = damped_least_squares(evaluate, start, *np.log(RHO_LIMITS))
    return SmoothFit(
        sides,
        bases,
        np.exp(found.parameters).reshape(shape),
        float(np.sqrt(np.mean(found.residual[: 2 * len(data)] ** 2))),
    )
