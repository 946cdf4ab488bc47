"""Triples of frequencies in the ratio that the closed forms need (eq. 5a), from a measured curve."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Booleans, Complexes, Floats, Integers
from retromt.curve import Curve
from retromt.errors import InputError, positive
from retromt.interpolation import lagrange_weights
from retromt.summaries import counted, summary

_QS = (2, 3, 4)
_DEFAULT_Q = 2
_DEFAULT_STEP = 1.0
_CLOSE = 1e-6  # relative: frequencies that files print alike


@dataclass(frozen=True, slots=True, repr=False)
class Triples:
    """Arrays of shape (triple, 3). Frequency rises within a triple and from one triple to the next."""

    q: int
    frequency: Floats  # Hz
    impedance: Complexes  # ohm
    error: Floats  # |dZ| / |Z|
    interpolated: Booleans  # where the frequency is not a measured one

    def __repr__(self) -> str:
        return summary("Triples", counted(len(self.frequency), "triple"), f"Q = {self.q}")


def triple_frequencies(lowest: ArrayLike, step: ArrayLike, q: int = 2) -> Floats:
    """`lowest` (Hz) times 1, (1 + f)^2 and (1 + q f)^2 along a new last axis; `step` is the paper's f."""
    check_q(q)
    ratio = 1 + positive("step", step)[..., None] * np.array([0, 1, q])
    return np.asarray(positive("lowest", lowest)[..., None] * ratio**2)


def make_triples(curve: Curve, q: int | None = None, step: float | None = None) -> Triples:
    """The triples of a curve.

    If all neighbours already form triples (for `q`, or for any Q), those are taken. Otherwise Q defaults
    to 2, and each measured frequency is paired with the measured one nearest to (1 + step)^2 times it
    (default step 1). Only the third impedance is then interpolated, and never beyond the band.
    """
    if len(curve) < 3:
        raise InputError(f"Rodemann's method needs at least three frequencies, not {len(curve)}")
    measured = curve.frequency[::-1]
    q, frequency = _chosen_frequencies(measured, q, step)
    log_measured = np.log(measured)
    log_wanted = np.log(frequency)
    nearest = _nearest(log_measured, log_wanted)
    interpolated = np.abs(log_measured[nearest] - log_wanted) > _CLOSE
    impedance = curve.impedance[::-1]
    log_impedance = np.log(np.abs(impedance)) + 1j * np.unwrap(np.angle(impedance))
    between = np.exp(_local_cubic(log_measured, log_impedance, log_wanted))
    error = np.interp(log_wanted, log_measured, curve.error[::-1])
    return Triples(q, frequency, np.where(interpolated, between, impedance[nearest]), error, interpolated)


def check_q(q: int) -> None:
    if q not in _QS:
        raise InputError(f"q must be 2, 3 or 4, not {q}")


def fits_q(frequency: Floats, q: int) -> Booleans:
    """Whether each triple (..., 3) is in the ratio 1 : (1 + f)^2 : (1 + q f)^2 with f > 0."""
    f = np.sqrt(frequency[..., 1] / frequency[..., 0]) - 1
    third = frequency[..., 0] * (1 + q * f) ** 2
    return np.asarray((f > 0) & (np.abs(third / frequency[..., 2] - 1) <= _CLOSE))


def _chosen_frequencies(measured: Floats, q: int | None, step: float | None) -> tuple[int, Floats]:
    """Q, and the frequencies of the triples."""
    if q is not None:
        check_q(q)
    if step is not None:
        q = q or _DEFAULT_Q
        return q, _paired(measured, q, float(positive("step", step)))
    neighbours = np.lib.stride_tricks.sliding_window_view(measured, 3)
    for candidate in (q,) if q else _QS:
        if fits_q(neighbours, candidate).all():
            return candidate, neighbours.copy()
    q = q or _DEFAULT_Q
    return q, _paired(measured, q, _DEFAULT_STEP)


def _paired(measured: Floats, q: int, step: float) -> Floats:
    root = np.sqrt(measured)
    nearest = _nearest(np.log(root), np.log(root[:-1] * (1 + step)))
    next_higher = np.arange(1, len(root))
    second = np.maximum(nearest, next_higher)
    frequency = triple_frequencies(measured[:-1], root[second] / root[:-1] - 1, q)
    inside = frequency[:, 2] <= measured[-1] * (1 + _CLOSE)
    if inside.any():
        return np.asarray(frequency[inside])
    step_across_the_band = (root[-1] / root[0] - 1) / q
    return triple_frequencies(measured[:1], step_across_the_band, q)


def _nearest(rising: Floats, wanted: Floats) -> Integers:
    midpoints = (rising[1:] + rising[:-1]) / 2
    return np.asarray(np.searchsorted(midpoints, wanted))


def _local_cubic(x: Floats, y: Complexes, at: Floats) -> Complexes:
    """Lagrange's polynomial through the four samples around each point, so that an outlier stays local."""
    count = min(4, len(x))
    first = np.clip(np.searchsorted(x, at) - 2, 0, len(x) - count)
    around = first[..., None] + np.arange(count)
    return np.asarray(np.sum(lagrange_weights(x[around], at) * y[around], axis=-1))
