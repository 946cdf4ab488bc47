"""Least squares with a penalty on the sum of the sizes, which leaves most unknowns at zero."""

import numpy as np

from retromt.arrays import Floats

_STEPS_PER_UNKNOWN = 100  # at most
_LEAST_STEP = 1e-9  # of the level; a shorter one is the event that has just happened


def sparse_solution(matrix: Floats, side: Floats, weight: float) -> Floats:
    """Minimise |matrix c - side|^2 / 2 + weight sum |c|.

    Columns are added and dropped along the solution's path, from a large weight down to this one.
    """
    solution = np.zeros(matrix.shape[1])
    slope = side @ matrix  # of the squares, by each unknown
    level = float(np.abs(slope).max())  # the weight that the solution so far belongs to
    active = [int(np.argmax(np.abs(slope)))]
    for _ in range(_STEPS_PER_UNKNOWN * len(solution)):
        if level <= weight:
            break
        columns = matrix[:, active]
        image, *_ = np.linalg.lstsq(columns.T, np.sign(slope[active]), rcond=None)
        direction, *_ = np.linalg.lstsq(columns, image, rcond=None)
        drift = image @ matrix
        with np.errstate(all="ignore"):
            # An idle column joins when its slope reaches the level; an active one leaves at zero.
            distances = np.array([(level - slope) / (1 - drift), (level + slope) / (1 + drift)])
            distances[:, active] = -solution[active] / direction
        to_event = np.where(distances > _LEAST_STEP * level, distances, np.inf).min(axis=0)
        column = int(np.argmin(to_event))
        step = min(to_event[column], level - weight)
        solution[active] += step * direction
        slope = slope - step * drift
        level -= step
        if step < to_event[column]:
            continue
        if column in active:
            active.remove(column)
            solution[column] = 0
        else:
            active.append(column)
    return solution
