"""The strike of a 2-D earth, from the phase tensor (Caldwell, Bibby and Brown 2004).

The phase tensor is X^-1 Y for Z = X + i Y, so no galvanic distortion changes it. Over a 2-D earth its axes lie
along the strike and across it, and it cannot say which is which.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from retromt.arrays import Booleans, Complexes, Floats
from retromt.curve import DEFAULT_ERROR_FLOOR
from retromt.sounding import Sounding

_LEAST_SPLIT = np.radians(3)  # between the two principal phases
_SIGNIFICANT = 2.5  # errors. Noise stretches a circle so far about once in 100 times, or less
_LEAST_SHARE = 0.1  # of the tensors must show a direction
_AGREEING = 7.0  # Rayleigh's n R^2, which random directions reach once in 1,000 times
_SINGULAR = 1e-9  # a determinant, over the sum of the elements' squares


class Strike(NamedTuple):
    azimuth: float  # degrees clockwise from north, 0 to 90. The strike may as well be 90 degrees more
    spread: float  # degrees: the circular standard deviation of the single directions
    share: float  # of the full tensors: those that show a direction


def estimate_strike(
    soundings: Sequence[Sounding], frequencies: Sequence[Floats] | None = None
) -> Strike | None:
    """The mean direction over all sites, at all their frequencies or at those given for each.

    None where there are no full tensors, where they are 1-D within their errors, or where they do not agree.
    """
    bands = [sounding.frequency for sounding in soundings] if frequencies is None else frequencies
    by_site = [_directions(sounding, band) for sounding, band in zip(soundings, bands, strict=True)]
    directions = np.concatenate([np.empty(0), *by_site])
    shown = directions[np.isfinite(directions)]
    if len(shown) <= _LEAST_SHARE * len(directions):
        return None
    mean = np.mean(np.exp(4j * shown))  # a right angle becomes a full turn
    agreement = min(abs(mean), 1.0)
    if len(shown) * agreement**2 < _AGREEING:
        return None
    azimuth = np.angle(mean, deg=True) / 4 % 90
    spread = np.degrees(np.sqrt(2 * np.log(1 / agreement))) / 4
    return Strike(float(azimuth), float(spread), len(shown) / len(directions))


def _directions(sounding: Sounding, frequencies: Floats) -> Floats:
    """Of an axis of each full tensor, in radians from north. NaN where the ellipse is as good as a circle."""
    usable = _is_full(sounding.impedance) & np.isin(sounding.frequency, frequencies)
    if not usable.any():
        return np.empty(0)
    northwards = sounding.rotated(0)
    impedance = northwards.impedance[usable]
    inverse = np.linalg.pinv(impedance.real)
    phi = inverse @ impedance.imag
    stretch = (phi[:, 0, 0] - phi[:, 1, 1]) + 1j * (phi[:, 0, 1] + phi[:, 1, 0])  # its angle is 2 alpha
    circle = (phi[:, 0, 0] + phi[:, 1, 1]) + 1j * (phi[:, 0, 1] - phi[:, 1, 0])  # its angle is 2 beta
    greatest_phase = np.arctan((np.abs(circle) + np.abs(stretch)) / 2)
    least_phase = np.arctan((np.abs(circle) - np.abs(stretch)) / 2)

    # The tensor changes by X^-1 (dY - dX phi).
    variance = _variances(impedance, northwards.error[usable])
    of_phi = inverse**2 @ (variance + variance @ phi**2)
    is_significant = np.abs(stretch) > _SIGNIFICANT * np.sqrt(of_phi.sum(axis=(1, 2)))
    is_ellipse = is_significant & (greatest_phase - least_phase > _LEAST_SPLIT)
    return np.where(is_ellipse, (np.angle(stretch) - np.angle(circle)) / 2, np.nan)


def _is_full(impedance: Complexes) -> Booleans:
    """A diagonal of zeros stands for one that was not measured."""
    is_known = np.isfinite(impedance).all(axis=(1, 2))
    has_diagonal = np.diagonal(impedance, axis1=1, axis2=2).any(axis=1)
    real = np.nan_to_num(impedance.real, posinf=0, neginf=0)
    has_inverse = np.abs(np.linalg.det(real)) > _SINGULAR * np.sum(real**2, axis=(1, 2))
    return np.asarray(is_known & has_diagonal & has_inverse)


def _variances(impedance: Complexes, error: Floats) -> Floats:
    """An unknown error is taken as the usual floor of its row, which is one electric channel."""
    floor = DEFAULT_ERROR_FLOOR * np.linalg.norm(impedance, axis=2, keepdims=True)
    return np.asarray(np.where(error > 0, error, floor) ** 2)
