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

from collections.abc import Callable

import numpy as np

from retromt_emulation.commodore.processor import (
    ADDRESSES,
    BREAK_FLAG,
    INTERRUPTS_MASKED,
    PAGE_SIZE,
    UNUSED_FLAG,
)

ELAPSED, ARRIVED, TOUCHING, ILLEGAL = range(4)

# Indices into `State.registers`, which is one array so that compiled code can take it.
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


class State:
    """A processor at power-on, with empty memory and no interrupt to come."""

    def __init__(self) -> None:
        self.memory = np.zeros(SHADOW + ADDRESSES, np.uint8)
        self.write_offset = np.zeros(ADDRESSES // PAGE_SIZE, np.uint32)  # by page: 0 or SHADOW
        self.arrivals = np.zeros(ADDRESSES, np.uint8)
        self.watched = np.zeros(ADDRESSES, np.uint8)
        self.line_cycles = np.zeros(_LINE_NUMBERS, np.int64)
        self.registers = np.zeros(_REGISTER_COUNT, np.int64)
        self.registers[SP] = _STACK_POINTER_AT_RESET
        self.registers[P] = UNUSED_FLAG | BREAK_FLAG | INTERRUPTS_MASKED
        self.registers[PULSE_ADDRESS] = SHADOW  # out of the processor's sight, for a board with no pulse
        self.registers[[NEXT_TICK, PULSE_END, INTERRUPTED_AT]] = NEVER

    def word(self, address: int) -> int:
        return self.memory.item(address) | (self.memory.item(address + 1) << 8)


Execute = Callable[[State, int], int]
