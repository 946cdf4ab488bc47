"""All that an engine knows: memory, registers, a periodic interrupt, and where to hand back control.

An engine runs whole instructions, and returns why it stopped:

- ELAPSED: the cycle count has reached `until`;
- ARRIVED: a JSR, JMP or RTS has just led to an address marked in `arrivals`;
- TOUCHING: the next instruction's absolute or indirect operand is marked in `watched`. It has not run;
- ILLEGAL: the next opcode is not a documented one.

Every TICK_PERIOD cycles it raises the interrupt, which stays raised until it is taken, and pulls the
byte at PULSE_ADDRESS from PULSE_HIGH to PULSE_LOW for PULSE_LENGTH cycles. At each JSR outside the
interrupt it books the cycles since the last one to the BASIC line then current.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from retromt_emulation.commodore.processor import (
    ADDRESSES,
    BREAK_FLAG,
    INTERRUPTS_MASKED,
    PAGE_SIZE,
    UNUSED_FLAG,
)

ELAPSED, ARRIVED, TOUCHING, ILLEGAL = range(4)

# Indices into `State.registers`.
PC, A, X, Y, SP, P = range(6)  # the 6502's own
CYCLES = 6
NEXT_TICK = 7  # the cycle at which the interrupt is next raised
TICK_PERIOD = 8
PENDING = 9  # 1 while the interrupt is raised and not yet taken
PULSE_ADDRESS = 10
PULSE_LOW = 11
PULSE_HIGH = 12
PULSE_LENGTH = 13
PULSE_END = 14  # the cycle at which the byte goes high again
INTERRUPTED_AT = 15  # the cycle at which the interrupt was taken; NEVER outside the interrupt
INTERRUPT_CYCLES = 16  # of all the interrupts that have ended
LINE_POINTER = 17  # the address at which BASIC keeps the current line's number
LINE = 18  # that number at the last booking
BOOKED = 19  # the cycles outside the interrupt up to the last booking
TOUCHED = 20  # the watched address that caused TOUCHING
_REGISTER_COUNT = 21

NEVER = 2**62  # a cycle that is not reached, with room to add to it in 64 bits
SHADOW = ADDRESSES  # writes to a ROM or to a port land this far above their address

_LINE_NUMBERS = 0x10000  # all that two bytes can hold
_STACK_POINTER_AT_RESET = 0xFD

# The state is one block, so that compiled code finds each part at a fixed distance from its start.
LAYOUT = np.dtype(
    [
        ("memory", np.uint8, SHADOW + ADDRESSES),
        ("write_offset", np.uint32, ADDRESSES // PAGE_SIZE),  # by page: 0 or SHADOW; 0 for the first two
        ("arrivals", np.uint8, ADDRESSES),
        ("watched", np.uint8, ADDRESSES),
        ("line_cycles", np.int64, _LINE_NUMBERS),
        ("registers", np.int64, _REGISTER_COUNT),
        ("scratch", np.int64, 4),  # an engine's own; it means nothing between runs
    ]
)


def offset_of(part: str) -> int:
    """In bytes from the start of the state."""
    assert LAYOUT.fields is not None
    _kind, offset, *_ = LAYOUT.fields[part]
    return offset


class Fixtures(NamedTuple):
    """What an engine may take as fixed for a whole machine."""

    roms: Mapping[int, bytes]  # by address. While an image's first page is read-only, the image lies there
    watched: frozenset[int]  # no other address is ever marked in `watched`


class State:
    """A processor at power-on, with empty memory and no interrupt to come."""

    def __init__(self) -> None:
        self._block = np.zeros((), LAYOUT)
        self.location = self._block.ctypes.data  # in this computer's memory
        self.memory = self._block["memory"]
        self.write_offset = self._block["write_offset"]
        self.arrivals = self._block["arrivals"]
        self.watched = self._block["watched"]
        self.line_cycles = self._block["line_cycles"]
        self.registers = self._block["registers"]
        self.registers[SP] = _STACK_POINTER_AT_RESET
        self.registers[P] = UNUSED_FLAG | BREAK_FLAG | INTERRUPTS_MASKED
        self.registers[PULSE_ADDRESS] = SHADOW  # out of the processor's sight, for a board with no pulse
        self.registers[[NEXT_TICK, PULSE_END, INTERRUPTED_AT]] = NEVER

    def __deepcopy__(self, _memo: object) -> "State":
        """The parts must stay views of the copy's own block."""
        copy = State()
        copy._block[...] = self._block
        return copy

    def word(self, address: int) -> int:
        return self.memory.item(address) | (self.memory.item(address + 1) << 8)


Execute = Callable[[State, int], int]
