"""The paper's four models."""

import numpy as np

from retromt import LayeredEarth
from retromt.janoth import Reflectors

MODELS = {  # Fig. 3-6, whose resistivities are inferred from r = 0.5 and cells of 900 m; and Tab. 3/I
    "2L": LayeredEarth([1, 1 / 9], [4500]),
    "A": LayeredEarth([1, 0.18, 1.1], [2700, 1900]),
    "B": LayeredEarth([1, 1.5, 48], [6250, 10900]),
    "C": LayeredEarth([1, 0.67, 0.04], [5400, 8000]),
}
TABULATED = ("A", "B", "C")


def snapped(name: str, k: float = 1.0) -> Reflectors:
    """On whole cells, with the delay counted in cells of k."""
    whole = Reflectors.of(MODELS[name]).snapped()
    return Reflectors(np.round(whole.delay / k), whole.r)


SPREAD = "spread"  # Fig. 3-9: the two layers, in shorter cells
SPREAD_CELL = 0.2
WHOLE_CELLS = {**{name: snapped(name) for name in MODELS}, SPREAD: snapped("2L", SPREAD_CELL)}
