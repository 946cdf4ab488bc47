"""What a file's variance of an impedance means.

retromt's error is always the standard deviation of each part, real or imaginary. Over |Z| it is that of ln |Z|,
and of the phase in radians. The variance of the complex number is twice its square.
"""

from typing import NamedTuple

import numpy as np

from retromt.arrays import Floats
from retromt.files.options import Options

PART = "part"
COMPLEX = "complex"

_FACTORS = {PART: 1.0, COMPLEX: 0.5**0.5}  # from the root of a variance to the error
_LARGEST_ERROR = 0.3  # rad: up to here the arcsine and arctangent that some writers use stay within 3 % of it
_NEAR = 2**0.125  # a quarter of the way from one meaning to the other


class Variance(NamedTuple):
    meaning: str
    reason: str

    @property
    def factor(self) -> float:
        return _FACTORS[self.meaning]


def by_definition(meaning: str, format: str) -> Variance:
    return Variance(meaning, f"as {format} defines it")


def by_phase_errors(relative_root: Floats, phase_error: Floats) -> Variance | None:
    """From the root of the variance over |Z|, and the file's own errors of the phase in radians."""
    ratios = phase_error / relative_root
    ratios = ratios[(ratios > 0) & np.isfinite(ratios) & (relative_root < _LARGEST_ERROR)]
    for meaning, factor in _FACTORS.items() if ratios.size else ():
        if 1 / _NEAR < np.median(ratios) / factor < _NEAR:
            return Variance(meaning, "as the file's own phase errors show")
    return None


def settled_variance(known: Variance | None, options: Options, warnings: list[str]) -> Variance | None:
    """None for a file whose errors are not those of impedances."""
    if options.variance is None:
        return known
    if known is None:
        options.refuse("--variance", "it has no variances or errors of impedances", warnings)
        return None
    return Variance(options.variance, "as --variance says")
