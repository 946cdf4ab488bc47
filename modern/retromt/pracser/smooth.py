"""The smooth 2-D inversion of TM data that the paper compares against."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from retromt.arrays import Complexes, Floats
from retromt.errors import InputError
from retromt.fitting import damped_least_squares
from retromt.impedances import omega_mu
from retromt.layers.solving import RHO_LIMITS
from retromt.plots.pracser import blocks_figure
from retromt.pracser.grid import Grid
from retromt.pracser.inversion import log_residuals
from retromt.pracser.profile import Profile
from retromt.pracser.two_d import Mesh
from retromt.summaries import summary

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, slots=True, repr=False)
class SmoothFit:
    sides: Floats  # m: between the columns of blocks, of which each site has one
    bases: Floats  # m: between their rows
    rho: Floats  # (row, column), ohm m
    residual: float  # root mean square of ln(measured / computed)
    impedance: Complexes | None = None  # its response, as (site, frequency)

    def __repr__(self) -> str:
        rows, columns = self.rho.shape
        return summary("SmoothFit", f"{columns} by {rows} blocks", f"residual {self.residual:.3g}")

    def rho_at(self, y: Floats, z: Floats) -> Floats:
        return self.rho[np.searchsorted(self.bases, z), np.searchsorted(self.sides, y)]

    def plot(self) -> Figure:
        """The blocks as a section."""
        return blocks_figure(self.sides, self.bases, self.rho)


class _Blocks:
    """The TM response at the sites of an earth of blocks, each made of the mesh's cells."""

    def __init__(self, mesh: Mesh, sides: Floats, bases: Floats, position: Floats) -> None:
        from scipy import sparse

        self.shape = (len(bases) + 1, len(sides) + 1)
        self._grid = Grid(mesh.y, mesh.z)
        row = np.searchsorted(bases, _midpoints(mesh.z))
        column = np.searchsorted(sides, _midpoints(mesh.y))
        self._block_of_cell = np.ravel_multi_index((row[:, None], column[None, :]), self.shape).ravel()
        blocks_to_cells = sparse.identity(math.prod(self.shape), format="csr")[self._block_of_cell]
        self._blocks_to_edges = sparse.vstack([self._grid.across, self._grid.down]) @ blocks_to_cells
        self._site_nodes = np.argmin(np.abs(mesh.y - position[:, None]), axis=1)
        adjoint_sources = np.eye(len(mesh.y))[:, self._site_nodes]
        self._sources = np.column_stack([np.ones(len(mesh.y)), adjoint_sources])

    def response(self, rho: Floats, i_omega_mu: complex) -> tuple[Complexes, Complexes]:
        """Z at each site, and d ln Z / d ln rho as (site, block)."""
        cells = rho[self._block_of_cell]
        matrix = self._grid.matrix(cells, cells, np.full(len(cells), i_omega_mu))
        fields = self._grid.solve(matrix, self._sources)  # the field, then each site's adjoint
        flux = (matrix @ fields[:, 0])[self._site_nodes]
        slopes = self._grid.gradient @ fields
        by_rho = (self._blocks_to_edges.T @ (slopes[:, :1] * slopes[:, 1:])).T
        return flux / self._grid.width[self._site_nodes], by_rho * rho / flux[:, None]


def smooth_inversion(profile: Profile, mesh: Mesh, bases: Floats, smoothing: float = 0.1) -> SmoothFit:
    """Least squares with a penalty on the differences of ln rho between neighbouring blocks.

    The sites, in order, must share their frequencies; each is moved to the mesh's nearest node.
    """
    frequency = profile.curves[0].frequency
    if any(not np.array_equal(curve.frequency, frequency) for curve in profile.curves):
        raise InputError("the smooth 2-D inversion needs the same frequencies at every site")
    sides = _midpoints(profile.position)
    blocks = _Blocks(mesh, sides, bases, profile.position)
    penalty = smoothing * _differences(blocks.shape)
    data = np.column_stack([curve.impedance for curve in profile.curves]).ravel()

    def evaluate(parameters: Floats) -> tuple[Floats, Floats]:
        rho = np.exp(parameters)
        responses = [blocks.response(rho, factor) for factor in 1j * omega_mu(frequency)]
        model = np.concatenate([impedance for impedance, _ in responses])
        by_log = np.vstack([derivatives for _, derivatives in responses])
        residual, jacobian = log_residuals(data, model, by_log)
        return np.append(residual, -penalty @ parameters), np.vstack([jacobian, penalty])

    uniform = np.full(math.prod(blocks.shape), np.log(profile.column("rho_a")).mean())
    lower, upper = np.log(RHO_LIMITS)
    found = damped_least_squares(evaluate, uniform, lower, upper)
    of_the_data = found.residual[: 2 * len(data)]
    rho = np.exp(found.parameters).reshape(blocks.shape)
    in_rho_a, in_phase = np.split(of_the_data, 2)
    response: Complexes = np.asarray(
        np.abs(data) / np.exp(in_rho_a / 2) * np.exp(1j * np.angle(data) / np.exp(in_phase))
    )
    by_site = response.reshape(len(frequency), -1).T
    return SmoothFit(sides, bases, rho, float(np.sqrt(np.mean(of_the_data**2))), by_site)


def _midpoints(edges: Floats) -> Floats:
    return (edges[1:] + edges[:-1]) / 2


def _differences(shape: tuple[int, int]) -> Floats:
    """Rows that give the difference between each two blocks above or beside each other."""
    count = math.prod(shape)
    unit = np.eye(count).reshape(*shape, count)
    return np.vstack([np.diff(unit, axis=axis).reshape(-1, count) for axis in (0, 1)])
