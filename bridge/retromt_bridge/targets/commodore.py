"""The BASIC ports on an emulated C-64 and CBM 3032. The emulator is imported on use."""

from __future__ import annotations

import hashlib
import re
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, ClassVar

from retromt import InputError
from retromt_bridge.ports import Job, Port
from retromt_bridge.results import Progress
from retromt_bridge.targets.target import Arithmetic, Record, Run, Runner, RunTime, Setting, StandIn, Target
from retromt_emulation import Availability
from retromt_emulation.errors import RunError

if TYPE_CHECKING:
    from retromt_emulation.commodore import BasicRun
    from retromt_emulation.web import Fragment

_ARITHMETIC = Arithmetic(
    "Commodore",
    epsilon=2.0**-32,
    resolution=1e-8,  # nine digits, the last of them not always right
    round_factor_error=2.0**-24,  # it misplaces the last byte of a factor whose two middle bytes are zero
)
# Inside 2.9e-39 to 1.7e38, with room for the first products.
_SMALLEST_NUMBER = 1e-30
_LARGEST_NUMBER = 1e30
_CYCLE_LIMIT = 10**11  # 28 hours of a C-64; the largest job that a port accepts needs less
_ROMS_APART = 1.1  # in time, at most, on the ports; a test holds it
_TYPE_YOUR_OWN = "2\n"  # the answer to every listing's first question


@dataclass(frozen=True, kw_only=True)
class Commodore(Target):
    port = Port.BASIC
    settings: ClassVar[tuple[Setting, ...]] = (
        Setting(
            "engine",
            "The 6502 that runs the Commodore targets [fast].",
            ("fast", "py65", "vice"),
            insists=True,
        ),
        Setting(
            "rom",
            "Their ROM [auto: the original, if it is found].",
            ("auto", "bundled", "original"),
            insists=True,
        ),
    )
    how_recorded: ClassVar[str] = "recorded earlier: emulated clock, original ROM"

    engine: str = "fast"
    rom: str = "auto"
    video: str = "pal"
    is_record: bool = False  # it stands for an earlier run on the original ROM, which need not be at hand

    @property
    def arithmetic(self) -> Arithmetic:
        return _ARITHMETIC

    @property
    def has_printer(self) -> bool:
        return True

    @classmethod
    def availability(cls) -> list[Availability]:
        from retromt_emulation.commodore import status

        return status()

    def require(self) -> None:
        self._rom_in_use()

    def identity(self) -> dict[str, object]:
        return {**super().identity(), "engine": self.engine, "rom": self._rom_in_use()}

    def label(self) -> str:
        how = "recorded" if self.is_record else f"{self.engine} engine"
        return f"{self.name} ({self._rom_in_use()} ROM, {how})"

    def stream(self, job: Job) -> list[str]:
        """As a person would type it."""
        return [_typed(number) for number in job.numbers()]

    def stand_in(self, time: RunTime) -> StandIn | None:
        if self._rom_in_use() == "original":
            return None
        return StandIn(
            "the bundled ROM, which was written to take about the original's time, stands in for it",
            (time.seconds / _ROMS_APART, time.seconds * _ROMS_APART),
            "the 10 % within which the two ROMs' times lie",
        )

    def run(self, job: Job, progress: Progress | None = None) -> Run:
        timed_lines = None if self.engine == "vice" else job.timed_lines  # VICE gives no profile
        done = self._type_in(job, profile=timed_lines is not None, progress=progress or Progress())
        if done.error:
            raise RunError(f"{job.program}.bas stopped on the {self.name}: {done.error}")
        paper = done.printer or ""
        return Run(job.read(paper if job.on_paper else done.output), self._time_of(done, timed_lines), paper)

    def times(self, job: Job, count: int, record: Record | None, run: Runner) -> list[RunTime]:
        """Work that has a recorded time is shown on both ROMs. A changed listing has none."""
        own = super().times(job, count, None, run)
        if record is None:
            return own
        if self._rom_in_use() == "original":
            return own + replace(self, rom="bundled").times(job, count, None, run)
        if record.port_hash != self.port_hash(job.program):
            return own
        details = {"listing_sha256": record.port_hash}
        return [*own, RunTime(type(self)(is_record=True), record.seconds, self.how_recorded, details=details)]

    def time_listing(self, listing: str) -> RunTime:
        """On the fast engine, since all count the same cycles."""
        from retromt_emulation.commodore import run_basic

        done = run_basic(listing, machine=self.name, rom=self.rom, video=self.video, cycle_limit=_CYCLE_LIMIT)
        if done.error:
            raise RunError(f"a listing stopped on the {self.name}: {done.error}")
        return replace(self, engine="fast")._time_of(done, timed_lines=None)

    def in_a_page(self, job: Job) -> Fragment | None:
        """Always on the bundled ROM, so that the page may be passed on."""
        from retromt_emulation.web import timed_run

        if job.timed_lines is None:
            return None
        listing = self.sources.whole_listing(job.program)
        keys = _TYPE_YOUR_OWN + self.stream_text(job)
        return timed_run(listing, keys, job.timed_lines, machine=self.name, video=self.video)

    def port_hash(self, program: str) -> str:
        """Of the listing as the machine holds it, so that the way in which its file was saved does not count."""
        from retromt_emulation.commodore import read_program, tokenise

        listing = read_program(self.sources.listing(program))
        return hashlib.sha256(listing if isinstance(listing, bytes) else tokenise(listing)).hexdigest()

    def _refusal_of(self, job: Job) -> str:
        """A listing does not stop, but asks again."""
        return replace(self, engine="fast")._type_in(job, profile=False, progress=Progress()).output

    def _type_in(self, job: Job, profile: bool, progress: Progress) -> BasicRun:
        from retromt_emulation.commodore import read_program, run_basic

        return run_basic(
            read_program(self.sources.listing(job.program)),
            machine=self.name,
            engine=self.engine,
            rom=self.rom,
            video=self.video,
            keys=_TYPE_YOUR_OWN + self.stream_text(job),
            cycle_limit=_CYCLE_LIMIT,
            profile=profile,
            printer=job.on_paper,
            progress=lambda cycles: progress.say(f"{cycles / 1e6:,.0f} million cycles"),
        )

    def _rom_in_use(self) -> str:
        """`original` or `bundled`."""
        from retromt_emulation.commodore import resolve_rom

        return "original" if self.is_record else resolve_rom(self.name, self.rom)

    def _time_of(self, done: BasicRun, timed_lines: range | None) -> RunTime:
        if timed_lines is None:
            seconds = done.seconds
            cycles = done.cycles
            extent = "the whole run"
        else:
            costs = [cost for line, cost in done.lines.items() if line in timed_lines]
            seconds = sum(cost.seconds for cost in costs)
            cycles = sum(cost.cycles for cost in costs)
            extent = "without input and output"
        how = f"emulated clock, {done.rom} ROM, {extent}"
        return RunTime(self, seconds, how, details={"cycles": cycles, "engine": done.engine})


class C64(Commodore):
    name = "c64"
    rank = 80
    settings = (
        *Commodore.settings,
        Setting("video", "The C-64's video standard, which sets its clock [pal].", ("pal", "ntsc")),
    )
    how_recorded = f"{Commodore.how_recorded}, PAL"


class Cbm3032(Commodore):
    name = "cbm3032"
    rank = 90

    @property
    def has_printer(self) -> bool:
        """Our engines cannot serve its original ROM."""
        return self.engine == "vice" or self._rom_in_use() == "bundled"


TARGETS = (C64, Cbm3032)


def _typed(number: float) -> str:
    """Ten digits, which is all that a 32-bit mantissa holds, and no 0 before the point."""
    if number and not _SMALLEST_NUMBER <= abs(number) <= _LARGEST_NUMBER:
        raise InputError(
            f"{number:g} is outside what the Commodore ports take, {_SMALLEST_NUMBER:g} to {_LARGEST_NUMBER:g}"
        )
    return re.sub(r"^(-?)0\.", r"\1.", f"{number:.10G}")
