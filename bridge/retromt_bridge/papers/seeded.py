"""Soundings with nothing round or regular about them, for the papers' trials."""

import numpy as np

from retromt import Curve, LayeredEarth, from_rho_phase, skin_depth
from retromt.arrays import Floats

_NOISE = 0.02  # of the impedance
_MOST_NOISE = 0.06
_PHASES = (2, 88)  # degrees


def noisy_sounding(seed: int, periods: int) -> Curve:
    """Of four layers, over about three decades."""
    random = np.random.default_rng(seed)
    frequency = 10 ** (np.linspace(2, -1, periods) + random.uniform(-0.05, 0.05, periods))
    rho = 10 ** random.uniform(1, 3, 4)
    thickness = skin_depth(rho[:-1], np.array([100, 10, 1])) * random.uniform(0.3, 0.8, 3)
    return with_noise(LayeredEarth(rho, thickness), frequency, _NOISE, random)


def any_sounding(seed: int) -> Curve:
    """The layers, the band, the number of periods and the noise all vary."""
    random = np.random.default_rng(seed)
    highest = random.uniform(0, 4)
    frequency = np.logspace(highest, highest - random.uniform(2, 6), random.integers(6, 16))
    earth = any_earth(random, layers=int(random.integers(2, 7)), frequency=frequency[0])
    return with_noise(earth, frequency, random.uniform(0, _MOST_NOISE), random)


def any_earth(random: np.random.Generator, layers: int, frequency: float) -> LayeredEarth:
    """Its first boundary lies about a skin depth down at that frequency."""
    rho = 10 ** random.uniform(0, 4, layers)
    first = skin_depth(rho[0], frequency) * 10 ** random.uniform(-0.5, 0.7)
    return LayeredEarth(rho, first * np.cumprod([1, *random.uniform(1, 5, layers - 2)]))


def with_noise(earth: LayeredEarth, frequency: Floats, noise: float, random: np.random.Generator) -> Curve:
    """The earth's curve. `noise` is a share of the impedance."""
    in_size, in_phase = random.normal(0, noise, (2, len(frequency)))
    noisy = Curve(frequency, earth.impedance(frequency) * np.exp(in_size + 1j * in_phase))
    return noisy.with_impedance(from_rho_phase(noisy.frequency, noisy.rho_a, np.clip(noisy.phase, *_PHASES)))
