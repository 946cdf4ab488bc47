"""The 2-D response, on a rectangular mesh.

Both modes solve div(a grad u) = b u. TE: u = E, a = 1, b = i omega mu0 / rho, with air above.
TM: u = H, a = rho, b = i omega mu0. No current crosses the mesh's sides or its base, which lie far away.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Complexes, Floats
from retromt.errors import InputError, positive
from retromt.impedances import omega_mu
from retromt.pracser.grid import Grid
from retromt.summaries import summary

_FAR = 1.5e6  # m
_SIDEWAYS_GROWTH = 1.6  # from one cell to the next
_AIR_GROWTH = 2.5
_TOP_GROWTH = 1.25
_THIN_TOP_CELLS = 6
_SAMPLES_ACROSS = 4  # of the earth, in each cell
_SAMPLES_DOWN = 16


@dataclass(frozen=True, slots=True, repr=False)
class Mesh:
    y: Floats  # m along the line
    z: Floats  # m, from 0 downwards

    def __repr__(self) -> str:
        return summary("Mesh", f"{len(self.y) - 1} by {len(self.z) - 1} cells")

    @classmethod
    def around(cls, left: float, right: float, depth: float, width: float, height: float) -> "Mesh":
        """Cells of `width` by `height` m in that region, thinner at the top, and growing outside it."""
        core = np.linspace(left, right, round((right - left) / width) + 1)
        side = _widening(width, _SIDEWAYS_GROWTH)
        top = np.cumsum(height * _TOP_GROWTH ** np.arange(-_THIN_TOP_CELLS, 0))
        middle = np.linspace(top[-1], depth, round((depth - top[-1]) / height) + 1)[1:]
        downward_growth = 1 + min(0.5, 12 * height / depth)  # slower in a finer mesh, so that it converges
        below = depth + _widening(height, downward_growth)
        return cls(
            y=np.concatenate([left - side[::-1], core, right + side]),
            z=np.concatenate([[0], top, middle, below]),
        )


def response_2d(
    rho: Callable[[Floats, Floats], Floats], mesh: Mesh, position: ArrayLike, frequency: ArrayLike, mode: str
) -> Complexes:
    """Impedances (site, frequency) in the first quadrant, of the earth `rho(y, z)`, in the mode te or tm.

    A cell that a boundary cuts gets the mean that suits each direction, so the mesh need not follow it.
    """
    if mode not in ("te", "tm"):
        raise InputError(f"mode must be te or tm, not {mode!r}")
    y = _inside_cells(mesh.y, _SAMPLES_ACROSS)
    z = _inside_cells(mesh.z, _SAMPLES_DOWN)
    samples = np.broadcast_to(rho(y[None, None], z[:, :, None, None]), (*z.shape, *y.shape))
    resistivity = samples.mean(axis=(1, 3))
    conductivity = (1 / samples).mean(axis=(1, 3))
    frequency = positive("frequency", np.atleast_1d(frequency))
    i_omega_mu: Complexes = np.asarray(1j * omega_mu(frequency))
    if mode == "te":
        along_the_surface = _te_impedances(mesh, conductivity, i_omega_mu)
    else:
        along_the_surface = _tm_impedances(mesh, resistivity, conductivity, i_omega_mu)
    sites = np.asarray(position, dtype=np.float64)
    return np.array([np.interp(sites, mesh.y, impedance) for impedance in along_the_surface]).T


def _te_impedances(mesh: Mesh, conductivity: Floats, i_omega_mu: Complexes) -> Iterator[Complexes]:
    air = -_widening(mesh.z[1], _AIR_GROWTH)[::-1]
    earth = Grid(mesh.y, mesh.z)
    whole = Grid(mesh.y, np.append(air, mesh.z))
    with_air = np.vstack([np.zeros((len(air), conductivity.shape[1])), conductivity])
    ones_with_air = np.ones_like(with_air)
    ones = np.ones_like(conductivity)
    source = np.ones((len(mesh.y), 1))
    surface = slice(earth.columns)
    for factor in i_omega_mu:
        everywhere = whole.solve(whole.matrix(ones_with_air, ones_with_air, factor * with_air), source)
        field = everywhere[len(air) * earth.columns :, 0]
        flux = earth.matrix(ones, ones, factor * conductivity) @ field
        yield factor * earth.width * field[surface] / flux[surface]


def _tm_impedances(
    mesh: Mesh, resistivity: Floats, conductivity: Floats, i_omega_mu: Complexes
) -> Iterator[Complexes]:
    earth = Grid(mesh.y, mesh.z)
    source = np.ones((len(mesh.y), 1))
    for factor in i_omega_mu:
        matrix = earth.matrix(resistivity, 1 / conductivity, np.full(resistivity.shape, factor))
        flux = matrix @ earth.solve(matrix, source)
        yield flux[: earth.columns, 0] / earth.width


def _inside_cells(edges: Floats, count: int) -> Floats:
    """(cell, sample): evenly spread points."""
    shares = (np.arange(count) + 0.5) / count
    return edges[:-1, None] + np.diff(edges)[:, None] * shares


def _widening(first: float, growth: float) -> Floats:
    """The far edges of cells that grow until they reach far enough."""
    count = int(np.log(_FAR * (growth - 1) / first) / np.log(growth)) + 1
    return np.cumsum(first * growth ** np.arange(1.0, count + 1))
