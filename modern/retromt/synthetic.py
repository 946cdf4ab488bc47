"""A sounding computed from a layered earth."""

import numpy as np
from numpy.typing import ArrayLike

from retromt.earth import LayeredEarth
from retromt.errors import InputError, positive
from retromt.sounding import Sounding

__all__ = ["synthetic_sounding"]


def synthetic_sounding(
    earth: LayeredEarth, frequency: ArrayLike, *, noise: float = 0.0, seed: int = 0, site: str = "synthetic"
) -> Sounding:
    """Both modes at each frequency (Hz), each with its own Gaussian `noise` in ln |Z| and in the phase."""
    if not 0 <= noise < 1:
        raise InputError("the noise must be at least 0 and below 100 %")
    frequency = -np.sort(-np.atleast_1d(positive("frequency", frequency)))
    draws = np.random.default_rng(seed).normal(0, noise, (2, len(frequency), 2, 2))
    tensor = (
        earth.impedance(frequency)[:, None, None]
        * np.array([[0, 1], [-1, 0]])
        * np.exp(draws[0] + 1j * draws[1])
    )
    error = np.abs(tensor) * noise
    return Sounding(frequency, tensor, np.where(error > 0, error, np.nan), np.zeros(len(frequency)), site)
