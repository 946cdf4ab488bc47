"""Run a BASIC program and time it."""

import re
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from dataclasses import dataclass, field

from retromt_emulation.commodore import petscii
from retromt_emulation.commodore.emulated import Emulated, booted
from retromt_emulation.commodore.machines import machine_named
from retromt_emulation.commodore.roms import resolve_rom
from retromt_emulation.commodore.session import Session
from retromt_emulation.commodore.tokeniser import LAST_LINE, memory_image
from retromt_emulation.errors import BadProgramError, RunError

ENGINES = ("fast", "py65", "vice")
# Where no limit is given: on each engine some 10 to 60 s of this computer's time.
CYCLE_LIMITS = {"fast": 4_000_000_000, "py65": 100_000_000, "vice": 500_000_000}

_ERROR = re.compile(r"\n(\?[A-Z' ]+? ERROR(?: IN +\d+)?)\n\Z")


@dataclass(frozen=True, slots=True)
class LineCost:
    cycles: int
    seconds: float


@dataclass(frozen=True, slots=True)
class BasicRun:
    output: str  # what the program printed, an error message included
    error: str | None  # BASIC's error message, or why the run was stopped
    cycles: int  # the program's own: without the interrupt, and the KERNAL's printing and reading
    seconds: float  # on the machine's clock, without the time spent typing
    machine: str
    engine: str
    rom: str
    lines: Mapping[int, LineCost] = field(default_factory=dict)
    screenshot: bytes | None = None  # PNG


def run_basic(
    program: str | bytes,
    *,
    machine: str = "c64",
    engine: str = "fast",
    rom: str = "auto",
    video: str = "pal",
    keys: str | Callable[[], str] = "",
    cycle_limit: int | None = None,
    profile: bool = False,
    screenshot: bool = False,
    progress: Callable[[int], None] | None = None,
) -> BasicRun:
    """Load a listing or the bytes of a .prg file, type RUN, and then `keys` as the program asks for them.

    `keys` may be a function, which is called once, when the program first wants a key.
    `profile` needs one of our engines, and `screenshot` needs VICE. `progress` gets the cycles so far.
    """
    if engine not in ENGINES:
        raise BadProgramError(f"there is no engine {engine!r}; choose from {', '.join(ENGINES)}")
    if profile and engine == "vice":
        raise BadProgramError("a profile needs the engine fast or py65")
    if screenshot and engine != "vice":
        raise BadProgramError("a screenshot needs the engine vice")
    chosen, rom = machine_named(machine), resolve_rom(machine, rom)
    image, typed = memory_image(program, chosen), b"RUN\r" + (b"" if callable(keys) else _typed(keys))
    with ExitStack() as cleanup:
        if engine == "vice":
            from retromt_emulation.commodore.vice import Vice

            session = Session(vice := cleanup.enter_context(Vice(chosen, rom, video)))
            session.boot()
        else:
            session, emulated = booted(machine, rom, engine, video)
            engine = emulated.engine
        session.load(image)
        session.more_keys = (lambda: _typed(keys())) if callable(keys) else None
        try:
            error = session.command(typed, cycle_limit or CYCLE_LIMITS[engine], progress)
        except RunError as crash:
            if engine == "vice":
                raise
            error = str(crash)
        picture = vice.screenshot() if screenshot else None
    printed = bytes(session.printed)
    if machine == "cbm3032":  # it follows every RETURN with a line feed; the C-64, only the one before BREAK
        printed = printed.replace(b"\r\n", b"\r")
    output = petscii.decode(printed).removeprefix("\n")  # the RETURN after RUN
    if error is None and (message := _ERROR.search(output)):
        error = message[1]
    seconds = session.clock / chosen.video(video).clock
    lines = _profile(session, emulated, seconds) if profile else {}
    return BasicRun(output, error, session.cycles, seconds, machine, engine, rom, lines, picture)


def _typed(keys: str) -> bytes:
    return petscii.encode(re.sub(r"\r\n?", "\n", keys))


def _profile(session: Session, emulated: Emulated, seconds: float) -> dict[int, LineCost]:
    """The interrupt and the bad lines fall evenly on all work, so a line's time is its share of the cycles."""
    booked = emulated.board.state.line_cycles
    busy = {line: booked.item(line) - session.typing[line] for line in booked.nonzero()[0].tolist()}
    total = session.cycles + session.printing.total()
    return {
        line: LineCost(cycles - session.printing[line], seconds * cycles / total)
        for line, cycles in busy.items()
        if line <= LAST_LINE and cycles > 0
    }
