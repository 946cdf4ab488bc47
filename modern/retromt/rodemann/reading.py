"""A whole sounding read through its triples: which estimates to trust, and what they say together."""

from dataclasses import dataclass, replace

import numpy as np

from retromt.arrays import Booleans, Floats
from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt.fitting import covariance
from retromt.forward import response_and_jacobian
from retromt.rodemann.inversion import Estimates, Variant, invert_triples
from retromt.rodemann.triples import Triples, make_triples

GOOD_MISFIT = 0.05
WIDEST_FACTOR = 3.0


@dataclass(frozen=True, slots=True)
class Reading:
    """The estimates of a sounding, each with its quality.

    good: fits its three data within a misfit of 0.05. weak: fits, but the data's errors leave a
    parameter open by more than a factor 3. poor: does not fit. Also half-space, and none for no solution.
    """

    triples: Triples
    estimates: Estimates
    misfit: Floats
    quality: tuple[str, ...]

    @property
    def best(self) -> int | None:
        """Index of the good estimate, or failing that the weak one or half-space, of least misfit."""
        for wanted in (("good",), ("weak", "half-space")):
            among = np.isin(self.quality, wanted)
            if among.any():
                return int(np.argmin(np.where(among, self.misfit, np.inf)))
        return None

    def earth(self, index: int) -> LayeredEarth:
        """One estimate as an earth. Complex values count by their moduli."""
        rho1, rho2, h = (abs(x[index]) for x in (self.estimates.rho1, self.estimates.rho2, self.estimates.h))
        return LayeredEarth([rho1]) if self.estimates.half_space[index] else LayeredEarth([rho1, rho2], [h])

    def three_layers(self, curve: Curve) -> LayeredEarth | None:
        """`three_layers` of the estimates that fit, if it explains the curve better than the best of them."""
        fitting = np.where(self.misfit <= GOOD_MISFIT, self.estimates.h, np.nan)
        three = three_layers(replace(self.estimates, h=fitting))
        if three is None or self.best is None:
            return None
        new, old = (
            curve.misfit(earth.impedance(curve.frequency)) for earth in (three, self.earth(self.best))
        )
        return three if old > GOOD_MISFIT and new < old / 2 else None


def invert(
    curve: Curve, q: int | None = None, step: float | None = None, variant: Variant = "programmed"
) -> Reading:
    """Form the curve's triples (see `make_triples`), invert each and judge it."""
    triples = make_triples(curve, q, step)
    return interpret(triples, invert_triples(triples.frequency, triples.impedance, triples.q, variant))


def interpret(triples: Triples, estimates: Estimates) -> Reading:
    """Judge estimates, wherever they were computed."""
    misfit = estimates.misfit(triples.frequency, triples.impedance)
    quality = np.select(
        [estimates.half_space, np.isnan(misfit), misfit > GOOD_MISFIT], ["half-space", "none", "poor"], "good"
    )
    good = quality == "good"
    quality[good] = np.where(_resolved(triples, estimates, good), "good", "weak")
    return Reading(triples, estimates, misfit, tuple(quality.tolist()))


def three_layers(estimates: Estimates) -> LayeredEarth | None:
    """Three layers from estimates in order of rising frequency, as the paper reads its Tab. 4 and 5.

    The last estimate gives rho_1, h_1 and, roughly, rho_2. The first gives rho_3 and, roughly, the
    depth h_1 + h_2. None if that depth is not below the first boundary.
    """
    solved = np.isfinite(estimates.h)
    rho1, rho2, h = (np.abs(x[solved]) for x in (estimates.rho1, estimates.rho2, estimates.h))
    if not solved.any() or h[0] <= h[-1]:
        return None
    return LayeredEarth([rho1[-1], rho2[-1], rho2[0]], [h[-1], h[0] - h[-1]])


def _resolved(triples: Triples, estimates: Estimates, chosen: Booleans) -> Booleans:
    """Whether one standard deviation of every ln parameter, linearised, is below ln WIDEST_FACTOR."""
    rho = np.abs(np.stack([estimates.rho1[chosen], estimates.rho2[chosen]], axis=-1))
    jacobian = response_and_jacobian(rho, np.abs(estimates.h[chosen, None]), triples.frequency[chosen])[1]
    jacobian = jacobian / triples.error[chosen, :, None]
    variance = np.einsum("...ii->...i", covariance(np.concatenate([jacobian.real, jacobian.imag], axis=1)))
    return np.asarray(np.all(variance < np.log(WIDEST_FACTOR) ** 2, axis=-1))
