"""D+ (Parker 1980): the best fit that any layered earth can give.

Every such earth has c = Z / (i omega mu0) = a_0 + sum of a_k / (b_k + i omega), with no a or b below 0. With the
poles b on a grid, the best a are a problem of non-negative least squares. That is linear in c, and the rms is of
ln c, so it is solved again about each answer.
"""

from dataclasses import dataclass

import numpy as np

from retromt import kernels
from retromt.arrays import Complexes, Floats
from retromt.curve import Curve
from retromt.impedances import omega_mu
from retromt.inputs import Data, as_curve
from retromt.summaries import summary

__all__ = ["BestPossible", "best_possible"]

_POLES_PER_DECADE = 10
_BEYOND_THE_BAND = 1e3  # how far the poles reach, at each end
_REFINEMENTS = 2  # each puts poles beside those in use, at half the spacing
_TOLERANCE = (
    2e-3  # a round that gains less than this share of the rms is the last: the next would gain far less
)
_MOST_ROUNDS = 30
_STEPS = 0.5 ** np.arange(8)  # shares of the way to a round's answer
_ITERATIONS_PER_POLE = 50


@dataclass(frozen=True, slots=True, repr=False)
class BestPossible:
    curve: Curve
    impedance: Complexes  # ohm, at the curve's frequencies

    def __repr__(self) -> str:
        return summary("BestPossible", self.curve.site, f"rms {self.rms:.3g}")

    @property
    def rms(self) -> float:
        """As `Curve.rms`. No layered earth has a lower one."""
        return self.curve.rms(self.impedance)


def best_possible(curve: Data) -> BestPossible:
    """The response, among those of all layered earths, that is nearest the data. It has no model to be read."""
    curve = as_curve(curve)
    omega = 2 * np.pi * curve.frequency
    spacing = np.log(10) / _POLES_PER_DECADE
    lowest = np.log(omega[-1] / _BEYOND_THE_BAND)
    highest = np.log(omega[0] * _BEYOND_THE_BAND)
    log_poles = np.arange(lowest, highest + spacing, spacing)

    fitted, used = _about(curve, curve.impedance, log_poles)
    for _ in range(_MOST_ROUNDS):
        before = curve.rms(fitted)
        answer, used = _about(curve, fitted, log_poles)
        fitted = _first_better(curve, fitted, answer)
        if curve.rms(fitted) >= (1 - _TOLERANCE) * before:
            break
    for _ in range(_REFINEMENTS):
        spacing /= 2
        answer, used = _about(curve, fitted, np.unique([used - spacing, used, used + spacing]))
        fitted = _first_better(curve, fitted, answer)
    return BestPossible(curve, fitted)


def _about(curve: Curve, near: Complexes, log_poles: Floats) -> tuple[Complexes, Floats]:
    """The best response if ln Z is taken as linear about `near`, and the poles that it uses."""
    i_omega = 2j * np.pi * curve.frequency[:, None]
    terms = np.hstack([1 / (np.exp(log_poles) + i_omega), 1 / i_omega, np.ones_like(i_omega)])
    impedances = 1j * omega_mu(curve.frequency)[:, None] * terms
    matrix = _over_errors(curve, impedances / near[:, None])
    wanted = _over_errors(curve, 1 + np.log(curve.impedance / near)[:, None])[:, 0]
    lengths = np.linalg.norm(matrix, axis=0)
    nnls = kernels.load("nonnegative").nnls
    shares, _ = nnls(matrix / lengths, wanted, maxiter=_ITERATIONS_PER_POLE * len(lengths))
    if not shares.any():  # phases that are opposite to any earth's
        shares[np.argmax(wanted @ matrix / lengths)] = np.linalg.norm(wanted)
    return impedances @ (shares / lengths), log_poles[shares[: len(log_poles)] > 0]


def _over_errors(curve: Curve, values: Complexes) -> Floats:
    """The rows of the size, and then those of the phase."""
    return np.vstack([values.real / curve.error[:, None], values.imag / curve.phase_error[:, None]])


def _first_better(curve: Curve, start: Complexes, answer: Complexes) -> Complexes:
    """All on the way between two layered earths' responses is one too."""
    rms = curve.rms(start)
    on_the_way = (start + step * (answer - start) for step in _STEPS)
    return next((one for one in on_the_way if curve.rms(one) < rms), start)
