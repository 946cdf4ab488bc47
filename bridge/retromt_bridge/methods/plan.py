"""A user's data on their way through a port."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from retromt_bridge.ports import Job, Outputs
from retromt_bridge.results import Progress, Result
from retromt_bridge.results.formats import duration
from retromt_bridge.targets import RunTime, Target

_THINNING = "thins the data to what the port holds"


@dataclass(frozen=True, slots=True)
class Plan:
    """The data as a job, and the way from any target's outputs to a result."""

    job: Job
    finish: Callable[[Outputs], Result]
    notes: Sequence[str] = ()  # what was done to make the data fit the method or the machine
    host_steps: Sequence[str] = ()  # what Python does before and after, whatever the target
    is_thinned: bool = False  # to what the port holds
    job_at_the_keyboard: Job | None = None  # where `job` prints more than a person would want to read

    def left_to_python(self, target: Target) -> list[str]:
        """The host steps. Python is no host to itself."""
        thinning = [_THINNING] if self.is_thinned else []
        return [*thinning, *self.host_steps] if target.port else []

    def carry_out(self, target: Target, progress: Progress) -> Result:
        run = target.run(self.job, progress)
        result = with_time(self.finish(run.outputs), run.time, self.left_to_python(target))
        return replace(result, notes=[*self.notes, *result.notes])


def with_time(result: Result, time: RunTime, host_steps: Sequence[str] = ()) -> Result:
    """The result, which then names its target, its time, and what Python did for a port."""
    where = f"on {time.target.label()}, {duration(time.seconds)} ({time.how})"
    return replace(
        result,
        title=f"{result.title} {where}".strip(),
        fields={**time.to_json(), **result.fields, "host_steps": host_steps},
        notes=[*result.notes, *host_notes(host_steps)],
    )


def host_notes(host_steps: Sequence[str]) -> list[str]:
    return [f"outside the port, Python {'; '.join(host_steps)}"] if host_steps else []
