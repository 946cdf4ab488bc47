"""The series that an exact inverse of eq. 3-15 gives, as nearly as Python's stable solver comes to it."""

from collections.abc import Mapping
from functools import cache

import numpy as np

from retromt.arrays import Floats
from retromt.janoth import Expansion, Reflectors
from retromt_bridge.papers.janoth.jobs import PAPERS_SIZE
from retromt_bridge.papers.janoth.models import MODELS, SPREAD, SPREAD_CELL, WHOLE_CELLS
from retromt_bridge.targets import PYTHON

Series = Mapping[str, Floats]  # by the model's name

_ULPS = 8  # by which a sample may be off, after the operations that make it


@cache
def exact_inverse_gives(damping: float, as_printed: bool = False) -> Series:
    """`as_printed` takes the thicknesses of Tab. 3/I, and not whole cells."""
    models = WHOLE_CELLS
    if as_printed:
        models = {name: Reflectors.of(earth) for name, earth in MODELS.items()}
        models[SPREAD] = Reflectors(models["2L"].delay / SPREAD_CELL, models["2L"].r)
    expansion = Expansion(*PAPERS_SIZE._replace(damping=damping))
    return {name: expansion.series(model.y(expansion.u)) for name, model in models.items()}


def uncertainty(damping: float) -> float:
    """Of those series. The damped solution magnifies an error of the samples by 1 / (2 sqrt(damping)) at most."""
    error_of_the_samples = _ULPS * PYTHON.arithmetic.epsilon * np.sqrt(2 * PAPERS_SIZE.samples)
    return float(error_of_the_samples / (2 * np.sqrt(damping)))
