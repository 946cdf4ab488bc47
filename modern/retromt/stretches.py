"""Where a line of soundings has gaps."""

import numpy as np

from retromt.arrays import Booleans, Floats

_GAP = 4  # usual steps


def usual_step(distance: Floats) -> float:
    """The median distance between neighbours that are not in one place; 1 if all are."""
    steps = np.abs(np.diff(distance))
    moves = steps[steps > 0]
    return float(np.quantile(moves, 0.5, method="lower")) if moves.size else 1.0


def begins_a_stretch(distance: Floats) -> Booleans:
    """For each sounding: it is the first, or a gap lies before it."""
    return np.append(True, np.abs(np.diff(distance)) > _GAP * usual_step(distance))
