"""What every target is."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import ClassVar, TypeVar

from retromt_bridge.ports import Job, Outputs, Port, Sources
from retromt_bridge.results import Progress
from retromt_emulation import Availability
from retromt_emulation.errors import UnavailableError

_Entry = TypeVar("_Entry")


@dataclass(frozen=True, slots=True)
class Arithmetic:
    name: str
    epsilon: float  # the largest relative error of one operation
    resolution: float = 0.0  # and of printing a result
    round_factor_error: float = 0.0  # and of a product with a nearly round factor, where that is worse
    truncates: bool = False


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

    def to_json(self) -> dict[str, object]:
        keys = {**self.target.identity(), "seconds": self.seconds, "how": self.how}
        if self.seconds_range:
            keys["seconds_range"] = self.seconds_range
        return {**keys, **self.details}


@dataclass(frozen=True, slots=True)
class Run:
    outputs: Outputs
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

    def require(self) -> None:
        """Raise UnavailableError unless the target is at hand."""
        for check in self.availability():
            if not check.at_hand:
                raise UnavailableError(check.detail)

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

    @property
    def is_authentic(self) -> bool:
        """Whether its time is that of the very machine, and so can reproduce a claimed one."""
        return False

    def own(self, by_machine: Mapping[str, _Entry]) -> _Entry | None:
        """Its entry in what a paper says, or what was recorded, of particular machines."""
        return by_machine.get(self.name)

    def in_other_arithmetics(self) -> list[Target]:
        """The same machine in the other precisions that it has."""
        return []

    def times(self, job: Job, count: int, recorded: float | None, run: Runner) -> list[RunTime]:
        """Every time worth showing for work that the job does `count` times.

        `recorded` is one that was taken earlier, on a form of the machine that users may lack.
        """
        return [run(job, self).time.for_one_of(count)]
