"""What a reader takes from an expanded series. Cells count from 1, and a positive r shows as a trough."""

import numpy as np

from retromt.arrays import Floats
from retromt.janoth import Reflectors

_MOST_DIGITS = 16


def peaks(series: Floats, model: Reflectors) -> Floats:
    """For each true arrival, the highest cell of the swing that it lies in; 0 if the series has the wrong sign there."""
    return np.array(
        [_peak(-np.sign(r) * series, int(cell)) for cell, r in zip(model.delay, model.r, strict=True)]
    )


def coefficients(series: Floats, model: Reflectors) -> Floats:
    """Of reflection, from the series' heights at the true cells."""
    r: list[float] = []
    for cell in model.delay.astype(int):
        transmission = np.prod(1 - np.square(r))
        r.append(-series[cell - 1] / (2 * transmission))
    return np.array(r)


def resistivities(series: Floats, model: Reflectors) -> Floats:
    """Below each boundary, under 1 ohm m."""
    return Reflectors(model.delay, coefficients(series, model)).earth(1.0).rho[1:]


def spread_factor(series: Floats) -> float:
    """Of Fig. 3-9: the reciprocal of the arrival's height."""
    return float(-1 / series.min())


def right_digits(error: float) -> float:
    """Of a series whose primary is 1."""
    return float(np.clip(-np.log10(error), 0, _MOST_DIGITS))


def _peak(upright: Floats, cell: int) -> float:
    if not upright[cell - 1] > 0:
        return 0.0
    swing = np.cumsum(upright <= 0)  # constant along each run of positive values
    same_swing = (swing == swing[cell - 1]) & (upright > 0)
    return float(np.argmax(np.where(same_swing, upright, 0)) + 1)
