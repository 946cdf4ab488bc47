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
from retromt_emulation.commodore.petscii import RETURN
from retromt_emulation.commodore.processor import word_bytes, word_value
from retromt_emulation.errors import RunError

_PROMPT = b"\nREADY.\r\n"
_PATIENCE = 5_000_000  # cycles, about 5 s: for booting, and for one call of the KERNAL
_SLICE = 20_000_000  # cycles between looks at the limit, the progress and Ctrl-C
_TYPING_SLICE = 1000  # cycles between looks at the keyboard buffer
_MOST_OUTPUT = 1 << 22  # characters; an endless PRINT loop must not fill this computer's memory

Progress = Callable[[int], None]


@dataclass(frozen=True, slots=True)
class Moment:
    """A computer as it stands after an advance."""

    arrived_at: int | None  # the marked address that it stopped at; None if the cycles ran out
    accumulator: int
    cycles: int  # the processor's, outside the interrupt
    clock: float  # the system's


class Computer(Protocol):
    """What a session needs of an emulator."""

    machine: Machine

    def peek(self, address: int, length: int = 1) -> bytes: ...

    def poke(self, address: int, content: bytes) -> None: ...

    def stop_at(self, address: int, wanted: bool) -> None:
        """Mark an address for `advance`, or take the mark away."""

    def return_address(self) -> int:
        """Where the subroutine that has just been entered will return to: one past what JSR pushed."""

    def advance(self, cycles: int) -> Moment:
        """Run until a marked address is reached, or for at most about so many cycles."""


class Session:
    """Drives one computer, and holds what its last command printed and cost."""

    def __init__(self, computer: Computer) -> None:
        self.computer = computer
        self.machine = computer.machine
        self.printed = bytearray()
        self.cycles = 0  # the program's own
        self.clock = 0.0  # all but the time spent typing
        self.printing_cycles: Counter[int] = Counter()  # inside the KERNAL, by BASIC line
        self.reading_cycles: Counter[int] = Counter()  # likewise
        self.more_keys: Callable[[], bytes] | None = None  # asked once, when the program first wants one
        self._keys: deque[int] = deque()  # still to be typed
        self._stalled = 0.0  # of the clock, since the program last ran outside the interrupt
        self._in_line = False  # the KERNAL is handing out a line that is already typed
        self._now = Moment(arrived_at=None, accumulator=0, cycles=0, clock=0.0)
        for address in (READ_CHARACTER, PRINT_CHARACTER, GET_KEY):
            computer.stop_at(address, True)

    def boot(self) -> None:
        """Run from the reset to the first wait for a command."""
        why_stopped = self._run_to_prompt(_PATIENCE, progress=None)
        if why_stopped:
            raise RunError(f"the {self.machine.name} did not reach READY.")

    def load(self, image: bytes) -> None:
        """Put a program into memory as LOAD would, with no variables or arrays after it."""
        start = self.machine.program_start
        self.computer.poke(start, image)
        end = word_bytes(start + len(image))
        self.computer.poke(self.machine.variables_pointer, end * 3)  # variables, arrays, and their end

    def command(self, keys: bytes, limit: int | None, progress: Progress | None = None) -> str | None:
        """Type a command and what follows it, and run until the next prompt. Returns why not, if not."""
        self._keys = deque(keys)
        self.printed.clear()
        self.cycles = 0
        self.clock = 0.0
        self._stalled = 0.0
        self.printing_cycles.clear()
        self._read_character()
        why_stopped = self._run_to_prompt(limit, progress)
        if why_stopped is None:
            del self.printed[-len(_PROMPT) :]
        return why_stopped

    def _run_to_prompt(self, limit: int | None, progress: Progress | None) -> str | None:
        """Serve the program's calls of the KERNAL until BASIC waits for a command. Returns why not, if not."""
        reported = 0
        while limit is None or self.cycles < limit:
            called = self._run_program(limit)
            if called == PRINT_CHARACTER:
                self._print_character()
                if len(self.printed) > _MOST_OUTPUT:
                    return self._stopped(f"it printed more than {_MOST_OUTPUT:,} characters")
            elif called == GET_KEY:
                self._ask_for_keys()
                self._type(most=1)
            elif called == READ_CHARACTER:
                starts_line = not self._in_line
                if starts_line and self.printed.endswith(_PROMPT):
                    return None
                if starts_line:
                    self._ask_for_keys()
                    if RETURN not in self._keys:
                        return self._stopped("it waits for input, and none is left to type")
                self._read_character()
            if limit is not None and self._stalled > max(limit, _PATIENCE):
                return self._stopped(f"the limit of {limit:,} cycles was reached inside the interrupt")
            if progress and self.cycles >= reported + _SLICE:
                reported = self.cycles
                progress(reported)
        return self._stopped(f"the limit of {limit:,} cycles was reached")

    def _run_program(self, limit: int | None) -> int | None:
        """Run for one slice at most, at the program's cost. Returns the entry point that it called, if any."""
        allowed = _SLICE if limit is None else min(_SLICE, limit - self.cycles)
        start = self._now
        self._now = self.computer.advance(allowed)
        own_cycles = self._now.cycles - start.cycles
        elapsed = self._now.clock - start.clock
        self.cycles += own_cycles
        self.clock += elapsed
        self._stalled = 0.0 if own_cycles else self._stalled + elapsed
        return self._now.arrived_at

    def _print_character(self) -> None:
        """Note the character that the KERNAL was called with, and let it be printed."""
        start = self._now
        line = self._current_line()
        self.printed.append(start.accumulator)
        self._finish_call(typing=False)
        self.printing_cycles[line] += self._now.cycles - start.cycles
        self.clock += self._now.clock - start.clock

    def _read_character(self) -> None:
        """Let the KERNAL hand out one character; at the start of a line, type the line first."""
        start = self._now
        self._finish_call(typing=not self._in_line)
        self._in_line = self._now.accumulator != RETURN
        self.reading_cycles[self._current_line()] += self._now.cycles - start.cycles

    def _finish_call(self, typing: bool) -> None:
        """Run until the KERNAL's routine returns; if `typing`, feed it keys up to a RETURN meanwhile."""
        caller = self.computer.return_address()
        deadline = self._now.clock + _PATIENCE
        self.computer.stop_at(caller, True)
        while self._now.clock < deadline:
            if typing:
                typed = self._type(most=KEY_BUFFER_SIZE)
                typing = RETURN not in typed
            self._now = self.computer.advance(_TYPING_SLICE if typing else _PATIENCE)
            if self._now.arrived_at == caller:
                self.computer.stop_at(caller, False)
                return
        raise RunError(f"the KERNAL did not return in line {self._current_line()}")

    def _ask_for_keys(self) -> None:
        if self.more_keys:
            self._keys.extend(self.more_keys())
            self.more_keys = None

    def _type(self, most: int) -> bytes:
        """Refill the keyboard buffer if it is empty, not beyond a RETURN. Returns the keys that went in."""
        if not self._keys or not self._key_buffer_is_empty():
            return b""
        typed = b""
        while self._keys and len(typed) < most and RETURN not in typed:
            typed += bytes([self._keys.popleft()])
        self.computer.poke(self.machine.key_buffer, typed)
        self.computer.poke(self.machine.key_count, bytes([len(typed)]))
        return typed

    def _key_buffer_is_empty(self) -> bool:
        return self.computer.peek(self.machine.key_count) == b"\0"

    def _current_line(self) -> int:
        return word_value(self.computer.peek(self.machine.current_line, 2))

    def _stopped(self, reason: str) -> str:
        return f"stopped in line {self._current_line()}: {reason}"
