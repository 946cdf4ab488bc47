"""A user's data on their way through a port."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from retromt_bridge.ports import Job, Outputs
from retromt_bridge.results import Progress, Result
from retromt_bridge.results.formats import duration
from retromt_bridge.targets import RunTime, Target


@dataclass(frozen=True, slots=True)
class Plan:
    """The data as a job, and the way from any target's outputs to a result."""

    job: Job
    finish: Callable[[Outputs], Result]
    notes: Sequence[str] = ()  # what was done to make the data fit the method or the machine

    def carry_out(self, target: Target, progress: Progress) -> Result:
        run = target.run(self.job, progress)
        result = with_time(self.finish(run.outputs), run.time)
        return replace(result, notes=[*self.notes, *result.notes])


def with_time(result: Result, time: RunTime) -> Result:
    """The result, which then names its target and its time."""
    where = f"on {time.target.label()}, {duration(time.seconds)} ({time.how})"
    return replace(
        result, title=f"{result.title} {where}".strip(), fields={**time.to_json(), **result.fields}
    )
