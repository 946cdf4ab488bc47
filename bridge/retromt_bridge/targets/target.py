"""What every target is."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, ClassVar, TypeVar

from retromt import InputError
from retromt_bridge.ports import Job, Outputs, Port, Sources
from retromt_bridge.results import Progress
from retromt_bridge.results.formats import duration
from retromt_emulation import Availability
from retromt_emulation.errors import RunError, UnavailableError

if TYPE_CHECKING:
    from retromt_emulation.fortran import Given, Program
    from retromt_emulation.web import Fragment

_Entry = TypeVar("_Entry")

_COMMODORES_EPSILON = 2.0**-32
_NO_SUCH_TASK = 99
_TASK_RANGE = re.compile(r"(?:BETWEEN|FROM) +0 +(?:AND|TO) +(?P<last>\d+)")  # as docs/ports.md gives it


@dataclass(frozen=True, slots=True)
class Arithmetic:
    name: str
    epsilon: float  # the largest relative error of one operation
    resolution: float = 0.0  # and of printing a result
    round_factor_error: float = 0.0  # and of a product with a nearly round factor, where that is worse
    truncates: bool = False

    @property
    def is_short(self) -> bool:
        """It has fewer digits than any of the authors had, and than the ports' thresholds assume."""
        return self.epsilon > _COMMODORES_EPSILON


IEEE_DOUBLE = Arithmetic("IEEE double", epsilon=2.0**-53)


@dataclass(frozen=True, slots=True)
class Setting:
    """A field of a target that users may set: a flag of the commands, and a keyword of the functions."""

    name: str
    help: str
    choices: tuple[str, ...] = ()  # none for any text
    insists: bool = False  # who gives it wants this target, so one that is not at hand is an error


@dataclass(frozen=True, slots=True)
class RunTime:
    target: Target
    seconds: float
    how: str  # starts with measured, emulated, modelled or recorded
    seconds_range: tuple[float, float] | None = None  # of a modelled time
    details: Mapping[str, object] = field(default_factory=dict)  # further JSON keys

    def for_one_of(self, count: int) -> RunTime:
        """Of a job that did its work so many times."""
        seconds_range = None
        if self.seconds_range:
            least, most = self.seconds_range
            seconds_range = (least / count, most / count)
        details = {**self.details, "repeats": count}
        return replace(self, seconds=self.seconds / count, seconds_range=seconds_range, details=details)

    @property
    def kind(self) -> str:
        """The first word of `how`."""
        return self.how.split()[0].rstrip(":")

    def text(self) -> str:
        if self.seconds_range is None:
            return duration(self.seconds)
        least, most = self.seconds_range
        return f"{duration(self.seconds)} ({duration(least)} to {duration(most)})"

    def to_json(self) -> dict[str, object]:
        keys = {**self.target.identity(), "seconds": self.seconds, "how": self.how}
        if self.seconds_range:
            keys["seconds_range"] = self.seconds_range
        return {**keys, **self.details}


@dataclass(frozen=True, slots=True)
class StandIn:
    """Why a time is not the real machine's, and where that one then lies."""

    assumption: str
    seconds_range: tuple[float, float]
    over: str  # what the range is taken over


@dataclass(frozen=True, slots=True)
class Record:
    """A time that was taken earlier, on a form of the machine that users may lack."""

    seconds: float
    port_hash: str  # it holds for that very port alone


@dataclass(frozen=True, slots=True)
class Run:
    outputs: Outputs
    time: RunTime
    paper: str = ""  # of a job that prints


@dataclass(frozen=True, slots=True)
class ProgramRun:
    """Of a program that is no port."""

    output: str
    error: str | None  # why it did not come to its end
    files: Mapping[str, bytes]  # those that it wrote, by name
    time: RunTime


Runner = Callable[[Job, "Target"], Run]  # it may hand out a run that was made before


@dataclass(frozen=True, kw_only=True)
class Target(ABC):
    name: ClassVar[str]
    rank: ClassVar[int]  # its place among the targets, wherever they are listed
    port: ClassVar[Port | None]  # None for Python, against which the ports are judged
    is_native: ClassVar[bool] = False  # it computes as this computer does, and imitates nothing
    settings: ClassVar[tuple[Setting, ...]] = ()

    sources: Sources = field(default_factory=Sources)

    @property
    @abstractmethod
    def arithmetic(self) -> Arithmetic: ...

    @classmethod
    @abstractmethod
    def availability(cls) -> list[Availability]:
        """What `doctor` shows of it."""

    @abstractmethod
    def run(self, job: Job, progress: Progress | None = None) -> Run: ...

    def run_program(self, program: Program, given: Given) -> ProgramRun:
        """Anyone's Fortran, on a target that runs the Fortran ports."""
        raise InputError(f"{self.name} runs no Fortran")

    def time_listing(self, listing: str) -> RunTime:
        """Anyone's BASIC, on a target that runs the BASIC ports."""
        raise InputError(f"{self.name} runs no BASIC")

    def require(self) -> None:
        """Raise UnavailableError unless the target is at hand."""
        for check in self.availability():
            if not check.at_hand:
                raise UnavailableError(check.detail)

    @property
    def has_printer(self) -> bool:
        return False

    def has_task(self, program: str, task: int) -> bool:
        """A user's copy of the ports may be older than a task. Given no task, a port says which it has."""
        if self.port is None or self.sources == Sources():
            return True
        question = Job(program=program, task=_NO_SUCH_TASK, settings=(), data={}, python=lambda *_: {})
        answer = _TASK_RANGE.search(self._refusal_of(question))
        return answer is None or task <= int(answer["last"])  # a broken port shows itself in the real run

    def _refusal_of(self, job: Job) -> str:
        """What the port says to a stream that it does not take."""
        try:
            self.run(job)
        except RunError as refusal:
            return str(refusal)
        return ""

    def identity(self) -> dict[str, object]:
        """The JSON keys that every result carries."""
        return {"target": self.name, "engine": None, "rom": None}

    def label(self) -> str:
        """The name, with the settings that change its answers or its times."""
        return self.name

    def stream(self, job: Job) -> list[str]:
        """The job's numbers as this target reads them."""
        return [f"{number:.17g}" for number in job.numbers()]

    def stream_text(self, job: Job) -> str:
        return "".join(f"{number}\n" for number in self.stream(job))

    def stand_in(self, time: RunTime) -> StandIn | None:
        """None only if the time is that of the very machine, and so can reproduce a claimed one."""
        seconds_range = time.seconds_range or (time.seconds, time.seconds)
        return StandIn(
            "its time is modelled, at prices chosen knowing the claim", seconds_range, "those prices"
        )

    def own(self, by_machine: Mapping[str, _Entry]) -> _Entry | None:
        """Its entry in what a paper says, or what was recorded, of particular machines."""
        return by_machine.get(self.name)

    def in_other_arithmetics(self) -> list[Target]:
        """The same machine in the other precisions that it has."""
        return []

    def in_a_page(self, job: Job) -> Fragment | None:
        """The machine as HTML, in which a reader runs the job and sees it timed. None if it has no such form."""
        return None

    def time_alone(self, job: Job, run: Runner) -> RunTime:
        """Of the job's own work. An imitated machine takes the same time at every run."""
        return run(job, self).time

    def times(self, job: Job, count: int, record: Record | None, run: Runner) -> list[RunTime]:
        """Every time worth showing for work that the job does `count` times."""
        return [self.time_alone(job, run).for_one_of(count)]
