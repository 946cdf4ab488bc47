"""Does a target's answer agree with Python's, as far as its arithmetic allows?

No fixed tolerance fits: Rodemann's Tab. 2 loses seven digits. So Python repeats the job with its numbers
shaken at the target's precision, and each output may differ by a few times the spread that this causes.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Literal

import numpy as np

from retromt import InputError
from retromt.arrays import Floats
from retromt_bridge.ports import Job, Outputs, Shake
from retromt_bridge.results import Progress
from retromt_bridge.targets import Run, Target

Verdict = Literal["agrees", "rounding", "differs"]

_HARMLESS = 1e3  # units of the last place: losing three digits still counts as agreeing
_SHAKE = 8.0  # units of the last place: a value passes several operations and library functions
_MARGIN = 8.0  # times the largest change seen, since few draws sample the spread
_BATCHES = (
    8,
    56,
)  # of draws. The second, which finds rare flips of a decision, is drawn only before `differs`
_MOST_DIGITS = 16.0
_SMALLEST_SCALE = 1e-290  # keeps a zero from dividing


@dataclass(frozen=True, slots=True)
class Agreement:
    verdict: Verdict
    digits: float  # that agree, in the worst output
    reason: str


@dataclass(frozen=True, slots=True)
class Compared:
    """One job's run on one target, judged against Python."""

    what: str
    run: Run
    agreement: Agreement

    @property
    def target(self) -> Target:
        return self.run.time.target

    @property
    def differs(self) -> bool:
        return self.agreement.verdict == "differs"

    def to_json(self) -> dict[str, object]:
        found = self.agreement
        return {
            **self.run.time.to_json(),
            "verdict": found.verdict,
            "digits": found.digits,
            "reason": found.reason,
        }


def run_and_judge(what: str, job: Job, target: Target, progress: Progress | None = None) -> Compared:
    run = target.run(job, progress)
    return Compared(what, run, judge(job, target, run.outputs))


def judge(job: Job, target: Target, outputs: Outputs) -> Agreement:
    """Compare a target's outputs for a job with Python's."""
    reference = job.in_python()
    harmless = _HARMLESS * target.arithmetic.epsilon + target.arithmetic.resolution
    other_course = _other_decision(job, outputs, reference)
    if other_course:
        digits = 0.0
        alike = []
        explanation = f"a close call: rounding alone changes {other_course} in Python too"
    else:
        errors = _relative_errors(job, outputs, reference)
        worst = max(errors, key=errors.__getitem__)
        digits = _digits(errors[worst])
        if errors[worst] <= harmless:
            return Agreement("agrees", digits, "")
        alike = [reference]
        explanation = f"{worst} is that sensitive to rounding"
        if job.stopping_error:
            explanation += ", or to the stopping rule"

    objection = f"{other_course} is not as in Python, and rounding does not explain it"
    draws = _shaken_runs(job, target)
    for count in _BATCHES:
        alike += [draw for draw in islice(draws, count) if not _other_decision(job, outputs, draw)]
        if alike:
            objection = _beyond_the_spread(job, outputs, alike, harmless + job.stopping_error)
        if not objection:
            return Agreement("rounding", digits, explanation)
    return Agreement("differs", digits, objection)


def _digits(relative_error: float) -> float:
    if relative_error >= 1:
        return 0.0
    if relative_error == 0:
        return _MOST_DIGITS
    return min(float(-np.log10(relative_error)), _MOST_DIGITS)


def _shaken_runs(job: Job, target: Target) -> Iterator[Outputs]:
    arithmetic = target.arithmetic
    shake = Shake(
        size=_SHAKE * arithmetic.epsilon,
        random=np.random.default_rng(0),
        round_size=arithmetic.round_factor_error,
        truncates=arithmetic.truncates,
    )
    for _ in range(sum(_BATCHES)):
        try:
            yield job.in_python(shake)
        except InputError:  # the input sat on one of the method's limits, and this draw crossed it
            continue


def _other_decision(job: Job, outputs: Outputs, reference: Outputs) -> str:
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
    return np.maximum(np.abs(values), job.scales.get(name, _SMALLEST_SCALE))


def _relative_errors(job: Job, outputs: Outputs, reference: Outputs) -> dict[str, float]:
    """The largest of each output."""
    largest = {}
    for name, expected in reference.items():
        errors = np.abs(outputs[name] - expected) / _magnitude(job, name, expected)
        largest[name] = float(np.nan_to_num(errors, nan=np.inf).max())
    return largest


def _beyond_the_spread(job: Job, outputs: Outputs, alike: Sequence[Outputs], floor: float) -> str:
    """The first value that lies farther from the first of Python's runs than their spread allows, or ''."""
    for name, expected in alike[0].items():
        spread = np.max([np.abs(draw[name] - expected) for draw in alike], axis=0)
        allowed = _MARGIN * spread + floor * _magnitude(job, name, expected)
        within = np.abs(outputs[name] - expected) <= allowed  # and not NaN
        if not within.all():
            index = int(np.argmin(within))
            return (
                f"{name}({index + 1}) is {outputs[name][index]:.10g}, in Python {expected[index]:.10g}; "
                f"rounding explains a difference of {allowed[index]:.1g}"
            )
    return ""
