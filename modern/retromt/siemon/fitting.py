"""The half-space, at some distance below the coils, that gives a measured amplitude and phase (eqs. 4 and 5).

The unknowns are theta = spacing / skin depth and d = distance / spacing.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Complexes, Floats, Integers
from retromt.errors import positive
from retromt.impedances import omega_mu, skin_depth
from retromt.siemon.half_spaces import BLOCK, Gap, HalfSpaces
from retromt.siemon.hankel import filter_named, quadrant_root

_MOST_STEPS = 40
_LEAST_THETA = 1e-4
_LARGEST_THETA = 1e4
_LARGEST_D = 1e3
_D_OFFSET = 0.2  # a step may change d by half of d plus this, so that d can leave zero
_GROUND_THETAS = 10 ** np.arange(-2.5, 2.01, 0.25)
_GROUND_DISTANCES = (0.0, 0.4, 1.0)  # starts for d, after the coils' own height


class _Unknowns(NamedTuple):
    theta: Floats
    d: Floats


class _Response(NamedTuple):
    q: Complexes
    by_log_theta: Complexes
    by_d: Complexes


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
    frequency, q, height, spacing = np.broadcast_arrays(
        positive("frequency", frequency),
        np.asarray(q, dtype=np.complex128),
        np.asarray(height, dtype=np.float64),
        positive("spacing", spacing),
    )
    positive("height", height[~np.isnan(height)])
    data = q.ravel()
    own_d = (height / spacing).ravel()
    airborne = own_d >= 1
    reason = _gaps(data, own_d)
    theta = np.full(len(data), np.nan)
    d = np.full(len(data), np.nan)
    for start in range(0, len(data), BLOCK):
        usable = start + np.flatnonzero(reason[start : start + BLOCK] == Gap.NONE)
        air = usable[airborne[usable]]
        ground = usable[~airborne[usable]]
        theta[air], d[air] = _newton(
            data[air], _Unknowns(1 / own_d[air], own_d[air]), rule or "medium", tolerance
        )
        if ground.size:
            theta[ground], d[ground] = _on_the_ground(data[ground], own_d[ground], rule or "fine", tolerance)
        if progress:
            progress(min(BLOCK, len(data) - start))
    reason[(reason == Gap.NONE) & np.isnan(theta)] = Gap.NO_FIT
    rho = omega_mu(frequency) / 2 * (spacing / theta.reshape(q.shape)) ** 2
    top = d.reshape(q.shape) * spacing - height
    depth = top + skin_depth(rho, frequency) / 2
    return HalfSpaces(np.asarray(rho), np.asarray(top), np.asarray(depth), reason.reshape(q.shape))


def _gaps(q: Complexes, own_d: Floats) -> Integers:
    missing = ~np.isfinite(q * own_d) | (q == 0)
    negative = (own_d >= 1) & ((q.real <= 0) | (q.imag <= 0))
    return np.select([missing, negative], [int(Gap.NO_DATUM), int(Gap.NEGATIVE)], int(Gap.NONE))


def _response(theta: Floats, d: Floats, rule: str) -> _Response:
    b, weights = filter_named(rule)
    kappa = 2 * theta[..., None] ** 2
    root = quadrant_root(b * b, kappa)
    terms = 1j * kappa * weights * np.exp(-2 * b * d[..., None]) / (root + b) ** 2
    return _Response(terms.sum(axis=-1), by_log_theta=(terms / root) @ (2 * b), by_d=terms @ (-2 * b))


@np.errstate(all="ignore")
def _newton(q: Complexes, start: _Unknowns, rule: str, tolerance: float) -> _Unknowns:
    """NaN where it does not converge."""
    found = _Unknowns(np.full(len(q), np.nan), np.full(len(q), np.nan))
    theta, d = start
    active = np.arange(len(q))
    for _ in range(_MOST_STEPS):
        if not active.size:
            break
        model = _response(theta, d, rule)
        miss = np.log(q[active] / model.q)
        done = np.abs(miss) < tolerance
        found.theta[active[done]] = theta[done]
        found.d[active[done]] = d[done]

        by_log_theta = model.by_log_theta / model.q
        by_d = model.by_d / model.q
        determinant = (by_log_theta * by_d.conj()).imag
        log_theta_step = (miss * by_d.conj()).imag / determinant
        d_step = (by_log_theta * miss.conj()).imag / determinant
        length = np.maximum(np.abs(log_theta_step), np.abs(d_step) / (d + _D_OFFSET))
        shortening = np.maximum(1, 2 * length)
        theta = theta * np.exp(log_theta_step / shortening)
        d = np.maximum(d + d_step / shortening, 0)

        going_on = ~done & (theta > _LEAST_THETA) & (theta < _LARGEST_THETA) & (d < _LARGEST_D)
        theta = theta[going_on]
        d = d[going_on]
        active = active[going_on]
    return found


def _on_the_ground(q: Complexes, own_d: Floats, rule: str, tolerance: float) -> _Unknowns:
    """From four distances, each with the theta of the grid that best matches the phase."""
    best = _Unknowns(np.full(len(q), np.nan), np.full(len(q), np.nan))
    for d in (own_d, *(np.full(len(q), distance) for distance in _GROUND_DISTANCES)):
        distances, which = np.unique(d, return_inverse=True)
        on_the_grid = _response(_GROUND_THETAS, distances[:, None], rule).q[which]
        phases_apart = np.abs(np.angle(q[:, None] / on_the_grid))
        theta = _GROUND_THETAS[np.argmin(phases_apart, axis=1)]
        found = _newton(q, _Unknowns(theta, d), rule, tolerance)
        best_off_ground = np.nan_to_num(np.abs(best.d - own_d), nan=np.inf)
        better = np.abs(found.d - own_d) < best_off_ground
        best.theta[better] = found.theta[better]
        best.d[better] = found.d[better]
    return best
