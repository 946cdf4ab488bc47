"""The pieces of the fast engine's instructions. Values are 64-bit integers that hold a byte or a word."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba import uint16 as u16, uint32 as u32

from retromt_emulation.commodore.engines import state as s
from retromt_emulation.commodore.processor import STACK

_Function = TypeVar("_Function", bound=Callable[..., Any])


def _piece(function: _Function) -> _Function:
    """Compiled into its caller, without reference counting, which would cost more than the work."""
    return cast(_Function, numba.njit(_nrt=False, forceinline=True)(function))


@_piece
def word(memory: Any, address: int) -> int:
    found: int = numba.int64(memory[u16(address)] | memory[u16(address + 1)] << 8)
    return found


@_piece
def word_in_page(memory: Any, address: int) -> int:
    """A pointer's second byte never comes from the next page."""
    found: int = numba.int64(memory[u16(address)] | memory[u16(address & 0xFF00 | address + 1 & 0xFF)] << 8)
    return found


@_piece
def store(memory: Any, write_offset: Any, address: int, value: int) -> None:
    memory[u32(address + write_offset[u16(address >> 8)])] = value


@_piece
def push(memory: Any, sp: int, value: int) -> int:
    """Returns the new stack pointer."""
    memory[u16(STACK + sp)] = value
    return sp - 1 & 0xFF


@_piece
def push_word(memory: Any, sp: int, value: int) -> int:
    return push(memory, push(memory, sp, value >> 8), value)


@_piece
def pull(memory: Any, sp: int) -> tuple[int, int]:
    """Returns the new stack pointer and the byte."""
    sp = sp + 1 & 0xFF
    return sp, numba.int64(memory[u16(STACK + sp)])


@_piece
def pull_word(memory: Any, sp: int) -> tuple[int, int]:
    sp, low = pull(memory, sp)
    sp, high = pull(memory, sp)
    return sp, low | high << 8


@_piece
def pack(n: int, overflow: int, decimal: int, masked: int, z: int, carry: int) -> int:
    """The status register as PHP pushes it: N, V, two bits that are set, D, I, Z and C."""
    return n & 0x80 | overflow << 6 | 0x30 | decimal << 3 | masked << 2 | (z == 0) << 1 | carry


@_piece
def unpack(flags: int) -> tuple[int, int, int, int, int, int]:
    """The arguments of `pack`, from the status register."""
    return flags & 0x80, flags >> 6 & 1, flags >> 3 & 1, flags >> 2 & 1, ~flags & 2, flags & 1


@_piece
def shift_left(value: int, carry: int) -> tuple[int, int, int]:
    """Returns n, z and the carry; n is the result."""
    result = (value << 1 | carry) & 0xFF
    return result, result, value >> 7


@_piece
def shift_right(value: int, carry: int) -> tuple[int, int, int]:
    """As `shift_left`."""
    result = value >> 1 | carry << 7
    return result, result, value & 1


@_piece
def compare(register: int, value: int) -> tuple[int, int, int]:
    """Returns n, z and the carry."""
    difference = register + 0x100 - value
    return difference & 0xFF, difference & 0xFF, difference >> 8


@_piece
def add(a: int, value: int, carry: int, decimal: int) -> tuple[int, int, int, int, int]:
    """Returns a, n, z, carry and overflow. In decimal mode N and V see only the low digit adjusted."""
    binary = seen = total = a + value + carry
    if decimal:
        low = (a & 0x0F) + (value & 0x0F) + carry
        seen = (a & 0xF0) + (value & 0xF0) + ((low + 6 & 0x0F) + 0x10 if low > 9 else low)
        total = seen + 0x60 if seen >= 0xA0 else seen
    return total & 0xFF, seen & 0xFF, binary & 0xFF, min(total >> 8, 1), (~(a ^ value) & (a ^ seen)) >> 7 & 1


@_piece
def subtract(a: int, value: int, carry: int, decimal: int) -> tuple[int, int, int, int, int]:
    """As `add`. The flags are those of the binary difference in either mode."""
    result, n, z, no_borrow, overflow = add(a, value ^ 0xFF, carry, 0)
    if decimal:
        low = (a & 0x0F) - (value & 0x0F) + carry - 1
        total = (a & 0xF0) - (value & 0xF0) + ((low - 6 & 0x0F) - 0x10 if low < 0 else low)
        result = (total - 0x60 if total < 0 else total) & 0xFF
    return result, n, z, no_borrow, overflow


@_piece
def branch(pc: int, offset: int, cycles: int) -> tuple[int, int]:
    """A branch that is taken costs a cycle, and another if it leaves the page."""
    target = pc + (offset ^ 0x80) - 0x80
    return target, cycles + 1 + ((target ^ pc) >> 8 & 1)


@_piece
def book(memory: Any, line_cycles: Any, registers: Any, cycles: int) -> None:
    """Book the cycles since the last call to the BASIC line that was current then."""
    if registers[s.INTERRUPTED_AT] == s.NEVER:
        busy = cycles - registers[s.INTERRUPT_CYCLES]
        line_cycles[u16(registers[s.LINE])] += busy - registers[s.BOOKED]
        registers[s.LINE] = word(memory, registers[s.LINE_POINTER])
        registers[s.BOOKED] = busy
