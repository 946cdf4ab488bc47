"""What a machine's rounding can do to a job's answer.

No fixed tolerance fits: a well-posed job loses one digit, and Rodemann's Tab. 2 loses seven. So Python repeats
the job with its numbers shaken at the machine's precision, and the answers' spread is the measure.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from retromt import InputError
from retromt.arrays import Floats
from retromt_bridge.ports import Job, Outputs, Shake
from retromt_bridge.targets import Arithmetic

_SHAKE = 8.0  # units of the last place: a value passes several operations and library functions
_MARGIN = 8.0  # times the largest change seen, since few draws sample the spread
_MOST_DRAWS = 256
_DRAWS_WITH_MARGIN = 4
_DRAWS_WITHOUT = 64
_COMMON = 0.1  # the share of the draws that one course must have, to be more than chance
_SMALLEST_SCALE = 1e-290  # keeps a zero from dividing


def shaken_runs(job: Job, arithmetic: Arithmetic) -> Iterator[Outputs]:
    """The same draws at every call."""
    shake = Shake(
        size=_SHAKE * arithmetic.epsilon,
        random=np.random.default_rng(0),
        round_size=arithmetic.round_factor_error,
        truncates=arithmetic.truncates,
    )
    for _ in range(_MOST_DRAWS):
        try:
            yield job.in_python(shake)
        except InputError:  # the input sat on one of the method's limits, and this draw crossed it
            continue


def other_decision(job: Job, outputs: Outputs, reference: Outputs) -> str:
    """The name of an output that shows the two runs to have taken different courses, or ''."""
    nothing = np.empty(0)
    for name in job.decisions:
        if not np.array_equal(outputs.get(name, nothing), reference.get(name, nothing)):
            return name
    for name in reference | outputs:
        if outputs.get(name, nothing).shape != reference.get(name, nothing).shape:
            return name
    return ""


def is_lost(job: Job, draws: Sequence[Outputs]) -> bool:
    """Whether the shaken runs take so many courses that a port's cannot be expected among them."""
    courses = Counter(tuple(tuple(draw.get(name, ())) for name in job.decisions) for draw in draws)
    return max(courses.values(), default=0) < _COMMON * len(draws)


def magnitude(job: Job, name: str, values: Floats) -> Floats:
    """By which an error in these values is divided."""
    return np.maximum(np.abs(values), job.scales.get(name, _SMALLEST_SCALE))


def allowance(job: Job, arithmetic: Arithmetic, centre: Outputs, draws: Sequence[Outputs]) -> Outputs:
    """How far each value may lie from the centre's. Without draws, that is its own rounding and printing."""
    own_rounding = _MARGIN * _SHAKE * arithmetic.epsilon + arithmetic.resolution
    return {
        name: _MARGIN * spread + own_rounding * magnitude(job, name, centre[name])
        for name, spread in _spread(centre, draws).items()
    }


def excess_of_a_round_factor(arithmetic: Arithmetic) -> float:
    """How many times the shaking its error can be."""
    return arithmetic.round_factor_error / (_SHAKE * arithmetic.epsilon)


def explained(job: Job, arithmetic: Arithmetic) -> Outputs:
    """How far that arithmetic may take each value from the exact one."""
    reference = job.in_python()
    return allowance(
        job, arithmetic, reference, _on_the_same_course(job, arithmetic, reference, _DRAWS_WITH_MARGIN)
    )


def usual_spread(job: Job, arithmetic: Arithmetic) -> Outputs:
    """The largest change that the shaking makes in each value, with no margin."""
    reference = job.in_python()
    return _spread(reference, _on_the_same_course(job, arithmetic, reference, _DRAWS_WITHOUT))


def _on_the_same_course(job: Job, arithmetic: Arithmetic, reference: Outputs, count: int) -> list[Outputs]:
    draws = islice(shaken_runs(job, arithmetic), count)
    return [draw for draw in draws if not other_decision(job, draw, reference)]


def _spread(centre: Outputs, draws: Sequence[Outputs]) -> Outputs:
    return {
        name: np.max([np.abs(draw[name] - values) for draw in [centre, *draws]], axis=0)
        for name, values in centre.items()
    }
