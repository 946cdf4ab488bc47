"""The Fortran ports in the arithmetic of the CDC Cyber 172 and the Telefunken TR 440, with a modelled time."""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, ClassVar

from retromt_bridge.ports import Job, Port
from retromt_bridge.results import Progress
from retromt_bridge.targets.target import IEEE_DOUBLE, Arithmetic, ProgramRun, Run, RunTime, Setting, Target
from retromt_emulation import Availability

if TYPE_CHECKING:
    from retromt_emulation.fortran import Given, Program
    from retromt_emulation.mainframe import Machine, MainframeRun

_TR_440 = {
    "single": Arithmetic("TR 440 single", epsilon=2.0**-35),  # 38 bits, of which the first three may be zeros
    "double": Arithmetic("TR 440 double", epsilon=IEEE_DOUBLE.epsilon),  # its 2^-81 is lost in Python's own
}


@dataclass(frozen=True, kw_only=True)
class Mainframe(Target):
    port = Port.FORTRAN
    how: ClassVar[str]

    @abstractmethod
    def machine(self) -> Machine: ...

    def require(self) -> None:
        self.machine()  # which refuses a bad setting
        super().require()

    def run(self, job: Job, progress: Progress | None = None) -> Run:
        from retromt_emulation.mainframe import run_routines

        routines = self.sources.routines(job.program)
        untimed = [path for path in routines if path.name in job.untimed_files]
        timed = [path for path in routines if path not in untimed]
        drivers = self.sources.drivers(job.program)
        done = run_routines(self.machine(), drivers + untimed, timed, self.stream_text(job))
        return Run(job.read(done.output), self._time_of(done))

    def run_program(self, program: Program, given: Given) -> ProgramRun:
        from retromt_emulation.mainframe import run_program

        done = run_program(self.machine(), program, given)
        return ProgramRun(done.output, done.error, done.files, self._time_of(done))

    def identity(self) -> dict[str, object]:
        return {**super().identity(), "engine": "gfortran"}

    def _time_of(self, done: MainframeRun) -> RunTime:
        return RunTime(
            self,
            done.estimate.middle,
            self.how,
            seconds_range=(done.estimate.low, done.estimate.high),
            details={"operations": dict(done.counts), "steps": dict(done.steps)},
        )


@dataclass(frozen=True, kw_only=True)
class Cyber172(Mainframe):
    name = "cyber172"
    rank = 20
    how = "modelled: counted operations at assumed prices"
    settings = (Setting("rounding", "The Cyber's operators that round, such as '+-*' [none: all truncate]."),)

    rounding: str = ""

    @property
    def arithmetic(self) -> Arithmetic:
        return Arithmetic("Cyber", epsilon=2.0**-47, truncates=True)

    @classmethod
    def availability(cls) -> list[Availability]:
        from retromt_emulation import cyber

        return cyber.status()

    def machine(self) -> Machine:
        from retromt_emulation import cyber

        return cyber.machine(rounding=self.rounding)

    def identity(self) -> dict[str, object]:
        return {**super().identity(), "rounding": self.rounding}

    def label(self) -> str:
        return f"{self.name} (rounding {self.rounding})" if self.rounding else self.name


@dataclass(frozen=True, kw_only=True)
class Tr440(Mainframe):
    name = "tr440"
    rank = 30
    how = "modelled: counted operations at the maker's cycles, the rest assumed"
    settings = (Setting("precision", "The TR 440's too.", ("double", "single")),)

    precision: str = "double"

    @property
    def arithmetic(self) -> Arithmetic:
        return _TR_440[self.precision]

    @classmethod
    def availability(cls) -> list[Availability]:
        from retromt_emulation import tr440

        return tr440.status()

    def machine(self) -> Machine:
        from retromt_emulation import tr440

        return tr440.machine(precision=self.precision)

    def identity(self) -> dict[str, object]:
        return {**super().identity(), "precision": self.precision}

    def label(self) -> str:
        return self.name if self.precision == "double" else f"{self.name} ({self.precision} precision)"

    def in_other_arithmetics(self) -> list[Target]:
        return [replace(self, precision=other) for other in _TR_440 if other != self.precision]


TARGETS = (Cyber172, Tr440)
