"""Damped least squares for one layered earth: the rules of `retromt.fitting`, with the whole loop compiled.

The step is the same, but comes from a QR decomposition, which is quicker than the SVD and as stable.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np

from retromt.arrays import Complexes, Floats
from retromt.kernels.compiling import given, kernel, piece, step
from retromt.kernels.damping import (
    DAMPING_FACTOR,
    EXACT,
    FIRST_DAMPING,
    LARGEST_DAMPING,
    MOST_STEPS,
    SMALLEST_DAMPING,
)
from retromt.kernels.elementary import dot
from retromt.kernels.recursion import Ascent, ascend, descend, impedance_at, new_ascent, tune


class _Data(NamedTuple):
    impedance: Complexes
    error: Floats
    phase_error: Floats
    forms: Floats  # (form, parameter): each row times the parameters is one more datum, with an error of 1
    wanted: Floats  # its value


class _Point(NamedTuple):
    """Residuals of size and of phase alternate, each divided by its error. Those of the linear forms follow."""

    parameters: Floats  # ln rho, then ln thickness
    residual: Floats
    by_parameter: Floats  # the Jacobian's transpose


@piece
def _new_point(parameters: int, residuals: int) -> _Point:
    return _Point(np.empty(parameters), np.empty(residuals), np.empty((parameters, residuals)))


@step
def _evaluate(point: _Point, data: _Data, ascent: Ascent) -> float:
    """Fill in all that follows from the point's parameters, and return the sum of the squared residuals."""
    count = len(point.parameters)
    layers = (count + 1) // 2
    values = np.empty(count)
    for p in range(count):
        values[p] = math.exp(point.parameters[p])
    jacobian = np.empty((len(data.impedance), count), np.complex128)
    ascend(ascent, values[:layers], values[layers:])
    descend(ascent, values[:layers], values[layers:], jacobian)
    for f in range(len(data.impedance)):
        size_weight = 1 / data.error[f]
        phase_weight = 1 / data.phase_error[f]
        residual = cmath.log(data.impedance[f] / impedance_at(ascent, f))
        point.residual[2 * f] = residual.real * size_weight
        point.residual[2 * f + 1] = residual.imag * phase_weight
        for p in range(count):
            point.by_parameter[p, 2 * f] = jacobian[f, p].real * size_weight
            point.by_parameter[p, 2 * f + 1] = jacobian[f, p].imag * phase_weight
    for form in range(len(data.wanted)):
        row = 2 * len(data.impedance) + form
        point.residual[row] = data.wanted[form]
        for p in range(count):
            point.residual[row] -= data.forms[form, p] * point.parameters[p]
            point.by_parameter[p, row] = data.forms[form, p]
    return dot(point.residual, point.residual)


@step
def _damped_system(point: _Point, lower: Floats, upper: Floats, damping: float) -> Floats:
    """By columns: the Jacobian above sqrt(damping) times the unit matrix, and then the residuals above zeros.

    A parameter on a bound has a column of zeros there, while the gradient pushes it outwards.
    """
    count, data = point.by_parameter.shape
    columns = np.zeros((count + 1, data + count))
    for p in range(count):
        pushed_up = dot(point.by_parameter[p], point.residual) > 0
        is_free = point.parameters[p] < upper[p] if pushed_up else point.parameters[p] > lower[p]
        if is_free:
            for k in range(data):
                columns[p, k] = point.by_parameter[p, k]
        columns[p, data + p] = math.sqrt(damping)
    for k in range(data):
        columns[count, k] = point.residual[k]
    return columns


@step
def _least_squares(columns: Floats) -> Floats:
    """The mixture of the other columns that is nearest the last, by modified Gram-Schmidt. It spoils them."""
    count = len(columns) - 1
    shares = np.empty((count, count + 1))
    for p in range(count):
        own = columns[p]
        squared_length = dot(own, own)
        for later in range(p + 1, count + 1):
            other = columns[later]
            share = dot(own, other) / squared_length
            shares[p, later] = share
            for k in range(len(own)):
                other[k] -= share * own[k]
    mixture = np.empty(count)
    for p in range(count - 1, -1, -1):
        mixture[p] = shares[p, count] - dot(shares[p, p + 1 : count], mixture[p + 1 :])
    return mixture


@step
def _move(start: _Point, trial: _Point, lower: Floats, upper: Floats, damping: float) -> None:
    """Set the trial's parameters. None moves by more than 1."""
    change = _least_squares(_damped_system(start, lower, upper, damping))
    shortening = 1.0
    for one in change:
        shortening = max(shortening, abs(one))
    for p in range(len(change)):
        moved = start.parameters[p] + change[p] / shortening
        trial.parameters[p] = min(max(moved, lower[p]), upper[p])


@kernel(
    "the least-squares fit",
    given(),
    given("complex128"),
    *[given()] * 2,
    given(axes=2),
    *[given()] * 4,
    "float64",
)
def fit(
    frequency: Floats,
    impedance: Complexes,
    error: Floats,
    phase_error: Floats,
    forms: Floats,
    wanted: Floats,
    start: Floats,
    lower: Floats,
    upper: Floats,
    tolerance: float,
) -> tuple[Floats, Floats, Floats, float]:
    """The fields of a `Solution`."""
    data = _Data(impedance, error, phase_error, forms, wanted)
    ascent = new_ascent((len(start) + 1) // 2, len(frequency))
    tune(ascent, frequency)
    best = _new_point(len(start), 2 * len(frequency) + len(wanted))
    trial = _new_point(len(start), 2 * len(frequency) + len(wanted))
    for p in range(len(start)):
        best.parameters[p] = min(max(start[p], lower[p]), upper[p])
    cost = _evaluate(best, data, ascent)
    damping = FIRST_DAMPING
    steps = 0
    while steps < MOST_STEPS and damping <= LARGEST_DAMPING:
        _move(best, trial, lower, upper, damping)
        trial_cost = _evaluate(trial, data, ascent)
        gain = cost - trial_cost
        if gain == 0:
            break
        if not gain > 0:
            damping *= DAMPING_FACTOR
            continue
        is_done = gain < tolerance * cost or trial_cost < EXACT * len(trial.residual)
        best, trial = trial, best
        cost = trial_cost
        if is_done:
            break
        damping = max(damping / DAMPING_FACTOR, SMALLEST_DAMPING)
        steps += 1
    return best.parameters, best.residual, best.by_parameter.T, cost
