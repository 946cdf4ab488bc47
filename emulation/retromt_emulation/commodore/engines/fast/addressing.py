"""Where an instruction's operand lies, in each addressing mode."""

from typing import NamedTuple

from retromt_emulation.commodore.engines.fast.cpu import Cpu
from retromt_emulation.commodore.engines.fast.values import Number
from retromt_emulation.commodore.engines.opcodes import Mode, Opcode
from retromt_emulation.commodore.engines.state import TOUCHED, TOUCHING
from retromt_emulation.commodore.processor import ADDRESSES, PAGE_SIZE

_IN_ZERO_PAGE = (Mode.ZERO, Mode.ZERO_X, Mode.ZERO_Y)


class Operand(NamedTuple):
    cpu: Cpu
    mode: Mode
    number: Number  # the value itself if it is immediate or a branch's offset; otherwise an address

    def read(self) -> Number:
        if self.mode is Mode.IMPLIED:
            return self.cpu.a
        if self.mode is Mode.IMMEDIATE:
            return self.number
        return self.cpu.memory[self.number]

    def write(self, value: Number) -> None:
        if self.mode is Mode.IMPLIED:
            self.cpu.a = value
        elif self.mode in _IN_ZERO_PAGE:
            self.cpu.memory[self.number] = value
        else:
            self.cpu.write(self.number, value)


def find_operand(cpu: Cpu, opcode: Opcode) -> Operand:
    """For the instruction at pc. The run stops here if the operand is watched."""
    return Operand(cpu, opcode.mode, _number(cpu, opcode))


def _number(cpu: Cpu, opcode: Opcode) -> Number:
    if opcode.mode is Mode.IMPLIED:
        return 0
    given = cpu.code_byte(1)
    if opcode.length == 3:
        given |= cpu.code_byte(2) << 8
    match opcode.mode:
        case Mode.ZERO_X:
            return (given + cpu.x) & 0xFF
        case Mode.ZERO_Y:
            return (given + cpu.y) & 0xFF
        case Mode.ABSOLUTE:
            return _anywhere(cpu, opcode, given, index=0)
        case Mode.ABSOLUTE_X:
            return _anywhere(cpu, opcode, given, cpu.x)
        case Mode.ABSOLUTE_Y:
            return _anywhere(cpu, opcode, given, cpu.y)
        case Mode.INDIRECT_X:
            return _anywhere(cpu, opcode, cpu.word_in_page((given + cpu.x) & 0xFF), index=0)
        case Mode.INDIRECT_Y:
            return _anywhere(cpu, opcode, cpu.word_in_page(given), cpu.y)
        case Mode.VECTOR:
            return cpu.word_in_page(given)
    return given


def _anywhere(cpu: Cpu, opcode: Opcode, base: Number, index: Number) -> Number:
    address = (base + index) & (ADDRESSES - 1)
    reach = 1 if opcode.mode is Mode.ABSOLUTE else PAGE_SIZE
    if cpu.may_be_watched(base, reach):
        with cpu.when(cpu.watched[address], rare=True):
            cpu.stored[TOUCHED] = address
            cpu.stop(TOUCHING)
    if opcode.crossing_cycles:
        cpu.left -= ((base & 0xFF) + index) >> 8
    return address
