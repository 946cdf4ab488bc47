"""Occam's iteration: the smoothest ln rho on a fixed mesh whose chi-square is a given one.

Each step solves (J'J + weight D'D) m = J'(r + J m_0), where D takes the differences of neighbours. The weight is
chosen so that the linearised chi-square meets the step's goal.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np

from retromt.arrays import Complexes, Floats
from retromt.kernels.compiling import given, kernel, step
from retromt.kernels.elementary import dot
from retromt.kernels.recursion import Ascent, ascend, descend, impedance_at, new_ascent, tune

_MOST_STEPS = 200
_LEAST_SHARE = 0.1  # of chi-square, that a step may aim for
_WEIGHT_LIMITS = (1e-5, 1e9)
_FIRST_WEIGHT = 100.0
_WEIGHT_FACTOR = 30.0  # by which it may change in a step
_MOST_WEIGHTS = 8  # tried in a step
_MOST_HALVINGS = 12
_LONGEST_MOVE = 3.0  # in ln rho
_NEAR_THE_TARGET = 2e-3  # relative, in chi-square. The goal lies half of that below it
_ON_THE_WAY = 0.2  # how near an earlier goal must be met
_SETTLED = 0.02  # the greatest change of ln rho in the last step


class _Problem(NamedTuple):
    thickness: Floats
    impedance: Complexes
    error: Floats
    phase_error: Floats
    ascent: Ascent


class _Normal(NamedTuple):
    """For a model m, the linearised chi-square is constant - 2 right . m + m . matrix m."""

    matrix: Floats  # its lower triangle
    right: Floats
    constant: float


@step
def _add(to: Floats, factor: float, values: Floats) -> None:
    """Unlike a sum, this can use the vector units without a change of order."""
    for k in range(len(values)):
        to[k] += factor * values[k]


@step
def _roughness(model: Floats) -> float:
    differences = model[1:] - model[:-1]
    return dot(differences, differences)


@step
def _residuals(problem: _Problem, model: Floats) -> Floats:
    """Of size and of phase in turn, each over its error. The ascent is left ready for `_normal`."""
    ascend(problem.ascent, np.exp(model), problem.thickness)
    residuals = np.empty(2 * len(problem.impedance))
    for f in range(len(problem.impedance)):
        residual = cmath.log(problem.impedance[f] / impedance_at(problem.ascent, f))
        residuals[2 * f] = residual.real / problem.error[f]
        residuals[2 * f + 1] = residual.imag / problem.phase_error[f]
    return residuals


@step
def _normal(problem: _Problem, model: Floats, residuals: Floats) -> _Normal:
    layers = len(model)
    jacobian = np.empty((len(problem.impedance), 2 * layers - 1), np.complex128)
    descend(problem.ascent, np.exp(model), problem.thickness, jacobian)
    matrix = np.zeros((layers, layers))
    right = np.zeros(layers)
    constant = 0.0
    of_size, of_phase = np.empty(layers), np.empty(layers)
    for f in range(len(problem.impedance)):
        for k in range(layers):
            of_size[k] = jacobian[f, k].real / problem.error[f]
            of_phase[k] = jacobian[f, k].imag / problem.phase_error[f]
        size = residuals[2 * f] + dot(of_size, model)
        phase = residuals[2 * f + 1] + dot(of_phase, model)
        constant += size * size + phase * phase
        for k in range(layers):
            right[k] += size * of_size[k] + phase * of_phase[k]
            row, by_size, by_phase = matrix[k], of_size[k], of_phase[k]
            for other in range(k + 1):
                row[other] += by_size * of_size[other] + by_phase * of_phase[other]
    return _Normal(matrix, right, constant)


@step
def _factor(matrix: Floats, weight: float) -> Floats:
    """The lower triangle L of matrix + weight D'D = L'L, by Cholesky's method from the last row up."""
    layers = len(matrix)
    lower = matrix.copy()
    for k in range(1, layers):
        lower[k - 1, k - 1] += weight
        lower[k, k] += weight
        lower[k, k - 1] -= weight
    for k in range(layers - 1, -1, -1):
        row = lower[k]
        scale = 1 / math.sqrt(row[k])
        for column in range(k + 1):
            row[column] *= scale
        for above in range(k):
            _add(lower[above], -row[above], row[: above + 1])
    return lower


@step
def _solved(lower: Floats, right: Floats) -> Floats:
    answer = right.copy()
    for k in range(len(answer) - 1, -1, -1):
        answer[k] /= lower[k, k]
        _add(answer, -answer[k], lower[k, :k])
    for k in range(len(answer)):
        answer[k] = (answer[k] - dot(lower[k, :k], answer)) / lower[k, k]
    return answer


@step
def _aimed(normal: _Normal, goal: float, tolerance: float, weight: float) -> tuple[Floats, float]:
    """The model whose linearised chi-square is the goal, and its weight: Newton's method on their logarithms."""
    least = max(weight / _WEIGHT_FACTOR, _WEIGHT_LIMITS[0])
    most = min(weight * _WEIGHT_FACTOR, _WEIGHT_LIMITS[1])
    tries = 0
    while True:
        lower = _factor(normal.matrix, weight)
        model = _solved(lower, normal.right)
        chi_square = max(normal.constant - dot(normal.right, model) - weight * _roughness(model), 1e-3 * goal)
        gap = math.log(goal / chi_square)
        tries += 1
        if abs(gap) < tolerance or tries == _MOST_WEIGHTS or weight == (most if gap > 0 else least):
            return model, weight
        bending = np.zeros(len(model))  # D'D m
        bending[1:] += model[1:] - model[:-1]
        bending[:-1] -= model[1:] - model[:-1]
        slope = 2 * weight**2 * dot(bending, _solved(lower, bending)) / chi_square
        weight = min(max(weight * math.exp(gap / max(slope, abs(gap) / 2)), least), most)


@kernel("Occam's inversion", given(), given("complex128"), *[given()] * 3, "float64", "float64")
def smoothest(
    frequency: Floats,
    impedance: Complexes,
    error: Floats,
    phase_error: Floats,
    thickness: Floats,
    start: float,
    target: float,
) -> Floats:
    """From a half-space of ln rho `start`. If no step reaches the target's chi-square, it is the nearest."""
    ascent = new_ascent(len(thickness) + 1, len(frequency))
    tune(ascent, frequency)
    problem = _Problem(thickness, impedance, error, phase_error, ascent)
    model = np.full(len(thickness) + 1, start)
    residuals = _residuals(problem, model)
    chi_square = dot(residuals, residuals)
    kept, kept_chi_square = model, chi_square
    weight = _FIRST_WEIGHT
    for _ in range(_MOST_STEPS):
        goal = (1 - _NEAR_THE_TARGET / 2) * target
        tolerance = _NEAR_THE_TARGET / 4
        if _LEAST_SHARE * chi_square > goal:
            goal, tolerance = _LEAST_SHARE * chi_square, _ON_THE_WAY
        aim, weight = _aimed(_normal(problem, model, residuals), goal, tolerance, weight)
        cost = chi_square + weight * _roughness(model)
        move = aim - model
        longest = np.abs(move).max()
        share = min(1.0, _LONGEST_MOVE / longest)
        for _ in range(_MOST_HALVINGS):
            trial = model + share * move
            residuals = _residuals(problem, trial)
            chi_square = dot(residuals, residuals)
            if chi_square + weight * _roughness(trial) <= cost:
                break
            share /= 2
        if not chi_square < math.inf:
            break
        model = trial
        is_at_the_target = (1 - _NEAR_THE_TARGET) * target <= chi_square <= target
        if share * longest < _SETTLED and is_at_the_target:
            return model
        is_smoother = chi_square <= target and _roughness(model) < _roughness(kept)
        if is_smoother or (kept_chi_square > target and chi_square < kept_chi_square):
            kept, kept_chi_square = model, chi_square
        if share * longest < _SETTLED and weight == _WEIGHT_LIMITS[0]:
            break
    return kept
