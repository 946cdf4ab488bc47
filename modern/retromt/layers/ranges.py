"""Ranges by profile likelihood: hold a quantity, fit all else anew, and move it until chi-square has risen by 1.

Beside a layer that the data leave open, linearised ranges take in values that the data exclude. These do not.
"""

from typing import NamedTuple

import numpy as np

from retromt.arrays import Floats
from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt.fitting import covariance
from retromt.layers.solving import TOLERANCE, Bounds, Prior, parameters_of, solve

_EARTH_RADIUS = 6.371e6  # m
_STIFFNESS = 50.0  # a held quantity has an error of this many times less than its distance from the best fit
_PRECISION = (
    0.05  # of the distance, or of the logarithm if that is less: the last of the way is taken as straight
)
_NEAR_ONE = 0.1  # standard deviations
_MARGIN = 0.1  # of the distance between two trials
# Of chi-square, in units of the scatter: a step of the solver that gains less is its last. The valley that leads
# to a thin sheet starts very flat.
_GAIN = 1e-5
_LONGEST_FIRST_STEP = 0.5  # in the logarithm
_GROWTH = 2.5  # of the distance, in one step at most
_MOST_TRIALS = 30


class Ranges(NamedTuple):
    """Each has a row (low, high) for a layer. An open side is 0 or infinity."""

    rho: Floats  # ohm m
    thickness: Floats  # m
    conductance: Floats  # S


class _Trial(NamedTuple):
    distance: float  # of the quantity's logarithm from the best fit's
    deviations: float  # the root of the rise in chi-square
    parameters: Floats


def ranges_of(curve: Curve, earth: LayeredEarth, limits: Bounds) -> Ranges:
    """They hold 68 %. They lie about the least-squares fit near that earth, and are widened to take it in."""
    profiler = _Profiler(curve, earth, limits)
    layers = len(earth.rho)
    rho, thickness = np.split(np.eye(2 * layers - 1), [layers])
    nothing = np.zeros(2 * layers - 1)
    # A thin conductor can shrink, and a resistor's conductance fall, until the layer's other value meets a limit.
    found = Ranges(
        rho=profiler.ranges(rho, lowered_with=np.vstack([thickness, nothing])),
        thickness=profiler.ranges(thickness, lowered_with=rho[:-1]),
        conductance=profiler.ranges(thickness - rho[:-1], lowered_with=-rho[:-1]),
    )
    rho_low, _ = found.rho[:-1].T
    thinnest, thickest = found.thickness.T
    conductance_low, conductance_high = found.conductance.T
    is_a_sheet = ((rho_low == 0) | (thinnest == 0)) & (conductance_low > 0) & (conductance_high < np.inf)
    rho_low[is_a_sheet] = thinnest[is_a_sheet] = (
        0  # with a known conductance, neither vanishes without the other
    )
    thickest[(thickest > _EARTH_RADIUS) & (thickest > earth.thickness)] = np.inf
    conductance_high[(rho_low == 0) & (thickest == np.inf)] = np.inf
    return found


def closed_sides(ranges: Floats) -> Floats:
    """With NaN for the open ones."""
    return np.where((ranges > 0) & (ranges < np.inf), ranges, np.nan)


class _Profiler:
    def __init__(self, curve: Curve, earth: LayeredEarth, limits: Bounds) -> None:
        self._curve = curve
        self._limits = limits
        self._shown = parameters_of(earth)
        self._best = solve(curve, self._shown, limits, TOLERANCE)
        self._free = limits.lower < limits.upper
        freedom = max(2 * len(curve) - int(self._free.sum()), 1)
        self._scatter = max(1.0, self._best.cost / freedom)
        self._tolerance = _GAIN * self._scatter / (self._best.cost + self._scatter)
        # The unit matrix keeps a first step short in the directions that the data do not see.
        damped = np.vstack(
            [self._best.jacobian * self._free / np.sqrt(self._scatter), np.eye(len(self._free))]
        )
        self._covariance = covariance(damped) * np.outer(self._free, self._free)

    def ranges(self, forms: Floats, lowered_with: Floats) -> Floats:
        """For each linear form of the parameters. Its low side is open too where the other form meets its least."""
        rows = []
        for form, partner in zip(forms, lowered_with, strict=True):
            low = -self._highest(-form, -partner)
            high = self._highest(form, np.zeros_like(form))
            shown = form @ self._shown
            rows.append((min(low, shown), max(high, shown)))
        return np.exp(np.reshape(rows, (-1, 2)))

    def _highest(self, form: Floats, partner: Floats) -> float:
        """Infinity if the data allow it to rise as far as the limits do."""
        centre = float(form @ self._best.parameters)
        if not (form * self._free).any():
            return centre
        room = self._at_most(form) - centre
        inside = _Trial(0.0, 0.0, self._best.parameters)
        outside = None
        distance = min(float(np.sqrt(form @ self._covariance @ form)), _LONGEST_FIRST_STEP)
        for _ in range(_MOST_TRIALS):
            if inside.distance >= room or (inside.distance and self._has_run_out(partner, inside)):
                return np.inf
            trial = self._held(form, min(distance, room), start=inside)
            distance = (
                _crossing(outside or inside, trial) if trial.deviations < 1 else _crossing(inside, trial)
            )
            is_near = abs(distance - trial.distance) < _PRECISION * min(trial.distance, 1)
            if is_near and abs(trial.deviations - 1) < _NEAR_ONE:
                break
            if trial.deviations < 1:
                inside = trial
            else:
                outside = trial
            if outside and outside.distance - inside.distance < _PRECISION * min(outside.distance, 1):
                break
            distance = _kept_in_bounds(distance, inside, outside)
        return np.inf if self._has_run_out(partner, trial) else centre + distance

    def _at_most(self, form: Floats) -> float:
        return float(form @ np.where(form > 0, self._limits.upper, self._limits.lower))

    def _has_run_out(self, partner: Floats, trial: _Trial) -> bool:
        return bool((partner * self._free).any() and partner @ trial.parameters >= self._at_most(partner))

    def _held(self, form: Floats, distance: float, start: _Trial) -> _Trial:
        """The best fit with the form that far above the best fit's."""
        direction = self._covariance @ form
        first = start.parameters + direction * (distance - start.distance) / (form @ direction)
        wanted = form @ self._best.parameters + distance
        weight = _STIFFNESS * np.sqrt(self._scatter) / min(distance, _LONGEST_FIRST_STEP)
        prior = Prior(weight * form[None], np.array([weight * wanted]))
        found = solve(self._curve, first, self._limits, self._tolerance, prior)
        rise = (found.cost - self._best.cost) / self._scatter
        return _Trial(distance, float(np.sqrt(max(rise, 0))), found.parameters)


def _crossing(one: _Trial, other: _Trial) -> float:
    """The distance at which the line through both has one deviation; infinity if it does not rise."""
    run = other.distance - one.distance
    rise = other.deviations - one.deviations
    return one.distance + (1 - one.deviations) * run / rise if rise * run > 0 else np.inf


def _kept_in_bounds(distance: float, inside: _Trial, outside: _Trial | None) -> float:
    """Between two trials it keeps away from both, so that they close in."""
    if outside is None:
        return min(distance, _GROWTH * inside.distance)
    margin = _MARGIN * (outside.distance - inside.distance)
    return float(np.clip(distance, inside.distance + margin, outside.distance - margin))
