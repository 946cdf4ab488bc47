"""Bounded least squares for a layered earth, from a start."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from retromt import kernels
from retromt.arrays import Booleans, Floats
from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt.errors import InputError, positive
from retromt.fitting import Solution, covariance
from retromt.impedances import omega_mu
from retromt.layers.fit import RHO_LIMITS, Fit

TOLERANCE = 1e-6  # the solver stops when a step gains less than this share of chi-square
_THINNEST = 100  # a layer may be this many times thinner than the least depth that the data reach
_THICKEST = 10  # and this many times thicker than the greatest


class Bounds(NamedTuple):
    """Of ln rho and ln thickness. They are equal for what is fixed."""

    lower: Floats
    upper: Floats


class Attempt(NamedTuple):
    """A fit without its ranges, for comparing starts."""

    earth: LayeredEarth
    chi_square: float


def refine(
    curve: Curve, start: LayeredEarth, fix: Mapping[str, float] | None = None, *, tolerance: float = TOLERANCE
) -> Fit:
    """Bounded least squares from a start. `fix` holds values by name: rho1, rho2, ... and h1, h2, ..."""
    lower, upper = limits = bounds(curve, len(start.rho), fix or {})
    found = _solve(curve, start, limits, tolerance)
    free = lower < upper
    on_limit = free & ((found.parameters <= lower) | (found.parameters >= upper))
    return Fit(curve, _earth(found.parameters, free), _covariance(found, free), on_limit)


def attempt(curve: Curve, start: LayeredEarth, limits: Bounds, tolerance: float) -> Attempt:
    found = _solve(curve, start, limits, tolerance)
    return Attempt(_earth(found.parameters, limits.lower < limits.upper), found.cost)


def bounds(curve: Curve, layers: int, fix: Mapping[str, float]) -> Bounds:
    """A thickness may range from far less to somewhat more than the data reach."""
    reach = np.abs(curve.impedance) / omega_mu(curve.frequency)  # Bostick's depth
    reach.sort()
    thickness_limits = (reach.item(0) / _THINNEST, reach.item(-1) * _THICKEST)
    limits = {f"rho{layer}": RHO_LIMITS for layer in range(1, layers + 1)}
    limits |= {f"h{layer}": thickness_limits for layer in range(1, layers)}
    for name, value in fix.items():
        if name not in limits:
            raise InputError(f"{name!r} cannot be fixed: {layers} layers have {', '.join(limits)}")
        fixed = float(positive(name, value))
        limits[name] = (fixed, fixed)
    logarithms = np.log(list(limits.values()))
    return Bounds(lower=logarithms[:, 0], upper=logarithms[:, 1])


def _solve(curve: Curve, start: LayeredEarth, limits: Bounds, tolerance: float) -> Solution:
    first = np.log(np.concatenate([start.rho, start.thickness]))
    data = (curve.frequency, curve.impedance, curve.error, curve.phase_error)
    return Solution(*kernels.load("layered_fit").fit(*data, first, *limits, tolerance))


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
