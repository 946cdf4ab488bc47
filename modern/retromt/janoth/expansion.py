"""The damped expansion (eqs. 3-12 to 3-15), and ways from its smeared series to reflectors."""

from collections.abc import Callable

import numpy as np

from retromt.arrays import Complexes, Floats
from retromt.curve import Curve
from retromt.errors import InputError, positive
from retromt.impedances import MU0
from retromt.janoth.matrices import bordered_inverse, decays, stacked, symmetric
from retromt.janoth.series import Reflectors
from retromt.janoth.sparse import sparse_solution
from retromt.layers import refine

_SWEEPS = 5  # over all picks, after each new one
_LARGEST_PICK = 0.95


class Expansion:
    """y - 1, sampled at u = q, 2q, ..., as a sum of xi^m with real coefficients.

    The paper states neither kq nor the damping. Keep terms * kq near 4, so that the dropped tail has died
    away. `solver="plain bordering"` is the paper's inverse, which at the default damping fails in IEEE double;
    `"bordering"` refines it once an order. `disturb` may change the normal matrix and the sums of bordering, for studies of rounding.
    """

    def __init__(
        self,
        terms: int = 200,
        samples: int = 200,
        kq: float = 0.02,
        damping: float = 1e-8,
        *,
        k: float = 1.0,
        solver: str = "stable",
        disturb: Callable[[Floats], Floats] | None = None,
    ) -> None:
        if solver not in ("stable", "bordering", "plain bordering"):
            raise InputError(f"solver must be stable, bordering or plain bordering, not {solver!r}")
        self.k = k
        self.u: Floats = np.asarray(np.arange(1, samples + 1) * positive("kq", kq) / positive("k", k))
        self._matrix = stacked(decays(self.u, k * np.arange(1.0, terms + 1)))
        if solver == "stable" and disturb is None:
            self._operator = _operator_by_svd(self._matrix, float(positive("damping", damping)))
            return
        normal = self._matrix.T @ self._matrix + damping * np.eye(terms)
        if disturb:
            normal = symmetric(disturb(normal))
        if solver == "stable":
            self._operator = np.asarray(np.linalg.solve(normal, self._matrix.T))
        else:
            self._operator = bordered_inverse(normal, solver == "bordering", disturb) @ self._matrix.T

    def series(self, y: Complexes) -> Floats:
        """c_1, c_2, ... from y at the samples `u`."""
        return self._operator @ stacked(y - 1)

    @property
    def heights(self) -> Floats:
        """With which a unit spike at each cell comes back; the reciprocal is its width in cells."""
        return np.einsum("ij,ji->i", self._operator, self._matrix)

    def pick(self, y: Complexes, count: int) -> Reflectors:
        """The strongest reflectors of clean data, with their multiples removed. Not in the paper."""
        heights = self.heights
        r = np.zeros(len(heights))
        sharp_cells = len(r) // 2  # later arrivals are too smeared to pick

        def picked() -> Reflectors:
            cells = np.flatnonzero(r)
            return Reflectors(np.asarray(self.k * (cells + 1)), r[cells])

        def unexplained() -> Floats:
            return self.series(y - (picked().y(self.u) - 1))

        def correct(cell: int, remainder: Floats) -> None:
            transmission = np.prod(1 - r[:cell] ** 2)
            wanted = r[cell] - remainder[cell] / (2 * heights[cell] * transmission)
            r[cell] = np.clip(wanted, -_LARGEST_PICK, _LARGEST_PICK)

        for _ in range(count):
            remainder = unexplained()
            strength = np.where(r == 0, np.abs(remainder) / np.sqrt(np.abs(heights)), 0)
            correct(int(np.argmax(strength[:sharp_cells])), remainder)
            cells = np.flatnonzero(r).tolist()
            for _ in range(_SWEEPS):
                for cell in cells:
                    correct(cell, unexplained())
        return picked()

    def sparse_series(self, y: Complexes, weight: float) -> Floats:
        """Minimise |B c - b|^2 / 2 + weight sum |c| for b = 2 (y - 1)/(y + 1). Not in the paper.

        That b has the same primaries and no surface multiples.
        """
        return sparse_solution(self._matrix, stacked(2 * (y - 1) / (y + 1)), weight)


def polish(start: Reflectors, u: Floats, y: Complexes) -> Reflectors:
    """Move picks off the cells by least squares. Not in the paper."""
    frequency = u * u / (4 * np.pi)
    impedance = y * np.sqrt(0.5j * MU0) * u  # under a top layer of 1 ohm m
    fit = refine(Curve(frequency, impedance), start.earth(1.0), {"rho1": 1.0}, tolerance=1e-12)
    return Reflectors.of(fit.earth)


def _operator_by_svd(matrix: Floats, damping: float) -> Floats:
    """From the data to the damped solution, without forming the normal matrix."""
    left, singular, right = np.linalg.svd(matrix, full_matrices=False)
    filtered = singular / (singular * singular + damping)
    return right.T * filtered @ left.T
