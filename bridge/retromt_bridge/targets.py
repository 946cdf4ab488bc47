"""The targets: each runs a Job in its own way, and says how it got its time."""

import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from retromt.errors import InputError
from retromt_bridge.ports import Job, Outputs, Sources, commodore_number, parse_outputs
from retromt_emulation.errors import RunError, UnavailableError

TARGET_NAMES = ("python", "fortran", "cyber172", "c64", "cbm3032")
Progress = Callable[[str], None]

_COMMODORE_RANGE = (1e-30, 1e30)  # inside 2.9e-39 to 1.7e38, with room for the first products
_CYCLE_LIMIT = 10**11  # 28 hours of a C-64; the largest job that a port accepts needs less


@dataclass(frozen=True, slots=True)
class Run:
    outputs: Outputs
    seconds: float
    how: str  # starts with measured, emulated or modelled
    details: Mapping[str, object] = field(default_factory=dict)  # further JSON keys

    def to_json(self, target: "Target") -> dict[str, object]:
        return {**target.identity(), "seconds": self.seconds, "how": self.how, **self.details}


@dataclass(frozen=True, slots=True)
class Target(ABC):
    name: str
    sources: Sources = field(default_factory=Sources)

    @property
    def epsilon(self) -> float:
        """The largest relative error of one operation."""
        return 2.0**-53

    @property
    def resolution(self) -> float:
        """The largest relative error of printing a result."""
        return 0.0

    @property
    def small(self) -> bool:
        """Whether it runs the BASIC listings, in some 30 KB."""
        return False

    def identity(self) -> dict[str, str | None]:
        """The JSON keys that every result carries."""
        return {"target": self.name, "engine": None, "rom": None}

    def label(self) -> str:
        return self.name

    def require(self) -> None:  # noqa: B027
        """Raise UnavailableError unless the target is at hand."""

    @abstractmethod
    def run(self, job: Job, progress: Progress | None = None) -> Run: ...


@dataclass(frozen=True, slots=True)
class Python(Target):
    name: str = "python"

    def run(self, job: Job, progress: Progress | None = None) -> Run:
        start = time.perf_counter()
        outputs = job.in_python()
        return Run(outputs, time.perf_counter() - start, "measured on this computer")


@dataclass(frozen=True, slots=True)
class Fortran(Target):
    name: str = "fortran"
    precision: str = "double"

    @property
    def epsilon(self) -> float:
        return 2.0**-24 if self.precision == "single" else 2.0**-53

    def identity(self) -> dict[str, str | None]:
        return {"target": self.name, "engine": "gfortran", "rom": None, "precision": self.precision}

    def label(self) -> str:
        return self.name if self.precision == "double" else f"{self.name} ({self.precision} precision)"

    def require(self) -> None:
        from retromt_emulation import fortran

        _require(fortran.status())

    def run(self, job: Job, progress: Progress | None = None) -> Run:
        from retromt_emulation.fortran import run_fortran

        files = self.sources.drivers(job.program), self.sources.routines(job.program)
        done = run_fortran(*files, _fortran_input(job), precision=self.precision)
        how = "measured on this computer, with start-up, reading and printing"
        return Run(parse_outputs(done.output), done.seconds, how)


@dataclass(frozen=True, slots=True)
class Cyber(Target):
    name: str = "cyber172"
    rounding: str = ""  # the operators that round; the others truncate

    @property
    def epsilon(self) -> float:
        return 2.0**-47

    def identity(self) -> dict[str, str | None]:
        return {"target": self.name, "engine": "gfortran", "rom": None, "rounding": self.rounding}

    def label(self) -> str:
        return f"{self.name} (rounding {self.rounding})" if self.rounding else self.name

    def require(self) -> None:
        from retromt_emulation import cyber

        _require(cyber.status())

    def run(self, job: Job, progress: Progress | None = None) -> Run:
        from retromt_emulation.cyber import run_cyber

        files = self.sources.drivers(job.program), self.sources.routines(job.program)
        done = run_cyber(*files, _fortran_input(job), rounding=self.rounding)
        details = {"seconds_range": (done.estimate.low, done.estimate.high), "operations": dict(done.counts)}
        how = "modelled: counted operations at assumed prices"
        return Run(parse_outputs(done.output), done.estimate.middle, how, details)


@dataclass(frozen=True, slots=True)
class Commodore(Target):
    name: str = "c64"
    engine: str = "fast"
    rom: str = "auto"
    video: str = "pal"

    @property
    def epsilon(self) -> float:
        return 2.0**-32

    @property
    def resolution(self) -> float:
        return 1e-8  # nine digits, the last of them not always right

    @property
    def small(self) -> bool:
        return True

    def rom_in_use(self) -> str:
        """`original` or `bundled`."""
        from retromt_emulation.commodore import resolve_rom

        return resolve_rom(self.name, self.rom)

    def identity(self) -> dict[str, str | None]:
        return {"target": self.name, "engine": self.engine, "rom": self.rom_in_use()}

    def label(self) -> str:
        return f"{self.name} ({self.rom_in_use()} ROM, {self.engine} engine)"

    def require(self) -> None:
        self.rom_in_use()

    def run(self, job: Job, progress: Progress | None = None) -> Run:
        from retromt_emulation.commodore import read_program, run_basic

        timed = job.timed_lines if self.engine != "vice" else None  # VICE gives no profile
        done = run_basic(
            read_program(self.sources.listing(job.program)),
            machine=self.name,
            engine=self.engine,
            rom=self.rom,
            video=self.video,
            keys="".join(f"{number}\n" for number in ["2", *commodore_numbers(job)]),  # 2: type your own
            cycle_limit=_CYCLE_LIMIT,
            profile=timed is not None,
            progress=progress and (lambda cycles: progress(f"{cycles / 1e6:,.0f} million cycles")),
        )
        if done.error:
            raise RunError(f"{job.program}.bas stopped on the {self.name}: {done.error}")
        seconds, cycles, span = done.seconds, done.cycles, "the whole run"
        if timed is not None:
            lines = [cost for number, cost in done.lines.items() if number in timed]
            seconds, cycles = sum(line.seconds for line in lines), sum(line.cycles for line in lines)
            span = "without input and output"
        how = f"emulated clock, {done.rom} ROM, {span}"
        return Run(parse_outputs(done.output), seconds, how, {"cycles": cycles, "engine": done.engine})


def make_target(
    name: str,
    *,
    engine: str = "fast",
    rom: str = "auto",
    video: str = "pal",
    precision: str = "double",
    rounding: str = "",
    sources: Sources | None = None,
) -> Target:
    """The target of this name. It takes the settings that concern it."""
    sources = sources or Sources()
    match name:
        case "python":
            return Python()
        case "fortran":
            return Fortran(sources=sources, precision=precision)
        case "cyber172":
            return Cyber(sources=sources, rounding=rounding)
        case "c64" | "cbm3032":
            return Commodore(name, sources, engine, rom, video)
    raise InputError(f"there is no target {name!r}; choose from {', '.join(TARGET_NAMES)}")


def commodore_numbers(job: Job) -> list[str]:
    """The job's stream as a person would type it."""
    low, high = _COMMODORE_RANGE
    for number in job.numbers():
        if number and not low <= abs(number) <= high:
            raise InputError(f"{number:g} is outside what the Commodore ports take, {low:g} to {high:g}")
    return [commodore_number(number) for number in job.numbers()]


def _fortran_input(job: Job) -> str:
    return "".join(f"{number:.17g}\n" for number in job.numbers())


def _require(status: list[tuple[str, bool, str]]) -> None:
    for _, at_hand, detail in status:
        if not at_hand:
            raise UnavailableError(detail)
