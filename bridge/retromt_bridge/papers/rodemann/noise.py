"""Tab. 3, whose random draw is lost."""

from collections.abc import Iterator

import numpy as np

from retromt import response, rodemann
from retromt.arrays import Floats
from retromt_bridge.judging.agreement import Compared
from retromt_bridge.judging.claims import Claim, holds
from retromt_bridge.papers.rodemann import jobs
from retromt_bridge.papers.rodemann.printed import TABLES, printed
from retromt_bridge.ports import Outputs
from retromt_bridge.targets import Target

_EXAMPLE = TABLES[3]
_DRAWS = 2000
_SOUND = slice(4)  # the triples around frequencies below 20 Hz
_SPOILT = slice(4, None)
_SPOILT_FACTOR = 1.5  # from the truth
_SMALLEST_RATIO = 1e-9  # stands for the 0 of a triple without a solution


def noise_claims(run: Compared) -> Iterator[Claim]:
    if run.target.port is None:
        yield _printed_values_in_range(run.target)
    below, above = _median_factors(run.run.outputs)
    yield Claim(
        "Tab. 3: 1 % noise spoils rho_2 and h only above 20 Hz",
        run.target,
        _median_factors(printed(3)),
        [below, above],
        holds(below < _SPOILT_FACTOR < above, "plausible"),
        "median factor from the truth below and above 20 Hz, on our own draw",
    )


def _printed_values_in_range(target: Target) -> Claim:
    count = 0
    inside = 0
    for name, values in _noisy_estimates().items():
        least = np.nanmin(values, axis=0).round(2)[_SOUND]
        most = np.nanmax(values, axis=0).round(2)[_SOUND]
        theirs = printed(3)[name][_SOUND]
        count += len(theirs)
        inside += int(np.sum((least <= theirs) & (theirs <= most)))
    return Claim(
        "Tab. 3: estimates below 20 Hz",
        target,
        f"{count} values",
        f"{inside} in range",
        holds(inside == count, "plausible"),
        "the author's draw is lost; the range is all that 1 % can do, and row 2's rho_2 lies at its very edge",
    )


def _noisy_estimates() -> dict[str, Floats]:
    """(draw, triple) for each parameter."""
    frequency = _EXAMPLE.frequency()
    draws = np.random.default_rng(3).uniform(-1, 1, (_DRAWS, _EXAMPLE.rows, 2))
    draws[::2] = np.sign(draws[::2])  # the extremes, which uniform draws rarely reach
    clean = response(_EXAMPLE.rho, _EXAMPLE.thickness, frequency)
    noisy = jobs.with_noise(clean, _EXAMPLE.noise_percent, draws)
    found = rodemann.invert_triples(jobs.neighbours(frequency), jobs.neighbours(noisy))
    return {"RHO1": found.rho1, "RHO2": found.rho2, "H": found.h}


def _median_factors(outputs: Outputs) -> list[float]:
    """By which rho_2 and h miss the truth, below and above 20 Hz."""
    ratios = np.array([outputs["RHO2"] / _EXAMPLE.rho[1], outputs["H"] / _EXAMPLE.thickness[0]])
    log_factors = np.abs(np.log(np.maximum(ratios, _SMALLEST_RATIO)))
    return [float(np.exp(np.median(log_factors[:, triples]))) for triples in (_SOUND, _SPOILT)]
