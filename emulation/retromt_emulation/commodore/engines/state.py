"""All that an engine knows: memory, registers, a periodic interrupt, and where to hand back control.

An engine runs whole instructions until the cycle count reaches `until`, or until it must stop:

- ARRIVED: a JSR, JMP or RTS has just led to an address marked in `arrivals`;
- TOUCHING: the next instruction's absolute or indirect operand is marked in `watched`. It has not run;
- ILLEGAL: the next opcode is not a documented one.

Every TICK_PERIOD cycles it raises the interrupt, which stays raised until it is taken, and pulls the
byte at PULSE_ADDRESS from PULSE_HIGH to PULSE_LOW for PULSE_LENGTH cycles. At each JSR outside the
interrupt it books the cycles since the last one to the BASIC line then current.
"""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

ELAPSED, ARRIVED, TOUCHING, ILLEGAL = range(4)

# Indices into `State.registers`.
PC, A, X, Y, SP, P, CYCLES = range(7)
NEXT_TICK, TICK_PERIOD, PENDING = range(7, 10)
PULSE_ADDRESS, PULSE_LOW, PULSE_HIGH, PULSE_LENGTH, PULSE_END = range(10, 15)
INTERRUPTED_AT, INTERRUPT_CYCLES = range(15, 17)  # the first is NEVER outside the interrupt
LINE_POINTER, LINE, BOOKED = range(17, 20)
TOUCHED = 20  # the watched address that caused TOUCHING

NEVER = 2**62
SHADOW = 0x10000  # writes to a ROM or to a port land this far above their address


@dataclass(slots=True)
class State:
    memory: NDArray[np.uint8] = field(default_factory=lambda: np.zeros(2 * SHADOW, np.uint8))
    write_offset: NDArray[np.uint32] = field(default_factory=lambda: np.zeros(256, np.uint32))  # by page
    arrivals: NDArray[np.uint8] = field(default_factory=lambda: np.zeros(0x10000, np.uint8))
    watched: NDArray[np.uint8] = field(default_factory=lambda: np.zeros(0x10000, np.uint8))
    line_cycles: NDArray[np.int64] = field(default_factory=lambda: np.zeros(0x10000, np.int64))
    registers: NDArray[np.int64] = field(default_factory=lambda: _at_power_on())

    def word(self, address: int) -> int:
        return self.memory.item(address) | self.memory.item(address + 1) << 8


Execute = Callable[[State, int], int]


def _at_power_on() -> NDArray[np.int64]:
    registers = np.zeros(TOUCHED + 1, np.int64)
    registers[[SP, P, PULSE_ADDRESS]] = 0xFD, 0x34, SHADOW
    registers[[NEXT_TICK, PULSE_END, INTERRUPTED_AT]] = NEVER
    return registers
