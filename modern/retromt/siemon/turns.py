"""The minima and maxima of a curve of resistivity. The paper tests each depth on where the minima fall."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from retromt.arrays import Booleans, Floats
from retromt.errors import InputError, positive

_CLOSER = 8  # the second parabola's samples, than the first's
_FARTHEST = 2  # steps to a vertex that is trusted


class Turns(NamedTuple):
    frequency: Floats  # Hz, falling
    is_minimum: Booleans


def turning_points(
    rho: Callable[[Floats], Floats], lowest: float, highest: float, samples: int = 100
) -> Turns:
    """Of the resistivity `rho(frequency)`, which is NaN in a gap, between two frequencies in Hz.

    Each turn among the samples is refined by two parabolas in ln f. One that then meets a gap is left out.
    """
    if samples < 3 or not positive("lowest", lowest) < highest:
        raise InputError("a search for turns needs three or more samples, and `lowest` below `highest`")

    def log_rho(at: Floats) -> Floats:
        return np.log(rho(np.exp(at).ravel())).reshape(at.shape)

    step = np.log(highest / lowest) / (samples - 1)
    sampled_at = np.log(lowest) + step * np.arange(samples)
    sampled = log_rho(sampled_at)
    rise = np.diff(sampled)
    middle = 1 + np.flatnonzero(rise[:-1] * rise[1:] < 0)[::-1]
    if not middle.size:
        return Turns(np.empty(0), np.empty(0, dtype=bool))
    beside = np.array([[-1], [0], [1]])
    first = sampled_at[middle] + step * _steps_to_vertex(sampled[middle + beside])
    closer = log_rho(first + beside * step / _CLOSER)
    second = first + step / _CLOSER * _steps_to_vertex(closer)
    exists = np.isfinite(closer).all(axis=0) & np.isfinite(log_rho(second))
    return Turns(np.exp(second[exists]), rise[middle[exists]] > 0)


def _steps_to_vertex(values: Floats) -> Floats:
    """From the middle one of three evenly spaced samples, which run along the first axis."""
    below, middle, above = values
    bend = below - 2 * middle + above
    fall = below - above
    is_near = np.abs(fall) < 2 * _FARTHEST * np.abs(bend)
    return np.divide(fall, 2 * bend, out=np.zeros_like(fall), where=is_near)
