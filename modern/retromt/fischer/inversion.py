"""Fischer's method on a whole curve, and two additions for noisy data."""

from itertools import product
from typing import NamedTuple

import numpy as np

from retromt.curve import Curve
from retromt.errors import positive
from retromt.fischer.step import starting_value
from retromt.fischer.stripping import LEAST_Q, Stripping, strip
from retromt.inputs import Data, as_curve

_WINDOW = 7  # points of the running quadratic
_NEARLY_AS_GOOD = 1.1  # times the best misfit


class _Rule(NamedTuple):
    name: str
    alpha: float = 1.0
    gamma_max: float = 1.0


_SCANNED_RULES = [
    *(_Rule("depth", alpha=alpha) for alpha in (0.7, 1.0, 1.4, 2.0)),
    *(_Rule("gamma", gamma_max=gamma) for gamma in (0.7, 1.0, 1.4, 2.0)),
    *(_Rule("both", gamma_max=gamma) for gamma in (1.0, 1.4)),
]


def invert(curve: Data, rho1: float | None = None, rule: str = "both") -> Stripping:
    """Of a Curve, a Sounding or a file's path.

    `rho1` defaults to the starting value, or where that has no root, to the first apparent resistivity.
    """
    curve = as_curve(curve)
    if rho1 is not None:
        return strip(curve, float(positive("rho1", rho1)), rule)
    root = starting_value(curve)
    return strip(curve, root or curve.rho_a[0], rule, searched=root is not None)


def smoothed(curve: Curve) -> Curve:
    """A running quadratic through seven points of ln y. Not in the paper."""
    log_period = np.log(curve.period)
    log_y = np.log(curve.y)
    size = min(_WINDOW, len(curve))
    first = np.clip(np.arange(len(curve)) - _WINDOW // 2, 0, len(curve) - size)
    windows = first[:, None] + np.arange(size)
    offsets = log_period[windows] - log_period[:, None]
    powers = offsets[..., None] ** np.arange(min(3, size))
    weights = np.linalg.pinv(powers)[:, 0]  # of the constant term, which is the value at the point itself
    smooth_log_y = np.sum(weights * log_y[windows], axis=1)
    return curve.with_impedance(curve.impedance * np.exp(smooth_log_y - log_y))


def scan(curve: Data, noise: float | None = None) -> Stripping:
    """Of 60 settings, the fewest layers within 1.1 times the best misfit. Not in the paper.

    `noise` is that of ln rho_a; by default it comes from the curve's errors.
    """
    curve = as_curve(curve)
    if noise is None:
        noise = 2 * float(np.median(curve.error))
    mean_of_three = np.exp(np.log(curve.rho_a[:3]).mean())
    second = curve.rho_a[min(1, len(curve) - 1)]
    root = starting_value(curve)
    tops = [curve.rho_a[0], mean_of_three, root or second]
    least_qs = sorted({max(noise / 4, LEAST_Q), max(noise, LEAST_Q)})
    runs = [
        strip(
            curve,
            rho1,
            rule.name,
            alpha=rule.alpha,
            gamma_max=rule.gamma_max,
            q_min=q_min,
            searched=rho1 == root,
        )
        for rho1, rule, q_min in product(tops, _SCANNED_RULES, least_qs)
    ]
    best_misfit = min(run.misfit for run in runs)
    good = [run for run in runs if run.misfit <= _NEARLY_AS_GOOD * best_misfit]
    return min(good, key=lambda run: (len(run.earth.rho), run.misfit))
