"""The half-space, at some distance below the coils, that gives a measured amplitude and phase (eqs. 4 and 5).

The unknowns are theta = spacing / skin depth and d = distance / spacing.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Complexes, Floats, Integers
from retromt.errors import positive
from retromt.impedances import omega_mu, skin_depth
from retromt.siemon.coils import filter_named, quadrant_root

REASONS = ("", "no half-space fits", "negative airborne data", "no datum")

_STEPS = 40
_BLOCK = 512
_GRID = 10 ** np.arange(-2.5, 2.01, 0.25)  # of theta, for the starts on the ground
_THETA_LIMITS = (1e-4, 1e4)
_SENGPIEL_NODES = 12 * np.exp(-np.arange(60) / 4)


@dataclass(frozen=True, slots=True)
class HalfSpaces:
    """NaN where none fits; `reason` then indexes REASONS."""

    rho: Floats  # ohm m
    top: Floats  # m below the ground; it may be negative
    depth: Floats  # Siemon's z_p*: half a skin depth below the top
    reason: Integers

    def sengpiel_depth(self, height: ArrayLike) -> Floats:
        """z* of eq. 4. A reconstruction: the paper does not define C_HEM, and we take the complex depth of the
        perfect conductor that has the same response."""
        distance = self.top + np.asarray(height)
        delta, k = (distance / (2 * (self.depth - self.top))).ravel(), _SENGPIEL_NODES
        weights, mean = k**3 * np.exp(-2 * k), np.empty(delta.shape, dtype=np.complex128)
        with np.errstate(all="ignore"):
            for start in range(0, len(delta), _BLOCK):
                kappa = 2 * delta[start : start + _BLOCK, None] ** 2
                mean[start : start + _BLOCK] = (
                    1j * kappa / (quadrant_root(k * k, kappa) + k) ** 2 @ weights / weights.sum()
                )
            return self.top + distance * (mean ** (-1 / 3) - 1).real.reshape(distance.shape)


def fit_half_spaces(
    frequency: ArrayLike,
    q: ArrayLike,
    height: ArrayLike,
    spacing: ArrayLike,
    *,
    rule: str | None = None,
    tolerance: float = 1e-10,
    progress: Callable[[int], None] | None = None,
) -> HalfSpaces:
    """All arguments broadcast. `q` is a fraction of the primary field; NaN in it or in `height` marks a gap.

    Below a height of one spacing there may be two solutions; the one whose top is nearest the ground is kept.
    `progress` gets the number of data just done.
    """
    arrays = np.broadcast_arrays(
        positive("frequency", frequency),
        np.asarray(q, dtype=np.complex128),
        np.asarray(height, dtype=np.float64),
        positive("spacing", spacing),
    )
    shape, (frequency, q, height, spacing) = arrays[0].shape, (array.ravel() for array in arrays)
    positive("height", height[~np.isnan(height)])
    ratio = height / spacing
    reason = np.select(
        [~np.isfinite(q * ratio) | (q == 0), (ratio >= 1) & ((q.real <= 0) | (q.imag <= 0))], [3, 2], 0
    )
    theta, d = np.full((2, len(q)), np.nan)
    for start in range(0, len(q), _BLOCK):
        todo = start + np.flatnonzero(reason[start : start + _BLOCK] == 0)
        air, ground = todo[ratio[todo] >= 1], todo[ratio[todo] < 1]
        theta[air], d[air] = _newton(q[air], 1 / ratio[air], ratio[air], rule or "medium", tolerance)
        if ground.size:
            theta[ground], d[ground] = _on_the_ground(q[ground], ratio[ground], rule or "fine", tolerance)
        if progress:
            progress(min(_BLOCK, len(q) - start))
    rho, top = omega_mu(frequency) / 2 * (spacing / theta) ** 2, d * spacing - height
    reason[(reason == 0) & np.isnan(theta)] = 1
    return HalfSpaces(*(x.reshape(shape) for x in (rho, top, top + skin_depth(rho, frequency) / 2, reason)))


def _sums(theta: Floats, d: Floats, rule: str) -> tuple[Complexes, Complexes, Complexes]:
    """Q, and its derivatives by ln theta and by d."""
    b, weights = filter_named(rule)
    kappa = 2 * theta[..., None] ** 2
    a = quadrant_root(b * b, kappa)
    terms = 1j * kappa * weights * np.exp(-2 * b * d[..., None]) / (a + b) ** 2
    return terms.sum(axis=-1), (terms / a) @ (2 * b), terms @ (-2 * b)


@np.errstate(all="ignore")
def _newton(q: Complexes, theta: Floats, d: Floats, rule: str, tolerance: float) -> tuple[Floats, Floats]:
    theta, d, found, active = theta.copy(), d.copy(), np.full((2, len(q)), np.nan), np.arange(len(q))
    for _ in range(_STEPS):
        if not active.size:
            break
        model, by_theta, by_d = _sums(theta, d, rule)
        e, u, v = np.log(q[active] / model), by_theta / model, by_d / model
        done = np.abs(e) < tolerance
        found[:, active[done]] = theta[done], d[done]
        step, shift = (np.array([e * v.conj(), u * e.conj()]) / (u * v.conj()).imag).imag
        scale = np.maximum(1, 2 * np.maximum(np.abs(step), np.abs(shift) / (d + 0.2)))
        theta, d = theta * np.exp(step / scale), np.maximum(d + shift / scale, 0)
        going = ~done & (theta > _THETA_LIMITS[0]) & (theta < _THETA_LIMITS[1]) & (d < 1e3)
        theta, d, active = theta[going], d[going], active[going]
    return found[0], found[1]


def _on_the_ground(q: Complexes, ratio: Floats, rule: str, tolerance: float) -> tuple[Floats, Floats]:
    """From four distances, each with the theta of the grid that best matches the phase."""
    best = np.full((2, len(q)), np.nan)
    for start in (ratio, 0 * ratio, 0 * ratio + 0.4, 0 * ratio + 1):
        distances, which = np.unique(start, return_inverse=True)
        mismatch = np.abs(np.angle(q[:, None] / _sums(_GRID, distances[:, None], rule)[0][which]))
        theta, d = _newton(q, _GRID[np.argmin(mismatch, axis=1)], start, rule, tolerance)
        better = np.abs(d - ratio) < np.nan_to_num(np.abs(best[1] - ratio), nan=np.inf)
        best[:, better] = theta[better], d[better]
    return best[0], best[1]
