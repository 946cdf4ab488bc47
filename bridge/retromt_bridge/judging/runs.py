"""Running each job once."""

from retromt_bridge.ports import Job
from retromt_bridge.results import Progress
from retromt_bridge.targets import Run, Target


class Runs:
    """Those made so far on imitated machines, whose answers and times are the same whenever they are asked for.

    A time that is measured on this computer is taken anew, since other work may have disturbed the last one.
    """

    def __init__(self) -> None:
        self._kept: dict[tuple[Target, str, str, range | None], Run] = {}

    def of(self, job: Job, target: Target, progress: Progress | None = None) -> Run:
        if target.is_native:
            return target.run(job, progress)
        key = (target, job.program, target.stream_text(job), job.timed_lines)
        if key not in self._kept:
            self._kept[key] = target.run(job, progress)
        return self._kept[key]
