"""Does a target's answer agree with Python's, as far as its arithmetic allows?"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice, repeat
from typing import Literal, NamedTuple

import numpy as np

from retromt.arrays import Floats
from retromt_bridge.judging.rounding import (
    allowance,
    excess_of_a_round_factor,
    is_lost,
    magnitude,
    other_decision,
    shaken_runs,
)
from retromt_bridge.ports import Job, Outputs, joined
from retromt_bridge.results import Progress
from retromt_bridge.targets import Arithmetic, Run, Target

Verdict = Literal["agrees", "rounding", "differs"]

# An answer that rounding explains is called `agrees` up to so many units of the last place, and `rounding`
# beyond. This chooses the word, and allows nothing.
_THREE_DIGITS = 1e3
# Of draws. Each is drawn only if those before it do not explain the answer, since more can only allow more.
_BATCHES = (0, 2, 6, 56)
_RARE_COURSE_BATCHES = (16, 48, 192)  # where the port decided otherwise, and few draws may follow it
_NUDGE = 1.0000314  # changes the third byte of a mantissa
_MOST_DIGITS = 16.0
_MOST_LISTED = 12  # values in a message


@dataclass(frozen=True, slots=True)
class Agreement:
    verdict: Verdict
    digits: float  # that agree, in the worst output
    reason: str
    excess: float = 0.0  # of an answer that differs: its error over what rounding explains


class _Value(NamedTuple):
    name: str
    offset: int
    allowed: float
    excess: float  # its error over what is allowed


@dataclass(frozen=True, slots=True)
class Compared:
    """One job's run on one target, judged against Python."""

    what: str
    job: Job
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
    return Compared(what, job, run, judge(job, target, run.outputs))


def judge(job: Job, target: Target, outputs: Outputs) -> Agreement:
    """Compare a target's outputs for a job with Python's, task by task."""
    tasks = job.tasks()
    references = [task.in_python() for task in tasks]
    if len(tasks) == 1:
        return _judge_task(job, target, outputs, references[0])
    if other_decision(job, outputs, joined(references)):  # then nothing tells where each task's outputs end
        parts = [target.run(task).outputs for task in tasks]
        if not _are_equal(joined(parts), outputs):
            return Agreement(
                "differs", 0.0, "its tasks give other answers in one run than one by one", np.inf
            )
    else:
        parts = _split_like(references, outputs)
    return _worst(list(map(_judge_task, tasks, repeat(target), parts, references)))


def _judge_task(task: Job, target: Target, outputs: Outputs, reference: Outputs) -> Agreement:
    agreement = _against_python(task, target.arithmetic, outputs, reference)
    if 0 < agreement.excess <= excess_of_a_round_factor(target.arithmetic) and _agrees_next_door(
        task, target
    ):
        reason = "probably a nearly round factor cost it two digits: on nudged data it is within rounding"
        return Agreement("rounding", agreement.digits, reason)
    return agreement


def _agrees_next_door(task: Job, target: Target) -> bool:
    """No shaking foresees a nearly round factor inside a port. It goes with the data's last digits, and a fault stays."""
    nudged = replace(task, data={name: _NUDGE * np.asarray(values) for name, values in task.data.items()})
    agreement = _against_python(nudged, target.arithmetic, target.run(nudged).outputs, nudged.in_python())
    return agreement.verdict != "differs"


def _against_python(task: Job, arithmetic: Arithmetic, outputs: Outputs, reference: Outputs) -> Agreement:
    """Decisions come first, since values follow them."""
    decision = other_decision(task, outputs, reference)
    if decision:
        return _on_another_course(task, arithmetic, outputs, reference, decision)
    return _on_the_same_course(task, arithmetic, outputs, reference)


def _are_equal(one: Outputs, other: Outputs) -> bool:
    return one.keys() == other.keys() and all(np.array_equal(one[name], other[name], True) for name in one)


def _split_like(references: Sequence[Outputs], outputs: Outputs) -> list[Outputs]:
    left = dict(outputs)
    parts: list[Outputs] = []
    for reference in references:
        part = {}
        for name, values in reference.items():
            part[name], left[name] = np.split(left[name], [len(values)])
        parts.append(part)
    return parts


def _worst(of_each_task: Sequence[Agreement]) -> Agreement:
    worst = max(of_each_task, key=lambda one: (one.excess, one.verdict != "agrees", -one.digits))
    if worst.verdict != "differs":
        return replace(worst, digits=min(one.digits for one in of_each_task))
    place = f"in part {of_each_task.index(worst) + 1} of {len(of_each_task)}"
    return replace(worst, reason=f"{place}, {worst.reason}")


def _on_the_same_course(job: Job, arithmetic: Arithmetic, outputs: Outputs, reference: Outputs) -> Agreement:
    errors = _relative_errors(job, outputs, reference)
    least_accurate = max(errors, key=errors.__getitem__)
    error = errors[least_accurate]
    draws = shaken_runs(job, arithmetic)
    drawn: list[Outputs] = []
    for count in _BATCHES:
        drawn += islice(draws, count)
        alike = [draw for draw in drawn if not other_decision(job, draw, reference)]
        worst = _worst_value(outputs, reference, allowance(job, arithmetic, reference, alike))
        if worst.excess <= 1:
            break
    else:
        if job.decisions and is_lost(job, drawn):  # the port took Python's course by chance
            return _nothing_to_compare(job.decisions[0])
        objection = (
            f"{_quoted(worst, outputs)}, in Python {reference[worst.name][worst.offset]:.10g}; "
            f"they are {worst.excess * worst.allowed:.2g} apart, and rounding explains only {worst.allowed:.2g}"
        )
        return Agreement("differs", _digits(error), objection, worst.excess)
    if error <= _THREE_DIGITS * arithmetic.epsilon + arithmetic.resolution:
        return Agreement("agrees", _digits(error), "")
    return Agreement("rounding", _digits(error), f"{least_accurate} is that sensitive to rounding")


def _on_another_course(
    job: Job, arithmetic: Arithmetic, outputs: Outputs, reference: Outputs, decision: str
) -> Agreement:
    """The port is held to those of the shaken runs that decide as it did."""
    contrast = _contrast(decision, outputs.get(decision), reference.get(decision))
    objection = Agreement("differs", 0.0, f"{contrast}; rounding does not explain it", np.inf)
    draws = shaken_runs(job, arithmetic)
    drawn: list[Outputs] = []
    for count in _RARE_COURSE_BATCHES:
        drawn += islice(draws, count)
        alike = [draw for draw in drawn if not other_decision(job, outputs, draw)]
        if not alike:
            continue
        worst = _worst_value(outputs, alike[0], allowance(job, arithmetic, alike[0], alike))
        if worst.excess <= 1:
            return Agreement(
                "rounding", 0.0, f"a close call: {contrast}, but rounding alone does that to Python too"
            )
        reason = f"{contrast}; rounding can do that, but does not then explain that {_quoted(worst, outputs)}"
        objection = Agreement("differs", 0.0, reason, worst.excess)
    return _nothing_to_compare(decision) if is_lost(job, drawn) else objection


def _nothing_to_compare(decision: str) -> Agreement:
    return Agreement(
        "rounding", 0.0, f"nothing can be compared: in this arithmetic rounding decides {decision}"
    )


def _digits(relative_error: float) -> float:
    if relative_error >= 1:
        return 0.0
    if relative_error == 0:
        return _MOST_DIGITS
    return min(float(-np.log10(relative_error)), _MOST_DIGITS)


def _errors(found: Floats, expected: Floats, scale: Floats) -> Floats:
    """Infinite for NaN."""
    with np.errstate(all="ignore"):
        return np.nan_to_num(np.abs(found - expected) / scale, nan=np.inf, posinf=np.inf)


def _relative_errors(job: Job, outputs: Outputs, reference: Outputs) -> dict[str, float]:
    """The largest of each output."""
    return {
        name: float(_errors(outputs[name], expected, magnitude(job, name, expected)).max())
        for name, expected in reference.items()
    }


def _worst_value(outputs: Outputs, centre: Outputs, allowed: Outputs) -> _Value:
    worst_of_each = []
    for name, expected in centre.items():
        excess = _errors(outputs[name], expected, allowed[name])
        excess[np.isnan(allowed[name])] = 0  # Python has no value there, or rounding can leave it none
        offset = int(np.argmax(excess))
        worst_of_each.append(_Value(name, offset, float(allowed[name][offset]), float(excess[offset])))
    return max(worst_of_each, key=lambda value: value.excess)


def _quoted(value: _Value, outputs: Outputs) -> str:
    return f"{value.name}({value.offset + 1}) is {outputs[value.name][value.offset]:.10g}"


def _contrast(name: str, found: Floats | None, expected: Floats | None) -> str:
    if found is None or expected is None or len(found) != len(expected):
        return f"{name} is {_listed(found)}, in Python {_listed(expected)}"
    offset = int(np.argmax(found != expected))
    return f"{name}({offset + 1}) is {found[offset]:.6g}, in Python {expected[offset]:.6g}"


def _listed(values: Floats | None) -> str:
    if values is None:
        return "not printed"
    if len(values) > _MOST_LISTED:
        return f"a list of {len(values)} values that ends with {values[-1]:.6g}"
    return f"[{', '.join(f'{value:.6g}' for value in values)}]"
