"""Two layers from one datum (eqs. 6-11), and the top one's resistivity from two."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Floats
from retromt.curve import Curve
from retromt.errors import positive
from retromt.fischer.roots import Trial, best_root
from retromt.impedances import skin_depth


@dataclass(frozen=True, slots=True)
class Step:
    gamma: Floats  # twice the thickness in skin depths
    q: Floats  # the reflection coefficient as the layer's top sees it
    a: Floats  # and at its base; negative over a better conductor
    thickness: Floats  # m; this and the next are NaN where no two-layer earth fits
    rho_below: Floats  # ohm m


@np.errstate(all="ignore")
def two_layer_step(period: ArrayLike, y: ArrayLike, rho_top: ArrayLike) -> Step:
    """`period` (s), `y` and `rho_top` (ohm m) broadcast. Exact while gamma is below pi."""
    period = positive("period", period)
    rho_top = positive("rho_top", rho_top)
    y = np.asarray(y)
    reflection = (y - np.sqrt(rho_top)) / (y + np.sqrt(rho_top))
    gamma = -np.angle(reflection) % np.pi
    q = (reflection * np.exp(1j * gamma)).real
    a = q * np.exp(gamma)
    fits = (np.abs(a) < 1) & (gamma > 0)
    thickness = gamma * skin_depth(rho_top, 1 / period) / 2
    rho_below = rho_top * ((1 + a) / (1 - a)) ** 2
    unless_unfit = np.where(fits, 1.0, np.nan)
    return Step(gamma, q, a, unless_unfit * thickness, unless_unfit * rho_below)


def starting_value(curve: Curve) -> float | None:
    """The rho_1 that gives the same first thickness at the two shortest periods, if there is one."""
    if len(curve) < 2:
        return None
    period = curve.period[:2, None]
    y = curve.y[:2, None]

    def trial(rho: Floats) -> Trial:
        step = two_layer_step(period, y, rho)
        thicknesses_apart = np.log(step.thickness[0] / step.thickness[1])
        resistivities_apart = np.log(step.rho_below[0] / step.rho_below[1])
        return Trial(residual=thicknesses_apart, penalty=np.abs(resistivities_apart))

    return best_root(trial, curve.rho_a[0])
