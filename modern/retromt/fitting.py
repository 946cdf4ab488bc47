"""Bounded least squares by damped SVD, for any problem. A single layered earth has a compiled twin in `kernels`.

A step is V diag(s / (s^2 + alpha)) U^T r (Prácser, eqs. 6-7). The paper gives no schedule for alpha;
ours starts at 1, divides by 10 after a better step and multiplies by 10 after a worse one.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Floats
from retromt.kernels.damping import (
    DAMPING_FACTOR,
    EXACT,
    FIRST_DAMPING,
    LARGEST_DAMPING,
    MOST_STEPS,
    SMALLEST_DAMPING,
)

# From parameters to the residuals, measured less computed, and d computed / d parameter.
Evaluate = Callable[[Floats], tuple[Floats, Floats]]

_NEARLY_EXACT = 0.25  # an rms
_UNSEEN = 1e-15  # of the largest singular value: the least that a smaller one counts as


@dataclass(frozen=True, slots=True)
class Solution:
    parameters: Floats
    residual: Floats
    jacobian: Floats  # with the columns of fixed parameters
    cost: float  # the sum of the squared residuals


def damped_least_squares(
    evaluate: Evaluate,
    start: ArrayLike,
    lower: ArrayLike,
    upper: ArrayLike,
    *,
    tolerance: float = 1e-6,
    watch: Callable[[Floats], None] | None = None,
    resolution: float = 0.0,
) -> Solution:
    """Minimise the sum of squared residuals within the bounds; equal bounds fix a parameter.

    No parameter moves by more than 1 in a step, which suits logarithms. A parameter on a bound rests while
    the gradient pushes it outwards. It stops when a step gains less than `tolerance` of the sum.
    Sums that differ by no more than the share `resolution` count as equal, which ends it too. `watch` gets the
    parameters after each step.
    """
    lower = np.asarray(lower, dtype=np.float64)
    upper = np.asarray(upper, dtype=np.float64)

    def tried(parameters: ArrayLike) -> Solution:
        bounded = np.minimum(np.maximum(parameters, lower), upper)
        residual, jacobian = evaluate(bounded)
        return Solution(bounded, residual, jacobian, float(residual @ residual))

    best = tried(start)
    damping = FIRST_DAMPING
    for _ in range(MOST_STEPS):
        step_for = _steps_from(best, lower, upper)
        while True:
            trial = tried(best.parameters + step_for(damping))
            gain = best.cost - trial.cost
            if abs(gain) <= resolution * best.cost:
                return best
            if gain > 0:
                break
            damping *= DAMPING_FACTOR
            if damping > LARGEST_DAMPING:
                return best
        if watch:
            watch(trial.parameters)
        if gain < tolerance * best.cost or trial.cost < EXACT * trial.residual.size:
            return trial
        best = trial
        damping = max(damping / DAMPING_FACTOR, SMALLEST_DAMPING)
    return best


def _steps_from(point: Solution, lower: Floats, upper: Floats) -> Callable[[float], Floats]:
    """The step as a function of the damping. One decomposition serves every damping."""
    gradient = point.residual @ point.jacobian
    free = np.where(gradient > 0, point.parameters < upper, point.parameters > lower)
    left, singular, right = np.linalg.svd(point.jacobian * free, full_matrices=False)
    projected = singular * (point.residual @ left)
    directions = right * free

    def step_for(damping: float) -> Floats:
        step = (projected / (singular * singular + damping)) @ directions
        return step / max(1.0, np.abs(step).max())

    return step_for


def penalty_strength(rms: float) -> float:
    """For a weak penalty on contrasts: it keeps pace with an rms above 1, and fades for data that need no help."""
    return max(rms, min(1.0, rms / _NEARLY_EXACT))


def covariance(jacobian: Floats) -> Floats:
    """V diag(s^-2) V^T (Prácser, eq. 8), for residuals of unit variance.

    A direction that the data do not see at all gets a huge variance, not an infinite one.
    """
    rows, columns = jacobian.shape[-2:]
    _, singular, right = np.linalg.svd(jacobian, full_matrices=rows < columns)
    if rows < columns:
        singular = np.concatenate([singular, np.zeros((*singular.shape[:-1], columns - rows))], axis=-1)
    largest = np.maximum(singular[..., :1], _UNSEEN)
    scaled = right / np.maximum(singular, _UNSEEN * largest)[..., None]
    return np.asarray(scaled.mT @ scaled)
