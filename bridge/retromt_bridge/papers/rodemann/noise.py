"""Tab. 3, whose random draw is lost."""

from functools import cache

import numpy as np

from retromt import response, rodemann
from retromt.arrays import Floats
from retromt_bridge.judging.bounds import Bounds, between, spanned_by
from retromt_bridge.judging.claims import Claim, by_criterion
from retromt_bridge.papers.rodemann import jobs, ledger
from retromt_bridge.papers.rodemann.printed import INVERTED, TABLES, printed
from retromt_bridge.ports import Outputs
from retromt_bridge.targets import Target

_EXAMPLE = TABLES[3]
_DRAWS = 2000
_OVER = f"{_DRAWS:,} draws of 1 % noise, half of them at its extremes"
_SOUND = slice(4)  # the triples around frequencies below 20 Hz
_SPOILT = slice(4, None)


def range_of(column: str) -> Bounds:
    return spanned_by(_noisy_estimates()[column], _OVER)


def spoilt_above_20_hz(target: Target, found: Outputs) -> Claim:
    """The printed table shows what the author calls little, and what he calls spoilt."""
    little, spoilt = _median_errors({column: printed(3, column).values for column in INVERTED})
    dividing = np.sqrt(little * spoilt)
    criterion = between(
        [0, dividing],
        [dividing, 1],
        "the median of |found - true| / (found + true) below and above 20 Hz, "
        "on either side of the geometric mean of the printed table's two",
    )
    over = spanned_by(_median_errors(_noisy_estimates()).T, _OVER)
    return by_criterion(ledger.NOISE_ABOVE_20_HZ, target, lambda: _median_errors(found), criterion, over=over)


@cache
def _noisy_estimates() -> Outputs:
    """(draw, triple) for each parameter, with the ports' 0 for no solution."""
    frequency = _EXAMPLE.frequency()
    draws = np.random.default_rng(3).uniform(-1, 1, (_DRAWS, _EXAMPLE.rows, 2))
    draws[::2] = np.sign(draws[::2])  # the extremes, which uniform draws rarely reach
    clean = response(_EXAMPLE.rho, _EXAMPLE.thickness, frequency)
    noisy = jobs.with_noise(clean, _EXAMPLE.noise_percent, draws)
    found = rodemann.invert_triples(jobs.neighbours(frequency), jobs.neighbours(noisy))
    return dict(zip(INVERTED, np.nan_to_num([found.rho1, found.rho2, found.h]), strict=True))


def _median_errors(outputs: Outputs) -> Floats:
    """Of rho_2 and h together, below and above 20 Hz."""
    ratios = np.array([outputs["RHO2"] / _EXAMPLE.rho[1], outputs["H"] / _EXAMPLE.thickness[0]])
    errors = np.abs(ratios - 1) / (ratios + 1)
    return np.array([np.median(errors[..., triples], axis=(0, -1)) for triples in (_SOUND, _SPOILT)])
