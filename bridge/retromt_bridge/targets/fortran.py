"""The Fortran ports under gfortran, in this computer's arithmetic."""

from dataclasses import dataclass, replace
from functools import partial

from retromt_bridge.ports import Job, Port
from retromt_bridge.results import Progress
from retromt_bridge.targets.stopwatch import fastest
from retromt_bridge.targets.target import (
    IEEE_DOUBLE,
    Arithmetic,
    ProgramRun,
    Run,
    Runner,
    RunTime,
    Setting,
    Target,
)
from retromt_emulation import Availability, fortran

_ARITHMETICS = {"double": IEEE_DOUBLE, "single": Arithmetic("IEEE single", epsilon=2.0**-24)}
_START_UPS = 3  # that are timed
_OUTWEIGHS = 4  # a timed process lasts at least so many times its start-up
_MORE_REPEATS = 4
_MOST_REPEATS = 4096


@dataclass(frozen=True, kw_only=True)
class Fortran(Target):
    name = "fortran"
    rank = 10
    port = Port.FORTRAN
    is_native = True
    settings = (Setting("precision", "The fortran target's REAL [double].", tuple(_ARITHMETICS)),)

    precision: str = "double"

    @property
    def arithmetic(self) -> Arithmetic:
        return _ARITHMETICS[self.precision]

    @classmethod
    def availability(cls) -> list[Availability]:
        return fortran.status()

    def run(self, job: Job, progress: Progress | None = None) -> Run:
        done = self._execute(job.program, self.stream_text(job))
        how = "measured on this computer, with start-up, reading and printing"
        return Run(job.read(done.output), RunTime(self, done.seconds, how))

    def run_program(self, program: fortran.Program, given: fortran.Given) -> ProgramRun:
        done = fortran.run_natively(program, given, precision=self.precision)
        how = "measured on this computer: processor time, with start-up, not optimised"
        return ProgramRun(done.output, done.error, done.files, RunTime(self, done.seconds, how))

    def time_alone(self, job: Job, run: Runner) -> RunTime:
        """One process does the job many times, and the time of one that does nothing is taken off."""
        *tasks, end = self.stream_text(job).splitlines(keepends=True)

        def seconds_for(repeats: int) -> float:
            return self._execute(job.program, "".join(tasks) * repeats + end).seconds

        start_up = min(seconds_for(0) for _ in range(_START_UPS))
        repeats = 1
        total = fastest(partial(seconds_for, repeats))
        while total < _OUTWEIGHS * start_up and repeats < _MOST_REPEATS:
            repeats *= _MORE_REPEATS
            total = fastest(partial(seconds_for, repeats))
        work = total - start_up
        how = "measured on this computer: repeated in one process, with reading and printing"
        return RunTime(self, work / repeats, how)

    def _execute(self, program: str, stream: str) -> fortran.FortranRun:
        drivers = self.sources.drivers(program)
        routines = self.sources.routines(program)
        return fortran.run_fortran(drivers, routines, stream, precision=self.precision)

    def identity(self) -> dict[str, object]:
        return {**super().identity(), "engine": "gfortran", "precision": self.precision}

    def label(self) -> str:
        return self.name if self.precision == "double" else f"{self.name} ({self.precision} precision)"

    def in_other_arithmetics(self) -> list[Target]:
        return [replace(self, precision=other) for other in _ARITHMETICS if other != self.precision]


TARGETS = (Fortran,)
