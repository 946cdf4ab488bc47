"""Points that no layered earth explains."""

import warnings
from dataclasses import replace

import numpy as np

from retromt.arrays import Floats
from retromt.curve import Curve
from retromt.dplus import BestPossible, best_possible
from retromt.errors import UnitWarning
from retromt.inputs import Data, as_curve
from retromt.summaries import counted, named

__all__ = ["described", "screened", "without_outliers"]

_FAR = 4.0  # errors. Gaussian noise in size and phase goes so far once in 3,000
_MEDIAN_DISTANCE = np.sqrt(2 * np.log(2))  # of such noise
_MOST = 1 / 4  # of the points
_AT_A_TIME = 1 / 50  # of the points, where that is more than one


def without_outliers(curve: Data) -> Curve:
    """The curve less the points that lie far from the best possible fit. Those are its `outliers`, and a note names them.

    The worst is set aside while it lies more than 4 errors off, or 4 times the others' scatter if that is greater,
    up to a quarter of the points. Bad points at an end of the band may pass for structure.
    """
    return screened(curve).curve


def screened(curve: Data) -> BestPossible:
    """The best possible fit to the curve `without_outliers`."""
    curve = as_curve(curve)
    best = best_possible(curve)
    if curve.outliers is not None:  # it was screened before
        return best
    kept = np.arange(len(curve))
    fewest = len(curve) - int(_MOST * len(curve))
    while len(kept) > fewest:
        distance = _distances(best)
        scatter = max(1.0, np.median(distance) / _MEDIAN_DISTANCE)
        at_a_time = min(max(1, int(_AT_A_TIME * len(curve))), len(kept) - fewest)
        worst = np.argsort(-distance)[:at_a_time]
        worst = worst[distance[worst] > _FAR * scatter]
        if not worst.size:
            break
        kept = np.delete(kept, worst)
        best = best_possible(curve[kept])
    if len(kept) == len(curve):
        return best
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UnitWarning)  # that they look wrong is no news
        outliers = curve[np.setdiff1d(np.arange(len(curve)), kept)]
    note = f"{described(outliers)} left out, since no layered earth comes near (--keep-outliers)"
    return replace(best, curve=replace(best.curve, outliers=outliers, notes=(*curve.notes, note)))


def described(outliers: Curve) -> str:
    """Such as: 2 outliers, at 0.1 s and 35 s,"""
    return f"{counted(len(outliers), 'outlier')}, at {periods_of(outliers)},"


def periods_of(outliers: Curve, most: int = 8) -> str:
    return named([f"{period:.3g} s" for period in outliers.period], most)


def _distances(best: BestPossible) -> Floats:
    """Of each point from the fit, in its errors."""
    return np.hypot(*best.curve.residuals(best.impedance))
