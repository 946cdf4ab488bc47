"""Janoth's expansion: a sounding written as a seismogram of primaries and multiples.

A boundary's delay is the sum of thickness sqrt(mu0 / rho) above it, in sqrt(s). The variable is
u = sqrt(2 omega), and the data are y = Z / sqrt(i omega mu0 rho_0), which is 1 over a half-space.
"""

from retromt.janoth.expansion import Expansion, polish
from retromt.janoth.measured import Seismogram, delay_count, invert, weighting_errors
from retromt.janoth.series import Reflectors, peel, polynomials, theoretical_series

__all__ = [
    "Expansion",
    "Reflectors",
    "Seismogram",
    "delay_count",
    "invert",
    "peel",
    "polish",
    "polynomials",
    "theoretical_series",
    "weighting_errors",
]
