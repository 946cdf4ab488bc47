"""The damped expansion (eqs. 3-12 to 3-15), and ways from its smeared series to reflectors."""

from collections.abc import Callable

import numpy as np

from retromt.arrays import Complexes, Floats
from retromt.curve import Curve
from retromt.errors import InputError, positive
from retromt.impedances import MU0
from retromt.janoth.series import Reflectors
from retromt.layers.fit import refine

_SWEEPS = 5
_LARGEST_PICK = 0.95


class Expansion:
    """y - 1, sampled at u = q, 2q, ..., as a sum of xi^m with real coefficients.

    The paper states neither kq nor the damping. Keep terms * kq near 4, so that the dropped tail has died
    away. `solver="bordering"` is the paper's inverse, with one refinement an order, without which it fails
    even in double precision. `disturb` may change the normal matrix, for studies of rounding.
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
        if solver not in ("stable", "bordering"):
            raise InputError(f"solver must be stable or bordering, not {solver!r}")
        self.k = k
        self.u: Floats = np.asarray(np.arange(1, samples + 1) * positive("kq", kq) / positive("k", k))
        self._matrix = stacked(np.exp(-(1 + 1j) * np.outer(self.u, k * np.arange(1, terms + 1))))
        if solver == "stable" and disturb is None:
            left, s, right = np.linalg.svd(self._matrix, full_matrices=False)
            self._operator = right.T * (s / (s * s + positive("damping", damping))) @ left.T
        else:
            normal = self._matrix.T @ self._matrix + damping * np.eye(terms)
            normal = symmetric(disturb(normal)) if disturb else normal
            self._operator = (
                bordered_inverse(normal) @ self._matrix.T
                if solver == "bordering"
                else np.linalg.solve(normal, self._matrix.T)
            )

    def series(self, y: Complexes) -> Floats:
        """c_1, c_2, ... from y at the samples `u`."""
        return self._operator @ stacked(y - 1)

    @property
    def heights(self) -> Floats:
        """With which a unit spike at each cell comes back; the reciprocal is its width in cells."""
        return np.einsum("ij,ji->i", self._operator, self._matrix)

    def pick(self, y: Complexes, count: int) -> Reflectors:
        """The strongest reflectors of clean data, with their multiples removed. Not in the paper."""
        heights, r = self.heights, np.zeros(len(self._operator))

        def reflectors() -> Reflectors:
            return Reflectors(np.asarray(self.k * (np.flatnonzero(r) + 1)), r[r != 0])

        def improve(cell: int | None) -> None:
            left = self.series(np.subtract(y, reflectors().y(self.u) - 1))
            if cell is None:
                cell = int(np.argmax((np.abs(left) / np.sqrt(np.abs(heights)) * (r == 0))[: len(r) // 2]))
            r[cell] = np.clip(
                r[cell] - left[cell] / (2 * heights[cell] * np.prod(1 - r[:cell] ** 2)),
                -_LARGEST_PICK,
                _LARGEST_PICK,
            )

        for _ in range(count):
            improve(None)
            for cell in np.flatnonzero(r).tolist() * _SWEEPS:
                improve(cell)
        return reflectors()

    def sparse_series(self, y: Complexes, weight: float) -> Floats:
        """Minimise |B c - b|^2 / 2 + weight sum |c| for b = 2 (y - 1)/(y + 1). Not in the paper.

        That b has the same primaries and no surface multiples. Columns are added and dropped along the
        solution's path from a large weight down to this one.
        """
        b, c = stacked(2 * (y - 1) / (y + 1)), np.zeros(self._matrix.shape[1])
        slope = b @ self._matrix
        level, active = float(np.abs(slope).max()), [int(np.argmax(np.abs(slope)))]
        for _ in range(100 * len(c)):
            if level <= weight:
                break
            columns = self._matrix[:, active]
            image = np.linalg.lstsq(columns.T, np.sign(slope[active]), rcond=None)[0]
            direction, drift = np.linalg.lstsq(columns, image, rcond=None)[0], image @ self._matrix
            with np.errstate(all="ignore"):
                events = np.array([(level - slope) / (1 - drift), (level + slope) / (1 + drift)])
                events[:, active] = -c[active] / direction
            events = np.where(events > 1e-9 * level, events, np.inf).min(axis=0)
            cell, step = int(np.argmin(events)), min(events.min(), level - weight)
            c[active] += step * direction
            slope, level = slope - step * drift, level - step
            if step == events[cell] and cell in active:
                active.remove(cell)
                c[cell] = 0
            elif step == events[cell]:
                active.append(cell)
        return c


def polish(start: Reflectors, u: Floats, y: Complexes) -> Reflectors:
    """Move picks off the cells by least squares. Not in the paper."""
    curve = Curve(u * u / (4 * np.pi), y * np.sqrt(0.5j * MU0) * u)
    return Reflectors.of(refine(curve, start.earth(1.0), {"rho1": 1.0}, tolerance=1e-12).earth)


def bordered_inverse(matrix: Floats) -> Floats:
    """Order by order, as the paper does it."""
    inverse = np.zeros_like(matrix)
    for n in range(len(matrix)):
        column, old = matrix[n, :n], inverse[:n, :n]
        v = old @ column
        v += old @ (column - matrix[:n, :n] @ v)
        border = np.append(v, -1)
        inverse[: n + 1, : n + 1] += np.outer(border, border) / (matrix[n, n] - column @ v)
    return inverse


def stacked(values: Complexes) -> Floats:
    return np.concatenate([values.real, values.imag])


def symmetric(matrix: Floats) -> Floats:
    return np.tril(matrix) + np.tril(matrix, -1).T
