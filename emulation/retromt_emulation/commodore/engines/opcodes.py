"""The documented NMOS 6502 opcodes. Cycle counts follow from the addressing mode and the kind of access."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

# Addressing modes. TARGET is the address that follows a jump.
# From ABSOLUTE on, the operand can lie anywhere in memory.
IMPLIED, IMMEDIATE, ZERO, ZERO_X, ZERO_Y, RELATIVE, TARGET = range(7)
ABSOLUTE, ABSOLUTE_X, ABSOLUTE_Y, INDIRECT_X, INDIRECT_Y = range(7, 12)

# Operations. A trailing _A marks the form that works on the accumulator.
UNDOCUMENTED, ORA, AND, EOR, ADC, STA, LDA, CMP, SBC = range(9)
ASL, ROL, LSR, ROR, DEC, INC, ASL_A, ROL_A, LSR_A, ROR_A = range(9, 19)
LDX, LDY, STX, STY, CPX, CPY, BIT = range(19, 26)
BPL, BMI, BVC, BVS, BCC, BCS, BNE, BEQ = range(26, 34)
JMP, JMP_INDIRECT, JSR, RTS, RTI, BRK, PHP, PLP, PHA, PLA = range(34, 44)
CLC, SEC, CLI, SEI, CLV, CLD, SED, NOP = range(44, 52)
TAX, TXA, TAY, TYA, TSX, TXS, INX, DEX, INY, DEY = range(52, 62)

# The columns of TABLE, which has a row for each opcode.
OPERATION, MODE, CYCLES, CROSSING_CYCLES = range(4)


class _Row(NamedTuple):
    operation: int
    mode: int
    cycles: int
    crossing_cycles: int = 0  # 1 if an index that crosses a page costs one more


class _Family(NamedTuple):
    """An operation that has an operand. Each of its opcodes is the base plus a mode's offset."""

    operation: int
    base: int
    offsets: dict[int, int]  # by mode


_UNINDEXED = {ZERO: 0x04, ABSOLUTE: 0x0C}
_UP_TO_X = _UNINDEXED | {ZERO_X: 0x14, ABSOLUTE_X: 0x1C}
_ANY_ADDRESS = _UP_TO_X | {INDIRECT_X: 0x00, INDIRECT_Y: 0x10, ABSOLUTE_Y: 0x18}
_ANY_OPERAND = _ANY_ADDRESS | {IMMEDIATE: 0x08}
_FAMILIES = (
    _Family(ORA, 0x01, _ANY_OPERAND),
    _Family(AND, 0x21, _ANY_OPERAND),
    _Family(EOR, 0x41, _ANY_OPERAND),
    _Family(ADC, 0x61, _ANY_OPERAND),
    _Family(STA, 0x81, _ANY_ADDRESS),
    _Family(LDA, 0xA1, _ANY_OPERAND),
    _Family(CMP, 0xC1, _ANY_OPERAND),
    _Family(SBC, 0xE1, _ANY_OPERAND),
    _Family(ASL, 0x02, _UP_TO_X),
    _Family(ROL, 0x22, _UP_TO_X),
    _Family(LSR, 0x42, _UP_TO_X),
    _Family(ROR, 0x62, _UP_TO_X),
    _Family(STX, 0x82, _UNINDEXED | {ZERO_Y: 0x14}),
    _Family(LDX, 0xA2, _UNINDEXED | {IMMEDIATE: 0x00, ZERO_Y: 0x14, ABSOLUTE_Y: 0x1C}),
    _Family(DEC, 0xC2, _UP_TO_X),
    _Family(INC, 0xE2, _UP_TO_X),
    _Family(BIT, 0x20, _UNINDEXED),
    _Family(STY, 0x80, _UNINDEXED | {ZERO_X: 0x14}),
    _Family(LDY, 0xA0, _UP_TO_X | {IMMEDIATE: 0x00}),
    _Family(CPY, 0xC0, _UNINDEXED | {IMMEDIATE: 0x00}),
    _Family(CPX, 0xE0, _UNINDEXED | {IMMEDIATE: 0x00}),
)
_STORES = (STA, STX, STY)
_MODIFIERS = (ASL, ROL, LSR, ROR, DEC, INC)
_MODIFYING_CYCLES = 2  # they write the old value back, and then the new one
_MAY_CROSS = (ABSOLUTE_X, ABSOLUTE_Y, INDIRECT_Y)
_READ_CYCLES = {
    IMMEDIATE: 2,
    ZERO: 3,
    ZERO_X: 4,
    ZERO_Y: 4,
    ABSOLUTE: 4,
    ABSOLUTE_X: 4,
    ABSOLUTE_Y: 4,
    INDIRECT_X: 6,
    INDIRECT_Y: 5,
}

# The opcodes of the operations that take two cycles; a branch takes more if it is taken.
_BRANCHES = {BPL: 0x10, BMI: 0x30, BVC: 0x50, BVS: 0x70, BCC: 0x90, BCS: 0xB0, BNE: 0xD0, BEQ: 0xF0}
_SHIFTS = {ASL_A: 0x0A, ROL_A: 0x2A, LSR_A: 0x4A, ROR_A: 0x6A}
_FLAG_SETTERS = {CLC: 0x18, SEC: 0x38, CLI: 0x58, SEI: 0x78, CLV: 0xB8, CLD: 0xD8, SED: 0xF8}
_TRANSFERS = {TAX: 0xAA, TXA: 0x8A, TAY: 0xA8, TYA: 0x98, TSX: 0xBA, TXS: 0x9A}
_COUNTERS = {INX: 0xE8, DEX: 0xCA, INY: 0xC8, DEY: 0x88}
_WITHOUT_OPERAND = _SHIFTS | _FLAG_SETTERS | _TRANSFERS | _COUNTERS | {NOP: 0xEA}

_JUMPS_AND_STACK = {
    0x4C: _Row(JMP, TARGET, cycles=3),
    0x6C: _Row(JMP_INDIRECT, TARGET, cycles=5),
    0x20: _Row(JSR, TARGET, cycles=6),
    0x60: _Row(RTS, IMPLIED, cycles=6),
    0x00: _Row(BRK, IMPLIED, cycles=7),
    0x40: _Row(RTI, IMPLIED, cycles=6),
    0x08: _Row(PHP, IMPLIED, cycles=3),
    0x28: _Row(PLP, IMPLIED, cycles=4),
    0x48: _Row(PHA, IMPLIED, cycles=3),
    0x68: _Row(PLA, IMPLIED, cycles=4),
}


def _row_with_operand(operation: int, mode: int) -> _Row:
    """A write always pays for crossing a page; a read only if it happens."""
    cycles = _READ_CYCLES[mode]
    crossing_cycles = 1 if mode in _MAY_CROSS else 0
    if operation in _STORES:
        return _Row(operation, mode, cycles + crossing_cycles)
    if operation in _MODIFIERS:
        return _Row(operation, mode, cycles + crossing_cycles + _MODIFYING_CYCLES)
    return _Row(operation, mode, cycles, crossing_cycles)


def _documented() -> Iterator[tuple[int, _Row]]:
    """Each opcode with its row."""
    for family in _FAMILIES:
        for mode, offset in family.offsets.items():
            yield family.base + offset, _row_with_operand(family.operation, mode)
    for operation, opcode in _BRANCHES.items():
        yield opcode, _Row(operation, RELATIVE, cycles=2)
    for operation, opcode in _WITHOUT_OPERAND.items():
        yield opcode, _Row(operation, IMPLIED, cycles=2)
    yield from _JUMPS_AND_STACK.items()


def _table() -> NDArray[np.uint8]:
    """A row of zeros is an UNDOCUMENTED opcode."""
    table = np.zeros((256, len(_Row._fields)), np.uint8)
    for opcode, row in _documented():
        table[opcode] = row
    return table


TABLE = _table()
