"""Python itself, against which the ports are judged."""

import platform
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeVar

from retromt.kernels import working_clock
from retromt_bridge.ports import Job
from retromt_bridge.results import Progress
from retromt_bridge.targets.stopwatch import fastest
from retromt_bridge.targets.target import IEEE_DOUBLE, Arithmetic, Record, Run, Runner, RunTime, Target
from retromt_emulation import Availability

_Found = TypeVar("_Found")


@dataclass(frozen=True, kw_only=True)
class Python(Target):
    name = "python"
    rank = 0
    port = None
    is_native = True

    @property
    def arithmetic(self) -> Arithmetic:
        return IEEE_DOUBLE

    @classmethod
    def availability(cls) -> list[Availability]:
        return [Availability(cls.name, True, platform.python_version())]

    def run(self, job: Job, progress: Progress | None = None) -> Run:
        outputs, run_time = clocked(job.in_python)
        return Run(outputs, run_time)

    def time_alone(self, job: Job, run: Runner) -> RunTime:
        seconds = fastest(lambda: self.run(job).time.seconds)
        return RunTime(self, seconds, "measured on this computer: the fastest of repeated calls")

    def times(self, job: Job, count: int, record: Record | None, run: Runner) -> list[RunTime]:
        """Python does all of a job's work at once, which is quicker than call by call."""
        [time] = super().times(job, count, record, run)
        return [replace(time, how=f"{time.how}, {count} at once") if count > 1 else time]


TARGETS = (Python,)
PYTHON = Python()


def clocked(work: Callable[[], _Found]) -> tuple[_Found, RunTime]:
    """What the work returns, and the time that it took."""
    start = working_clock()
    found = work()
    return found, RunTime(PYTHON, working_clock() - start, "measured on this computer")
