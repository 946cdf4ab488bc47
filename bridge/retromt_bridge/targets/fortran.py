"""The Fortran ports under gfortran, in this computer's arithmetic."""

from dataclasses import dataclass, replace

from retromt_bridge.ports import Job, Port
from retromt_bridge.ports.job import parse_outputs
from retromt_bridge.results import Progress
from retromt_bridge.targets.target import IEEE_DOUBLE, Arithmetic, Run, RunTime, Setting, Target
from retromt_emulation import Availability, fortran

_ARITHMETICS = {"double": IEEE_DOUBLE, "single": Arithmetic("IEEE single", epsilon=2.0**-24)}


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
        drivers = self.sources.drivers(job.program)
        routines = self.sources.routines(job.program)
        done = fortran.run_fortran(drivers, routines, self.stream_text(job), precision=self.precision)
        how = "measured on this computer, with start-up, reading and printing"
        return Run(parse_outputs(done.output), RunTime(self, done.seconds, how))

    def identity(self) -> dict[str, object]:
        return {**super().identity(), "engine": "gfortran", "precision": self.precision}

    def label(self) -> str:
        return self.name if self.precision == "double" else f"{self.name} ({self.precision} precision)"

    def in_other_arithmetics(self) -> list[Target]:
        return [replace(self, precision=other) for other in _ARITHMETICS if other != self.precision]


TARGETS = (Fortran,)
