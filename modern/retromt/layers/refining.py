"""Bounded least squares for a layered earth, from a start."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from retromt.arrays import Booleans, Floats
from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt.fitting import Solution, covariance, penalty_strength
from retromt.layers.fit import Fit
from retromt.layers.solving import RHO_LIMITS, TOLERANCE, Bounds, Prior, bounds, parameters_of, solve


class Attempt(NamedTuple):
    """A fit without its ranges, for comparing starts."""

    earth: LayeredEarth
    chi_square: float


def refine(
    curve: Curve, start: LayeredEarth, fix: Mapping[str, float] | None = None, *, tolerance: float = TOLERANCE
) -> Fit:
    """Bounded least squares from a start. `fix` holds values by name: rho1, rho2, ... and h1, h2, ..."""
    limits = bounds(curve, len(start.rho), fix or {})
    return _fit(curve, solve(curve, parameters_of(start), limits, tolerance), limits)


def refine_calmly(curve: Curve, start: LayeredEarth) -> Fit:
    """With a weak penalty on contrasts, so that a layer which the data leave open stays near its neighbours."""
    layers = len(start.rho)
    limits = bounds(curve, layers, {})
    found = solve(curve, parameters_of(start), limits, TOLERANCE, _calming(layers, curve.rms(start)))
    of_the_data = slice(2 * len(curve))
    residual = found.residual[of_the_data]
    alone = Solution(found.parameters, residual, found.jacobian[of_the_data], float(residual @ residual))
    return _fit(curve, alone, limits)


def attempt(curve: Curve, start: LayeredEarth, limits: Bounds, tolerance: float) -> Attempt:
    found = solve(curve, parameters_of(start), limits, tolerance)
    return Attempt(_earth(found.parameters, limits.lower < limits.upper), found.cost)


def _calming(layers: int, rms: float) -> Prior:
    """One more residual for each boundary: the jump of log10 rho across it."""
    weight = penalty_strength(rms) / np.log(10)
    of_resistivities = np.eye(layers, 2 * layers - 1)
    return Prior(weight * np.diff(of_resistivities, axis=0), np.zeros(layers - 1))


def _fit(curve: Curve, found: Solution, limits: Bounds) -> Fit:
    lower, upper = limits
    free = lower < upper
    on_limit = free & ((found.parameters <= lower) | (found.parameters >= upper))
    return Fit(curve, _earth(found.parameters, free), _covariance(found, free), on_limit, limits)


def _earth(parameters: Floats, free: Booleans) -> LayeredEarth:
    layers = (len(parameters) + 1) // 2
    values = np.exp(parameters)
    least, most = RHO_LIMITS
    for layer in range(layers):
        if free[layer]:  # exp(ln x) may round past the limit
            values[layer] = min(max(values[layer], least), most)
    return LayeredEarth(values[:layers], values[layers:])


def _covariance(found: Solution, free: Booleans) -> Floats:
    free_count = int(np.count_nonzero(free))
    freedom = max(len(found.residual) - free_count, 1)
    excess_scatter = max(1.0, found.cost / freedom)
    if free_count == len(free):
        return excess_scatter * covariance(found.jacobian)
    matrix = np.zeros((len(free), len(free)))
    if free_count:
        matrix[np.ix_(free, free)] = excess_scatter * covariance(found.jacobian[:, free])
    return matrix
