"""The paper's model, with its two thin conductors, and its coils."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from retromt import Curve, LayeredEarth, siemon
from retromt.arrays import Floats
from retromt_bridge.papers.siemon.jobs import half_space_job
from retromt_bridge.ports import Job
from retromt_bridge.targets import Target


class Coils(NamedTuple):
    height: float  # m
    spacing: float


MODEL = LayeredEarth([100, 1, 100, 1, 100], [10, 1, 89, 10])
CONDUCTOR_TOPS = np.array([10.0, 100.0])  # m
CONDUCTOR_BASES = np.array([11.0, 110.0])
BAND = np.geomspace(3e5, 10, 91)  # Hz
HELICOPTER = Coils(height=30.0, spacing=8.0)
GROUND = Coils(height=1.0, spacing=10.0)
WIDE_GROUND = Coils(height=1.0, spacing=100.0)

_SEARCH_POINTS = 600


def mt_curve(frequency: Floats) -> Curve:
    return Curve(frequency, MODEL.impedance(frequency))


def half_spaces(coils: Coils, frequency: Floats) -> siemon.HalfSpaces:
    q = siemon.coil_response(MODEL, frequency, coils.height, coils.spacing)
    return siemon.fit_half_spaces(frequency, q, coils.height, coils.spacing)


def model_data_job(frequency: Floats, coils: Coils, target: Target) -> Job:
    """The half-spaces of the model's response."""
    q = siemon.coil_response(MODEL, frequency, coils.height, coils.spacing)
    return half_space_job(frequency, q, coils.height, coils.spacing, target)


def local_minima(values: Floats) -> list[int]:
    """Their indices."""
    inner = values[1:-1]
    return (np.flatnonzero((inner < values[:-2]) & (inner < values[2:])) + 1).tolist()


def minima(rho: Callable[[Floats], Floats]) -> Floats:
    """The frequencies of a curve's shallowest and deepest local minimum, refined by a parabola in ln f."""
    frequency = np.geomspace(BAND[0], BAND[-1], _SEARCH_POINTS)
    values = np.log(rho(frequency))
    found = local_minima(values)
    outermost = np.array([found[0], found[-1]])
    before = values[outermost - 1]
    after = values[outermost + 1]
    shift = (before - after) / (before - 2 * values[outermost] + after) / 2  # in steps of the search
    return frequency[outermost] * (frequency[1] / frequency[0]) ** shift
