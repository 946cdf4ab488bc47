"""A person at the keyboard: waits for READY., types, and reads what BASIC prints.

It knows a ROM only by the KERNAL's entry points and the keyboard buffer, so any ROM is driven alike,
on any engine. The KERNAL's routines are watched, never replaced: printing takes its true time.
"""

from collections import Counter, deque
from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

from retromt_emulation.commodore.machines import (
    GET_KEY,
    KEY_BUFFER_SIZE,
    PRINT_CHARACTER,
    READ_CHARACTER,
    Machine,
)
from retromt_emulation.errors import RunError

_RETURN = 13
_PROMPT = b"\nREADY.\r\n"
_BOOT_CYCLES = 5_000_000
_SLICE = 20_000_000  # cycles between looks at the limit, the progress and Ctrl-C
_TYPING_SLICE = 1000
_MOST_OUTPUT = 1 << 22


@dataclass(frozen=True, slots=True)
class Moment:
    pc: int
    a: int
    cycles: int  # the processor's, outside the interrupt
    clock: float  # the system's


class Computer(Protocol):
    """What a session needs of an emulator."""

    machine: Machine

    def peek(self, address: int, length: int = 1) -> bytes: ...
    def poke(self, address: int, content: bytes) -> None: ...
    def stop_at(self, address: int, wanted: bool) -> None: ...
    def return_address(self) -> int: ...
    def advance(self, cycles: int) -> Moment:
        """Run until a marked address is reached, or for at most about so many cycles; then pc is -1."""


class Session:
    def __init__(self, computer: Computer) -> None:
        self.computer, self.machine = computer, computer.machine
        self.printed = bytearray()
        self.cycles = 0  # the program's own
        self.clock = 0.0  # all but the time spent typing
        self.printing: Counter[int] = Counter()  # cycles inside the KERNAL by BASIC line, and
        self.typing: Counter[int] = Counter()  # the same for reading
        self.more_keys: Callable[[], bytes] | None = None  # asked once, when the program first wants one
        self._keys: deque[int] = deque()
        self._in_line = False  # the KERNAL is handing out a line that is already typed
        self._now = Moment(-1, 0, 0, 0.0)
        for address in (READ_CHARACTER, PRINT_CHARACTER, GET_KEY):
            computer.stop_at(address, True)

    def boot(self) -> None:
        """Run from the reset to the first wait for a command."""
        if self._until_prompt(_BOOT_CYCLES, None):
            raise RunError(f"the {self.machine.name} did not reach READY.")

    def load(self, image: bytes) -> None:
        start = self.machine.program_start
        self.computer.poke(start, image)
        self.computer.poke(self.machine.pointers + 2, (start + len(image)).to_bytes(2, "little") * 3)

    def command(
        self, keys: bytes, limit: int | None, progress: Callable[[int], None] | None = None
    ) -> str | None:
        """Type a command and what follows it, and run until the next prompt. Returns why not, if not."""
        self._keys = deque(keys)
        self.printed.clear()
        self.cycles, self.clock = 0, 0.0
        self.printing.clear()
        self._read()
        trouble = self._until_prompt(limit, progress)
        if trouble is None:
            del self.printed[-len(_PROMPT) :]
        return trouble

    def line(self) -> int:
        return int.from_bytes(self.computer.peek(self.machine.current_line, 2), "little")

    def _until_prompt(self, limit: int | None, progress: Callable[[int], None] | None) -> str | None:
        reported = 0
        while limit is None or self.cycles < limit:
            before, now = (
                self._now,
                self._advance(_SLICE if limit is None else min(_SLICE, limit - self.cycles)),
            )
            self.cycles += now.cycles - before.cycles
            self.clock += now.clock - before.clock
            if now.pc == PRINT_CHARACTER:
                self.printed.append(now.a)
                self.printing[self.line()] += self._finish_call().cycles - now.cycles
                self.clock += self._now.clock - now.clock
                if len(self.printed) > _MOST_OUTPUT:
                    return f"stopped in line {self.line()}: it printed more than {_MOST_OUTPUT:,} characters"
            elif now.pc == GET_KEY:
                self._ask_for_keys()
                self._type(1)
            elif now.pc == READ_CHARACTER:
                if not self._in_line and self.printed.endswith(_PROMPT):
                    return None
                self._ask_for_keys()
                if not self._in_line and _RETURN not in self._keys:
                    return f"stopped in line {self.line()}: it waits for input, and none is left to type"
                self._read()
            if progress and self.cycles >= reported + _SLICE:
                progress(reported := self.cycles)
        return f"stopped in line {self.line()}: the limit of {limit:,} cycles was reached"

    def _ask_for_keys(self) -> None:
        if self.more_keys:
            self._keys += self.more_keys()
            self.more_keys = None

    def _advance(self, cycles: int) -> Moment:
        self._now = self.computer.advance(cycles)
        return self._now

    def _read(self) -> None:
        """Let the KERNAL hand out one character; at the start of a line, type the line first."""
        start = self._now
        self._in_line = self._finish_call(typing=not self._in_line).a != _RETURN
        self.typing[self.line()] += self._now.cycles - start.cycles

    def _finish_call(self, typing: bool = False) -> Moment:
        back, deadline = self.computer.return_address(), self._now.clock + _BOOT_CYCLES
        self.computer.stop_at(back, True)
        while self._now.clock < deadline:
            typing = typing and not self._type(KEY_BUFFER_SIZE)
            if self._advance(_TYPING_SLICE if typing else _BOOT_CYCLES).pc == back:
                self.computer.stop_at(back, False)
                return self._now
        raise RunError(f"the KERNAL did not return in line {self.line()}")

    def _type(self, most: int) -> bool:
        """Refill an empty keyboard buffer, not beyond a RETURN. True if that was reached."""
        typed = bytearray()
        if self._keys and self.computer.peek(self.machine.key_count) == b"\0":
            while self._keys and len(typed) < most and _RETURN not in typed:
                typed.append(self._keys.popleft())
            self.computer.poke(self.machine.key_buffer, bytes(typed))
            self.computer.poke(self.machine.key_count, bytes([len(typed)]))
        return _RETURN in typed
