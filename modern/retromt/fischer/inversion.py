"""Fischer's method on a whole curve, and two additions for noisy data."""

from itertools import product

import numpy as np

from retromt.curve import Curve
from retromt.fischer.step import starting_value
from retromt.fischer.stripping import LEAST_Q, Stripping, strip

_SCANNED_RULES = [
    *(("depth", alpha, 1.0) for alpha in (0.7, 1.0, 1.4, 2.0)),
    *(("gamma", 1.0, gamma) for gamma in (0.7, 1.0, 1.4, 2.0)),
    *(("both", 1.0, gamma) for gamma in (1.0, 1.4)),
]


def invert(curve: Curve, rho1: float | None = None, rule: str = "both") -> Stripping:
    """`rho1` defaults to the starting value, or where that has no root, to the first apparent resistivity."""
    return strip(curve, (starting_value(curve) or curve.rho_a[0]) if rho1 is None else rho1, rule)


def smoothed(curve: Curve) -> Curve:
    """A running quadratic through seven points of ln y. Not in the paper."""
    x, log_y, size = np.log(curve.period), np.log(curve.y), min(7, len(curve))
    windows = np.clip(np.arange(len(x)) - 3, 0, len(x) - size)[:, None] + np.arange(size)
    weights = np.linalg.pinv((x[windows] - x[:, None])[..., None] ** np.arange(min(3, size)))[:, 0]
    return curve.with_impedance(curve.impedance * np.exp(np.sum(weights * log_y[windows], axis=1) - log_y))


def scan(curve: Curve, noise: float | None = None) -> Stripping:
    """Of 60 settings, the fewest layers within 1.1 times the best misfit. Not in the paper.

    `noise` is that of ln rho_a; by default it comes from the curve's errors.
    """
    noise = 2 * float(np.median(curve.error)) if noise is None else noise
    tops = (
        curve.rho_a[0],
        np.exp(np.log(curve.rho_a[:3]).mean()),
        starting_value(curve) or curve.rho_a[:2][-1],
    )
    runs = [
        strip(curve, rho1, rule, alpha=alpha, gamma_max=gamma, q_min=q_min)
        for rho1, (rule, alpha, gamma), q_min in product(
            tops, _SCANNED_RULES, dict.fromkeys(max(q, LEAST_Q) for q in (noise / 4, noise))
        )
    ]
    misfits = [curve.misfit(run.earth.impedance(curve.frequency)) for run in runs]
    return runs[
        min(
            (len(run.earth.rho), misfit, k)
            for k, (run, misfit) in enumerate(zip(runs, misfits, strict=True))
            if misfit <= 1.1 * min(misfits)
        )[2]
    ]
