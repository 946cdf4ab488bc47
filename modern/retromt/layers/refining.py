"""Bounded least squares for a layered earth, from a start."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from retromt.arrays import Booleans, Floats
from retromt.bostick import bostick_depth
from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt.errors import InputError, positive
from retromt.fitting import Evaluate, Solution, covariance, damped_least_squares
from retromt.impedances import omega_mu
from retromt.layers.fit import RHO_LIMITS, Fit
from retromt.recursion import surface

_THINNEST = 100  # a layer may be this many times thinner than the least depth that the data reach
_THICKEST = 10  # and this many times thicker than the greatest


class Bounds(NamedTuple):
    """Of ln rho and ln thickness. They are equal for what is fixed."""

    lower: Floats
    upper: Floats


def refine(
    curve: Curve, start: LayeredEarth, fix: Mapping[str, float] | None = None, *, tolerance: float = 1e-6
) -> Fit:
    """Bounded least squares from a start. `fix` holds values by name: rho1, rho2, ... and h1, h2, ..."""
    layers = len(start.rho)
    lower, upper = bounds(curve, layers, fix or {})
    first = np.log([*start.rho, *start.thickness])
    found = damped_least_squares(_problem(curve, layers), first, lower, upper, tolerance=tolerance)
    free = lower < upper
    rho, thickness = np.split(np.exp(found.parameters), [layers])
    rho = np.where(free[:layers], np.clip(rho, *RHO_LIMITS), rho)  # exp(ln x) may round past the limit
    on_limit = free & ((found.parameters <= lower) | (found.parameters >= upper))
    return Fit(curve, LayeredEarth(rho, thickness), _covariance(found, free), on_limit)


def bounds(curve: Curve, layers: int, fix: Mapping[str, float]) -> Bounds:
    """A thickness may range from far less to somewhat more than the data reach."""
    reach = bostick_depth(curve.frequency, curve.rho_a)
    thickness_limits = (reach.min() / _THINNEST, reach.max() * _THICKEST)
    limits = {f"rho{layer}": RHO_LIMITS for layer in range(1, layers + 1)}
    limits |= {f"h{layer}": thickness_limits for layer in range(1, layers)}
    for name, value in fix.items():
        if name not in limits:
            raise InputError(f"{name!r} cannot be fixed: {layers} layers have {', '.join(limits)}")
        fixed = float(positive(name, value))
        limits[name] = (fixed, fixed)
    lower, upper = np.log(list(limits.values())).T
    return Bounds(lower, upper)


def _problem(curve: Curve, layers: int) -> Evaluate:
    """Residuals of size and phase alternate, as the parts of a complex array do in memory."""
    weight = 1 / np.column_stack([curve.error, curve.phase_error]).ravel()
    root = np.sqrt(omega_mu(curve.frequency) / 2)

    def evaluate(parameters: Floats) -> tuple[Floats, Floats]:
        values = np.exp(parameters)
        impedance, jacobian = surface(values[:layers], values[layers:], root, with_jacobian=True)
        residual = np.log(curve.impedance / impedance).view(np.float64)
        by_parameter = jacobian.T.copy().view(np.float64)
        return residual * weight, (by_parameter * weight).T

    return evaluate


def _covariance(found: Solution, free: Booleans) -> Floats:
    matrix = np.zeros((len(free), len(free)))
    if free.any():
        freedom = max(len(found.residual) - int(free.sum()), 1)
        excess_scatter = max(1.0, found.cost / freedom)
        matrix[np.ix_(free, free)] = excess_scatter * covariance(found.jacobian[:, free])
    return matrix
