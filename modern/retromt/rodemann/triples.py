"""Triples of frequencies in the ratio that the closed forms need (eq. 5a), from a measured curve."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Booleans, Complexes, Floats, Integers
from retromt.curve import Curve
from retromt.errors import InputError, positive

_CLOSE = 1e-6  # relative: frequencies that files print alike


@dataclass(frozen=True, slots=True)
class Triples:
    """Arrays of shape (triple, 3). Frequency rises within a triple and from one triple to the next."""

    q: int
    frequency: Floats  # Hz
    impedance: Complexes  # ohm
    error: Floats  # |dZ| / |Z|
    interpolated: Booleans  # where the frequency is not a measured one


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
    if q is not None:
        check_q(q)
    measured = curve.frequency[::-1]
    neighbours = np.lib.stride_tricks.sliding_window_view(measured, 3)
    fitting = [k for k in ((q,) if q else (2, 3, 4)) if step is None and fits_q(neighbours, k).all()]
    if fitting:
        q, frequency = fitting[0], neighbours.copy()
    else:
        q = q or 2
        frequency = _paired(measured, q, 1.0 if step is None else float(positive("step", step)))
    x, at = np.log(measured), np.log(frequency)
    nearest = _nearest(x, at)
    interpolated = np.abs(x[nearest] - at) > _CLOSE
    impedance = curve.impedance[::-1]
    log_z = np.log(np.abs(impedance)) + 1j * np.unwrap(np.angle(impedance))
    impedance = np.where(interpolated, np.exp(_local_cubic(x, log_z, at)), impedance[nearest])
    return Triples(q, frequency, impedance, np.interp(at, x, curve.error[::-1]), interpolated)


def check_q(q: int) -> None:
    if q not in (2, 3, 4):
        raise InputError(f"q must be 2, 3 or 4, not {q}")


def fits_q(frequency: Floats, q: int) -> Booleans:
    """Whether each triple (..., 3) is in the ratio 1 : (1 + f)^2 : (1 + q f)^2 with f > 0."""
    f = np.sqrt(frequency[..., 1] / frequency[..., 0]) - 1
    third = frequency[..., 0] * (1 + q * f) ** 2
    return np.asarray((f > 0) & (np.abs(third / frequency[..., 2] - 1) <= _CLOSE))


def _paired(measured: Floats, q: int, step: float) -> Floats:
    root = np.sqrt(measured)
    first = np.arange(len(root) - 1)
    second = np.maximum(_nearest(np.log(root), np.log(root[:-1] * (1 + step))), first + 1)
    frequency = triple_frequencies(measured[:-1], root[second] / root[:-1] - 1, q)
    inside = frequency[:, 2] <= measured[-1] * (1 + _CLOSE)
    if inside.any():
        return np.asarray(frequency[inside])
    return triple_frequencies(measured[:1], (root[-1] / root[0] - 1) / q, q)  # one triple across the band


def _nearest(x: Floats, at: Floats) -> Integers:
    return np.asarray(np.searchsorted((x[1:] + x[:-1]) / 2, at))


def _local_cubic(x: Floats, y: Complexes, at: Floats) -> Complexes:
    """Lagrange's polynomial through the four samples around each point, so that an outlier stays local."""
    count = min(4, len(x))
    around = np.clip(np.searchsorted(x, at) - 2, 0, len(x) - count)[..., None] + np.arange(count)
    nodes, others = x[around], ~np.eye(count, dtype=bool)
    gaps = np.where(others, nodes[..., :, None] - nodes[..., None, :], 1.0)
    weights = np.prod((at[..., None] - nodes)[..., None, :] / gaps, axis=-1, where=others)
    return np.asarray(np.sum(weights * y[around], axis=-1))
