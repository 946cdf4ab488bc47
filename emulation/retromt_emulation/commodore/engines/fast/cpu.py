"""The 6502 as its instructions see it: flags, memory, the stack and the clock. Each use writes code."""

from llvmlite import ir

from retromt_emulation.commodore.engines.fast.routine import REGISTERS, Routine, declare
from retromt_emulation.commodore.engines.fast.values import Number, is_zero
from retromt_emulation.commodore.engines.state import P
from retromt_emulation.commodore.processor import (
    BREAK_FLAG,
    DECIMAL_MODE,
    INTERRUPTS_MASKED,
    STACK,
    UNUSED_FLAG,
)

# The routines that every engine has.
INTERPRET = "interpret"  # run the instruction at pc, if no event comes first
ATTEND = "attend"  # see to the events that are due, and count `left` anew
STOP = "stop"  # store the registers, and return the reason

# Its tables.
HANDLERS = "handlers"  # the interpreter's routine for each opcode
TRANSLATED = "translated"  # by address; an engine without a ROM has no such table

# Places in the state's scratch.
UNTIL = 0  # the cycle at which the run is to end
NEXT_EVENT = 1  # the cycle at which `left` reaches zero
REASON = 2  # why the run stops

_NEGATIVE_BITS = 0x180
_MODES = INTERRUPTS_MASKED | DECIMAL_MODE  # these two flags seldom change, and stay in the state's P


class Cpu(Routine):
    """It knows nothing before it runs, as the interpreter needs. The translator's subclass knows the code."""

    may_be_decimal = True

    @classmethod
    def routine(cls, module: ir.Module, name: str) -> "Cpu":
        """Begin to write the routine of that name."""
        cpu = cls(declare(module, name))
        cpu.take_arguments()
        return cpu

    def take_arguments(self) -> None:
        self.set_registers(dict(zip(REGISTERS, self.arguments, strict=True)))

    @property
    def cycles(self) -> Number:
        return self.scratch[NEXT_EVENT] - self.left

    @property
    def zero(self) -> Number:
        return is_zero(self.nz & 0xFF)

    @property
    def negative(self) -> Number:
        return (self.nz & _NEGATIVE_BITS) > 0

    def set_flags_apart(self, *, negative_from: Number, zero_from: Number) -> None:
        """N from bit 7 of one byte, and Z from another."""
        self.nz = ((negative_from & 0x80) << 1) | (zero_from > 0)

    def mode(self, flag: int) -> Number:
        """Not zero if I, or D, is set."""
        return self.stored[P] & flag

    def set_mode(self, flag: int, on: bool) -> None:
        others = self.stored[P] & ~flag
        self.stored[P] = (others | flag) if on else others

    def status(self) -> Number:
        """As PHP pushes it: N, V, two bits that are set, D, I, Z and C."""
        upper = (self.negative << 7) | ((self.overflow & 0x80) >> 1) | UNUSED_FLAG | BREAK_FLAG
        return upper | self.mode(_MODES) | (self.zero << 1) | self.carry

    def set_status(self, status: Number) -> None:
        self.set_flags_apart(negative_from=status, zero_from=(status & 0x02) ^ 0x02)
        self.overflow = status << 1
        self.carry = status & 0x01
        self.stored[P] = status

    def code_byte(self, offset: int) -> Number:
        """So far from the instruction's start."""
        return self.memory[(self.pc + offset) & 0xFFFF]

    def may_be_watched(self, first: Number, count: int) -> bool:
        """Whether any of so many addresses from there on could be."""
        return True

    def word(self, address: Number) -> Number:
        return self.memory[address] | (self.memory[address + 1] << 8)

    def word_in_page(self, address: Number) -> Number:
        """A pointer that starts on a page's last byte ends on its first."""
        following = (address & 0xFF00) | ((address + 1) & 0xFF)
        return self.memory[address] | (self.memory[following] << 8)

    def write(self, address: Number, value: Number) -> None:
        """Outside the zero page it may land in the shadow."""
        self.memory[address + self.write_offset[address >> 8]] = value

    def push(self, value: Number) -> None:
        self.memory[STACK + self.sp] = value
        self.sp = (self.sp - 1) & 0xFF

    def push_word(self, value: Number) -> None:
        self.push(value >> 8)
        self.push(value & 0xFF)

    def pull(self) -> Number:
        self.sp = (self.sp + 1) & 0xFF
        return self.memory[STACK + self.sp]

    def pull_word(self) -> Number:
        low = self.pull()
        return low | (self.pull() << 8)

    def go_on(self) -> None:
        """With the instruction at pc, in the interpreter."""
        with self.when(self.left <= 0, rare=True):
            self.jump(ATTEND)
        self.jump_through(HANDLERS, self.memory[self.pc])

    def go_on_after_jump(self) -> None:
        """With the instruction at pc, in translated code if there is some."""
        if TRANSLATED in self.module.globals:
            self.jump_if_listed(TRANSLATED, self.pc)
        Cpu.go_on(self)

    def stop(self, reason: int) -> None:
        self.scratch[REASON] = reason
        self.jump(STOP)
