"""The fast engine as a board uses it: what is built when, and where it is kept."""

import ctypes
import hashlib
import math
import subprocess
import sys
import threading
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Self

from retromt_emulation.cache import cached_bytes, is_cached
from retromt_emulation.commodore import processor
from retromt_emulation.commodore.engines.fast import llvm
from retromt_emulation.commodore.engines.state import CYCLES, Fixtures, State
from retromt_emulation.errors import UnavailableError

# The interpreter takes a second or two for so many cycles. A process that runs fewer never waits for a translation.
CYCLES_BEFORE_TRANSLATING = 2_000_000_000

_Native = Callable[[int, int], int]  # from the state's location and `until` to why it stopped
_NATIVE = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_void_p, ctypes.c_int64)  # it leaves Python's lock free
_ENTRANCE = "execute"
_KIND = "engine"
_COMPILING = "Compiling the fast 6502 engine; this happens once."
_TRANSLATING = (
    "Translating the ROM to native code; this happens once for each machine and ROM, in 10 to 30 s."
)
_NO_ROM = Fixtures(roms={}, watched=frozenset())


class FastEngine:
    """An `Execute` for all copies of one machine. It interprets until the ROM's translation is at hand."""

    def __init__(self, fixtures: Fixtures) -> None:
        self._fixtures = fixtures
        self._cycles_to_go: float = CYCLES_BEFORE_TRANSLATING
        self._translating = threading.Lock()
        self.is_translated = is_cached(_KIND, _inputs(fixtures))
        self._native = _build(fixtures) if self.is_translated else _interpreter()

    def __call__(self, state: State, until: int) -> int:
        if self.is_translated:
            return self._native(state.location, until)
        start = state.registers.item(CYCLES)
        stop = self._native(state.location, until)
        self._cycles_to_go -= state.registers.item(CYCLES) - start
        if self._cycles_to_go < 0 and not self._translating.locked():
            self._try_to_translate()
        return stop

    def __deepcopy__(self, _memo: object) -> Self:
        return self

    def translate(self) -> None:
        """Other threads go on in the interpreter meanwhile."""
        with self._translating:
            if not self.is_translated:
                self._native = _build(self._fixtures)
                self.is_translated = True

    def _try_to_translate(self) -> None:
        try:
            self.translate()
        except UnavailableError as error:
            print(f"warning: the ROM stays interpreted ({error})", file=sys.stderr)
            self._cycles_to_go = math.inf


@cache
def _interpreter() -> _Native:
    return _build(_NO_ROM)


def _build(fixtures: Fixtures) -> _Native:
    object_file = cached_bytes(_KIND, _inputs(fixtures), lambda: _compile(fixtures))
    return _NATIVE(llvm.load(object_file, _ENTRANCE))


def _compile(fixtures: Fixtures) -> bytes:
    from retromt_emulation.commodore.engines.fast.translator import engine_text

    print(_TRANSLATING if fixtures.roms else _COMPILING, file=sys.stderr)
    try:
        return llvm.compile_apart(engine_text(fixtures, _ENTRANCE))
    except subprocess.CalledProcessError as error:
        _, _, cause = error.stderr.decode(errors="replace").strip().rpartition("\n")
        raise UnavailableError(f"LLVM could not compile it: {cause}") from None


def _inputs(fixtures: Fixtures) -> list[bytes | str]:
    """All that the machine code depends on."""
    layout = f"{list(fixtures.roms)} {sorted(fixtures.watched)}"
    return [_own_source(), llvm.toolchain(), layout, *fixtures.roms.values()]


@cache
def _own_source() -> bytes:
    engines = Path(__file__).parent.parent
    paths = [*sorted(engines.rglob("*.py")), Path(processor.__file__)]
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).digest()
