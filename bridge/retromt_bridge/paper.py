"""The port description: all that the bridge and the commands need to know of one paper."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from retromt.arrays import Floats
from retromt.errors import InputError
from retromt_bridge.agreement import Agreement, judge
from retromt_bridge.claims import Claim
from retromt_bridge.ports import Job, Outputs, Shake
from retromt_bridge.result import Result
from retromt_bridge.tables import Table, duration
from retromt_bridge.targets import Progress, Run, Target

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_Found = TypeVar("_Found")


@dataclass(frozen=True, slots=True)
class Picture:
    name: str  # for its file
    caption: str
    draw: Callable[[], Figure]


@dataclass(frozen=True, slots=True)
class Plan:
    """A user's data as a job, and the way from any target's outputs to a result."""

    job: Job
    finish: Callable[[Outputs], Result]
    notes: Sequence[str] = ()  # what was done to make the data fit the method or the machine

    @classmethod
    def in_python(cls, work: Callable[[], _Found], finish: Callable[[_Found], Result]) -> Plan:
        """For work that has no port: its result goes to `finish` as it is."""
        found: list[_Found] = []

        def python(_data: Floats, _shake: Shake) -> Outputs:
            found.append(work())
            return {}

        return cls(Job("", (), np.empty(0), python), lambda _outputs: finish(found[-1]))

    def carry_out(self, target: Target, progress: Progress | None = None) -> Result:
        """The result, which names the target and its time."""
        run = target.run(self.job, progress)
        result = self.finish(run.outputs)
        title = f"on {target.label()}, {duration(run.seconds)} ({run.how})"
        fields = {**run.to_json(target), **result.fields}
        return replace(result, fields=fields, notes=[*self.notes, *result.notes], title=title)


class Option:
    """A flag of one method. It has no default: the defaults are those of the method's `plan`."""

    def __init__(self, flag: str, help: str, **click_settings: Any) -> None:
        self.flag, self.help, self.click_settings = flag, help, click_settings
        self.name = flag.lstrip("-").replace("-", "_")


@dataclass(frozen=True, slots=True)
class Method:
    """One choice of `--method`."""

    name: str
    plan: Callable[..., Plan]  # (curve, target, **options); gets only the options that the user gave
    options: Sequence[Option] = ()
    python_only: bool = False
    draw_many: Callable[[Sequence[Result]], Figure] | None = None  # one figure for several soundings

    def check_target(self, *names: str) -> None:
        if self.python_only and set(names) - {"python"}:
            raise InputError(
                f"--method {self.name} runs in Python only; the papers' methods run on every target"
            )


@dataclass(frozen=True, slots=True)
class Timed:
    """One piece of work to time on every target."""

    what: str
    job: Callable[[Target], Job]
    count: int = 1  # the job does the work this many times
    claimed: Mapping[str, float] = field(default_factory=dict)  # seconds, by the target's name
    # Seconds on the original ROM by the target's name, for those who lack it. A test keeps them true.
    recorded: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Compared:
    what: str
    target: Target
    run: Run
    agreement: Agreement

    def to_json(self) -> dict[str, object]:
        return {**self.run.to_json(self.target), **asdict(self.agreement)}


def compare(what: str, job: Job, target: Target, progress: Progress | None = None) -> Compared:
    """Run the job, and judge the outputs against Python's."""
    run = target.run(job, progress)
    return Compared(what, target, run, judge(job, target, run.outputs))


@dataclass(frozen=True, slots=True)
class Bench:
    """The targets on which a paper is reproduced. It keeps every comparison that is made on it."""

    targets: Sequence[Target]
    progress: Progress = lambda _text: None
    compared: list[Compared] = field(default_factory=list)

    def run(self, what: str, job: Job, target: Target) -> Compared:
        self.progress(f"{what} on {target.name}")
        done = compare(what, job, target, lambda text: self.progress(f"{what} on {target.name}, {text}"))
        self.compared.append(done)
        return done


Finding = Claim | Table | Picture


@dataclass(frozen=True, slots=True)
class Paper:
    name: str
    citation: str
    idea: str  # a few sentences
    programs: Mapping[str, str]  # name of each program: its line in the disk's menu, 30 capitals at most
    reproduce: Callable[[Bench], Iterator[Finding]]
    timed: Sequence[Timed]
    method: Method | None = None
