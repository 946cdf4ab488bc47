"""The Fortran ports in the arithmetic of the CDC Cyber 172, with a modelled time."""

from dataclasses import dataclass

from retromt_bridge.ports import Job, Port
from retromt_bridge.results import Progress
from retromt_bridge.targets.target import Arithmetic, Run, RunTime, Setting, Target
from retromt_emulation import Availability, cyber


@dataclass(frozen=True, kw_only=True)
class Cyber172(Target):
    name = "cyber172"
    rank = 20
    port = Port.FORTRAN
    settings = (Setting("rounding", "The Cyber's operators that round, such as '+-*' [none: all truncate]."),)

    rounding: str = ""

    @property
    def arithmetic(self) -> Arithmetic:
        return Arithmetic("Cyber", epsilon=2.0**-47, truncates=True)

    @classmethod
    def availability(cls) -> list[Availability]:
        return cyber.status()

    def run(self, job: Job, progress: Progress | None = None) -> Run:
        drivers = self.sources.drivers(job.program)
        routines = self.sources.routines(job.program)
        done = cyber.run_cyber(drivers, routines, self.stream_text(job), rounding=self.rounding)
        time = RunTime(
            self,
            done.estimate.middle,
            "modelled: counted operations at assumed prices",
            seconds_range=(done.estimate.low, done.estimate.high),
            details={"operations": dict(done.counts)},
        )
        return Run(job.read(done.output), time)

    def identity(self) -> dict[str, object]:
        return {**super().identity(), "engine": "gfortran", "rounding": self.rounding}

    def label(self) -> str:
        return f"{self.name} (rounding {self.rounding})" if self.rounding else self.name


TARGETS = (Cyber172,)
