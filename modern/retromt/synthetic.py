"""A sounding computed from a layered earth."""

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Complexes
from retromt.earth import LayeredEarth
from retromt.errors import InputError, positive
from retromt.sounding import Sounding

__all__ = ["synthetic_sounding", "with_noise"]

_LAYERED_TENSOR = np.array([[0, 1], [-1, 0]])


def synthetic_sounding(
    earth: LayeredEarth, frequency: ArrayLike, *, noise: float = 0.0, seed: int = 0, site: str = "synthetic"
) -> Sounding:
    """Both modes at each frequency (Hz), each with its own Gaussian `noise` in ln |Z| and in the phase."""
    if not 0 <= noise < 1:
        raise InputError(
            f"the noise must be at least 0 and below 100 %, not {100 * noise:g} % (the fraction {noise:g})"
        )
    falling = np.sort(np.atleast_1d(positive("frequency", frequency)))[::-1].copy()
    exact = earth.impedance(falling)[:, None, None] * _LAYERED_TENSOR
    tensor = with_noise(exact, noise, seed)
    error = np.abs(tensor) * noise
    known_error = np.where(error > 0, error, np.nan)
    return Sounding(falling, tensor, known_error, rotation=np.zeros(len(falling)), site=site)


def with_noise(values: Complexes, noise: float, seed: int = 0) -> Complexes:
    """With Gaussian `noise` in the logarithm of each value's size, and as much in its phase in radians."""
    if isinstance(seed, int) and seed < 0:
        raise InputError(f"seed must not be negative, as {seed} is")
    in_size, in_phase = np.random.default_rng(seed).normal(0, noise, (2, *values.shape))
    return values * np.exp(in_size + 1j * in_phase)
