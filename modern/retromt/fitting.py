"""Bounded least squares by damped SVD: the one solver behind every iterative inversion here.

A step is V diag(s / (s^2 + alpha)) U^T r (Prácser, eqs. 6-7). The paper gives no schedule for alpha;
ours starts at 1, divides by 10 after a better step and multiplies by 10 after a worse one.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Floats

# From parameters to the residuals, measured less computed, and d computed / d parameter.
Evaluate = Callable[[Floats], tuple[Floats, Floats]]

_LARGEST_DAMPING = 1e12
_SMALLEST_DAMPING = 1e-12
_EXACT = 1e-26  # a mean squared residual that is rounding alone


@dataclass(frozen=True, slots=True)
class Solution:
    parameters: Floats
    residual: Floats
    jacobian: Floats  # at the solution, with the columns of fixed parameters
    steps: int  # accepted ones
    converged: bool


def damped_least_squares(
    evaluate: Evaluate,
    start: ArrayLike,
    lower: ArrayLike = -np.inf,
    upper: ArrayLike = np.inf,
    *,
    tolerance: float = 1e-6,
    most_steps: int = 200,
) -> Solution:
    """Minimise the sum of squared residuals within the bounds; equal bounds fix a parameter.

    No parameter moves by more than 1 in a step, which suits logarithms. A parameter on a bound rests while
    the gradient pushes it outwards. It stops when a step gains less than `tolerance` of the sum.
    """
    lower, upper = np.asarray(lower, dtype=np.float64), np.asarray(upper, dtype=np.float64)
    parameters = np.minimum(np.maximum(start, lower), upper)
    residual, jacobian = evaluate(parameters)
    cost, alpha, steps, converged = residual @ residual, 1.0, 0, False
    while steps < most_steps and not converged:
        gradient = residual @ jacobian
        free = np.where(gradient > 0, parameters < upper, parameters > lower)
        u, s, vt = np.linalg.svd(jacobian * free, full_matrices=False)
        projected, vt = s * (residual @ u), vt * free
        while True:
            step = (projected / (s * s + alpha)) @ vt
            trial = np.minimum(np.maximum(parameters + step / max(1.0, np.abs(step).max()), lower), upper)
            trial_residual, trial_jacobian = evaluate(trial)
            gain = cost - trial_residual @ trial_residual
            if gain > 0:
                break
            alpha *= 10
            if gain == 0 or alpha > _LARGEST_DAMPING:
                return Solution(parameters, residual, jacobian, steps, True)
        converged = bool(gain < tolerance * cost or cost - gain < _EXACT * residual.size)
        parameters, residual, jacobian = trial, trial_residual, trial_jacobian
        cost, alpha, steps = residual @ residual, max(alpha / 10, _SMALLEST_DAMPING), steps + 1
    return Solution(parameters, residual, jacobian, steps, converged)


def covariance(jacobian: Floats) -> Floats:
    """V diag(s^-2) V^T (Prácser, eq. 8), for residuals of unit variance.

    A direction that the data do not see at all gets a huge variance, not an infinite one.
    """
    _, s, vt = np.linalg.svd(jacobian, full_matrices=jacobian.shape[-2] < jacobian.shape[-1])
    padded = np.zeros(vt.shape[:-1])
    padded[..., : s.shape[-1]] = s
    scaled = vt / np.maximum(padded, 1e-15 * np.maximum(padded[..., :1], 1e-15))[..., None]
    return np.asarray(np.swapaxes(scaled, -1, -2) @ scaled)
