"""Which cycles belong to the interrupt, and which to each BASIC line. `state.py` has the rules."""

from retromt_emulation.commodore.engines.fast.cpu import Cpu
from retromt_emulation.commodore.engines.fast.values import least
from retromt_emulation.commodore.engines.state import (
    BOOKED,
    INTERRUPT_CYCLES,
    INTERRUPTED_AT,
    LINE,
    LINE_POINTER,
    NEVER,
)


def book_cycles(cpu: Cpu) -> None:
    """Book the cycles since the last call to the BASIC line that was current then."""
    stored = cpu.stored
    with cpu.when(stored[INTERRUPTED_AT].equals(NEVER)):
        busy = cpu.cycles - stored[INTERRUPT_CYCLES]
        cpu.line_cycles[stored[LINE]] += busy - stored[BOOKED]
        stored[LINE] = cpu.word(stored[LINE_POINTER])
        stored[BOOKED] = busy


def enter_interrupt(cpu: Cpu) -> None:
    """One within another counts from the start of the outer one."""
    cpu.stored[INTERRUPTED_AT] = least(cpu.cycles, cpu.stored[INTERRUPTED_AT])


def leave_interrupt(cpu: Cpu) -> None:
    stored = cpu.stored
    with cpu.when(stored[INTERRUPTED_AT] < NEVER):
        stored[INTERRUPT_CYCLES] += cpu.cycles - stored[INTERRUPTED_AT]
        stored[INTERRUPTED_AT] = NEVER
