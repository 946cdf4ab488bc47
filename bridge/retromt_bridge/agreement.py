"""Does a target's answer agree with Python's, as far as its arithmetic allows?

No fixed tolerance fits: Rodemann's Tab. 2 loses seven digits. So Python repeats the job with its numbers
shaken at the target's precision, and each output may differ by a few times the spread that this causes.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Literal

import numpy as np

from retromt.arrays import Floats
from retromt.errors import InputError
from retromt_bridge.ports import Job, Outputs, Shake
from retromt_bridge.targets import Target

Verdict = Literal["agrees", "rounding", "differs"]

_HARMLESS = 1e3  # units of the last place: losing three digits still counts as agreeing
_SHAKE = 8.0  # units of the last place: a value passes several operations and library functions
_MARGIN = 8.0  # times the largest change seen, since few draws sample the spread
_DRAWS = (8, 56)  # the second batch, which finds rare flips of a decision, is drawn only before `differs`
_MOST_DIGITS = 16.0


@dataclass(frozen=True, slots=True)
class Agreement:
    verdict: Verdict
    digits: float  # that agree, in the worst output
    reason: str


def judge(job: Job, target: Target, outputs: Outputs) -> Agreement:
    """Compare a target's outputs for a job with Python's."""
    reference = job.in_python()
    other_course = _first_other_decision(job, outputs, reference)
    errors = {} if other_course else _relative_errors(job, outputs, reference)
    worst = max(errors, key=errors.__getitem__, default="")
    digits = float(np.clip(-np.log10(max(errors.get(worst, 1.0), 1e-99)), 0, _MOST_DIGITS)) + 0.0
    floor = _HARMLESS * target.epsilon + target.resolution
    if errors and errors[worst] <= floor:
        return Agreement("agrees", digits, "")

    alike = [] if other_course else [reference]
    draws = _shaken(job, target)
    reason = f"{other_course} is not as in Python, and rounding does not explain it"
    for count in _DRAWS:
        alike += [draw for draw in islice(draws, count) if not _first_other_decision(job, outputs, draw)]
        if not alike:
            continue
        allowed = _allowed(job, alike, floor + job.stopping_error)
        excess = _first_excess(outputs, alike[0], allowed)
        if not excess:
            if other_course:
                reason = f"a close call: rounding alone changes {other_course} in Python too"
            else:
                reason = f"{worst} is that sensitive to rounding"
                reason += ", or to the stopping rule" if job.stopping_error else ""
            return Agreement("rounding", digits, reason)
        reason = excess
    return Agreement("differs", digits, reason)


def _shaken(job: Job, target: Target) -> Iterator[Outputs]:
    shake = Shake(
        _SHAKE * target.epsilon, np.random.default_rng(0), 2.0**-24 * target.small, target.name == "cyber172"
    )
    for _ in range(sum(_DRAWS)):
        try:
            yield job.in_python(shake)
        except InputError:  # the input sat on one of the method's limits, and this draw crossed it
            continue


def _first_other_decision(job: Job, outputs: Outputs, reference: Outputs) -> str:
    """The name of an output that shows the two runs to have taken different courses, or ''."""
    nothing = np.empty(0)
    for name in job.decisions:
        if not np.array_equal(outputs.get(name, nothing), reference.get(name, nothing)):
            return name
    for name, values in reference.items():
        if outputs.get(name, nothing).shape != values.shape:
            return f"the number of values of {name}"
    return ""


def _magnitude(job: Job, name: str, values: Floats) -> Floats:
    return np.maximum(np.abs(values), job.scales.get(name, 1e-290))


def _relative_errors(job: Job, outputs: Outputs, reference: Outputs) -> dict[str, float]:
    errors = {name: np.abs(outputs[name] - x) / _magnitude(job, name, x) for name, x in reference.items()}
    return {name: float(np.nan_to_num(error, nan=np.inf).max()) for name, error in errors.items()}


def _allowed(job: Job, alike: list[Outputs], floor: float) -> Outputs:
    return {
        name: _MARGIN * np.max([np.abs(draw[name] - x) for draw in alike], axis=0)
        + floor * _magnitude(job, name, x)
        for name, x in alike[0].items()
    }


def _first_excess(outputs: Outputs, reference: Outputs, allowed: Outputs) -> str:
    for name, expected in reference.items():
        beyond = np.flatnonzero(~(np.abs(outputs[name] - expected) <= allowed[name]))
        if beyond.size:
            k = beyond[0]
            return (
                f"{name}({k + 1}) is {outputs[name][k]:.10g}, in Python {expected[k]:.10g}; "
                f"rounding explains a difference of {allowed[name][k]:.1g}"
            )
    return ""
