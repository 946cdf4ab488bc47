"""The half-space, at some distance below the coils, that gives a measured amplitude and phase (Siemon, eqs. 4 and 5).

The unknowns are theta = spacing / skin depth and d = distance / spacing.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np

from retromt.arrays import Complexes, Floats
from retromt.kernels.compiling import given, kernel, step
from retromt.kernels.elementary import quadrant_root, reciprocal, scaled
from retromt.kernels.hankel import FILTER, through_the_air

_MOST_STEPS = 40
_LEAST_THETA = 1e-4
_LARGEST_THETA = 1e4
_LARGEST_D = 1e3
_D_OFFSET = 0.2  # a step may change d by half of d plus this, so that d can leave zero
_GROUND_THETAS = 10 ** np.arange(-2.5, 2.01, 0.25)
_GROUND_DISTANCES = (math.nan, 0.0, 0.4, 1.0)  # starts for d; the first is the coils' own height


class _Filter(NamedTuple):
    nodes: Floats
    weights: Floats


class _Unknowns(NamedTuple):
    theta: float
    d: float


class _Response(NamedTuple):
    q: complex
    by_log_theta: complex
    by_d: complex


@step
def _response(theta: float, d: float, rule: _Filter) -> _Response:
    kappa = 2 * theta * theta
    damped = through_the_air(rule.nodes, rule.weights, d)
    terms = np.empty(len(damped), np.complex128)
    over_root = np.empty(len(damped), np.complex128)
    for k in range(len(damped)):  # apart from the sums, which would keep it off the vector units
        b = rule.nodes[k]
        root = quadrant_root(b * b, kappa)
        terms[k] = complex(0, kappa * damped[k]) * reciprocal((root + b) * (root + b))
        over_root[k] = terms[k] * reciprocal(root)
    q = 0j
    by_log_theta = 0j
    by_d = 0j
    for k in range(len(damped)):
        q += terms[k]
        by_log_theta += scaled(over_root[k], 2 * rule.nodes[k])
        by_d -= scaled(terms[k], 2 * rule.nodes[k])
    return _Response(q, by_log_theta, by_d)


@step
def _newton(q: complex, theta: float, d: float, rule: _Filter, tolerance: float) -> _Unknowns:
    """NaN where it does not converge."""
    for _ in range(_MOST_STEPS):
        model = _response(theta, d, rule)
        per_q = reciprocal(model.q)
        miss = cmath.log(q * per_q)
        if abs(miss) < tolerance:
            return _Unknowns(theta, d)
        by_log_theta = model.by_log_theta * per_q
        by_d = model.by_d * per_q
        determinant = (by_log_theta * by_d.conjugate()).imag
        log_theta_step = (miss * by_d.conjugate()).imag / determinant
        d_step = (by_log_theta * miss.conjugate()).imag / determinant
        length = max(abs(log_theta_step), abs(d_step) / (d + _D_OFFSET))
        shortening = max(1.0, 2 * length)
        theta *= math.exp(log_theta_step / shortening)
        d = max(d + d_step / shortening, 0.0)
        if not (_LEAST_THETA < theta < _LARGEST_THETA and d < _LARGEST_D):
            break
    return _Unknowns(math.nan, math.nan)


@step
def _fill_grid(grid: Complexes, d: float, rule: _Filter) -> None:
    for k in range(len(grid)):
        grid[k] = _response(_GROUND_THETAS[k], d, rule).q


@step
def _theta_of_like_phase(q: complex, grid: Complexes) -> float:
    nearest = 0
    least_apart = math.inf
    for k in range(len(grid)):
        apart = abs(cmath.phase(q * grid[k].conjugate()))
        if apart < least_apart:
            nearest = k
            least_apart = apart
    return _GROUND_THETAS[nearest]


_ARGUMENTS = (given("complex128"), given(), *FILTER, "float64")


@kernel("the half-space fit in the air", *_ARGUMENTS)
def in_the_air(
    q: Complexes, own_d: Floats, nodes: Floats, weights: Floats, tolerance: float
) -> tuple[Floats, Floats]:
    """theta and d, from a start at the coils' own height."""
    theta = np.empty(len(q))
    d = np.empty(len(q))
    for datum in range(len(q)):
        start = own_d[datum]
        theta[datum], d[datum] = _newton(q[datum], 1 / start, start, _Filter(nodes, weights), tolerance)
    return theta, d


@kernel("the half-space fit on the ground", *_ARGUMENTS)
def on_the_ground(
    q: Complexes, own_d: Floats, nodes: Floats, weights: Floats, tolerance: float
) -> tuple[Floats, Floats]:
    """From four distances, each with the theta that best matches the phase. The top nearest the ground is kept."""
    theta = np.empty(len(q))
    d = np.empty(len(q))
    rule = _Filter(nodes, weights)
    distances = np.full(len(_GROUND_DISTANCES), math.nan)  # those for which the grids are filled
    grids = np.empty((len(distances), len(_GROUND_THETAS)), np.complex128)
    for datum in range(len(q)):
        best = _Unknowns(math.nan, math.nan)
        least_off_ground = math.inf
        for start in range(len(distances)):
            first_d = _GROUND_DISTANCES[start] if start else own_d[datum]
            if first_d != distances[start]:
                distances[start] = first_d
                _fill_grid(grids[start], first_d, rule)
            first_theta = _theta_of_like_phase(q[datum], grids[start])
            found = _newton(q[datum], first_theta, first_d, rule, tolerance)
            off_ground = abs(found.d - own_d[datum])
            if off_ground < least_off_ground:
                best = found
                least_off_ground = off_ground
        theta[datum], d[datum] = best
    return theta, d
