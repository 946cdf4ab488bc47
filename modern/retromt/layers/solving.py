"""Bounded least squares on a layered earth's parameters: ln rho of every layer, then ln thickness."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from retromt import kernels
from retromt.arrays import Floats
from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt.errors import InputError, positive
from retromt.fitting import Solution
from retromt.impedances import omega_mu

RHO_LIMITS = (1e-3, 1e6)  # ohm m. MT cannot see how resistive a resistor is, so unbounded fits run away
TOLERANCE = 1e-6  # the solver stops when a step gains less than this share of chi-square
_THINNEST = 100  # a layer may be this many times thinner than the least depth that the data reach
_THICKEST = 10  # and this many times thicker than the greatest


class Bounds(NamedTuple):
    """They are equal for what is fixed."""

    lower: Floats
    upper: Floats


class Prior(NamedTuple):
    """Linear forms of the parameters that count as further data, each with an error of 1."""

    forms: Floats  # (form, parameter)
    wanted: Floats


NO_PRIOR = Prior(np.empty((0, 0)), np.empty(0))


def bounds(curve: Curve, layers: int, fix: Mapping[str, float]) -> Bounds:
    """A thickness may range from far less to somewhat more than the data reach."""
    reach = np.abs(curve.impedance) / omega_mu(curve.frequency)  # Bostick's depth
    reach.sort()
    thickness_limits = (reach.item(0) / _THINNEST, reach.item(-1) * _THICKEST)
    limits = {f"rho{layer}": RHO_LIMITS for layer in range(1, layers + 1)}
    limits |= {f"h{layer}": thickness_limits for layer in range(1, layers)}
    for name, value in fix.items():
        if name not in limits:
            raise InputError(f"{name!r} cannot be fixed: {layers} layers have {', '.join(limits)}")
        fixed = float(positive(name, value))
        limits[name] = (fixed, fixed)
    logarithms = np.log(list(limits.values()))
    return Bounds(lower=logarithms[:, 0], upper=logarithms[:, 1])


def parameters_of(earth: LayeredEarth) -> Floats:
    return np.log(np.concatenate([earth.rho, earth.thickness]))


def solve(curve: Curve, start: Floats, limits: Bounds, tolerance: float, prior: Prior = NO_PRIOR) -> Solution:
    """The prior's residuals come last."""
    data = (curve.frequency, curve.impedance, curve.error, curve.phase_error)
    return Solution(*kernels.load("layered_fit").fit(*data, *prior, start, *limits, tolerance))
