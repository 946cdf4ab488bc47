"""The documented NMOS 6502 opcodes. Cycle counts follow from the addressing mode and the kind of access."""

import numpy as np

# Addressing modes. From ABSOLUTE on, the operand can lie anywhere in memory.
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

_READ_CYCLES = {IMMEDIATE: 2, ZERO: 3, ZERO_X: 4, ZERO_Y: 4, ABSOLUTE: 4, ABSOLUTE_X: 4, ABSOLUTE_Y: 4}
_READ_CYCLES |= {INDIRECT_X: 6, INDIRECT_Y: 5}
_MAY_CROSS = (ABSOLUTE_X, ABSOLUTE_Y, INDIRECT_Y)

# Columns: operation, mode, cycles, and 1 if crossing a page costs one more.
TABLE = np.zeros((256, 4), np.uint8)


def _access(operation: int, base: int, modes: dict[int, int]) -> None:
    modifies = ASL <= operation <= INC
    writes = modifies or operation in (STA, STX, STY)
    for offset, mode in modes.items():
        crosses = mode in _MAY_CROSS  # a write always pays for the crossing; a read only if it happens
        cycles = _READ_CYCLES[mode] + 2 * modifies + (writes and crosses)
        TABLE[base + offset] = operation, mode, cycles, crosses and not writes


def _fill() -> None:
    plain = {0x04: ZERO, 0x0C: ABSOLUTE}
    by_x = plain | {0x14: ZERO_X, 0x1C: ABSOLUTE_X}
    every = by_x | {0x00: INDIRECT_X, 0x10: INDIRECT_Y, 0x18: ABSOLUTE_Y}
    for row, operation in enumerate((ORA, AND, EOR, ADC, STA, LDA, CMP, SBC)):
        _access(operation, 0x20 * row + 1, every if operation == STA else every | {0x08: IMMEDIATE})
    for operation, base in {ASL: 0x02, ROL: 0x22, LSR: 0x42, ROR: 0x62, DEC: 0xC2, INC: 0xE2}.items():
        _access(operation, base, by_x)
    _access(LDY, 0xA0, by_x | {0: IMMEDIATE})
    _access(LDX, 0xA2, plain | {0: IMMEDIATE, 0x14: ZERO_Y, 0x1C: ABSOLUTE_Y})
    _access(STY, 0x80, plain | {0x14: ZERO_X})
    _access(STX, 0x82, plain | {0x14: ZERO_Y})
    _access(CPY, 0xC0, plain | {0: IMMEDIATE})
    _access(CPX, 0xE0, plain | {0: IMMEDIATE})
    _access(BIT, 0x20, plain)
    for row, operation in enumerate((BPL, BMI, BVC, BVS, BCC, BCS, BNE, BEQ)):
        TABLE[0x20 * row + 0x10] = operation, RELATIVE, 2, 0
    for code, (operation, cycles) in {0x4C: (JMP, 3), 0x6C: (JMP_INDIRECT, 5), 0x20: (JSR, 6)}.items():
        TABLE[code] = operation, TARGET, cycles, 0
    stack = {0x00: (BRK, 7), 0x40: (RTI, 6), 0x60: (RTS, 6)}
    stack |= {0x08: (PHP, 3), 0x28: (PLP, 4), 0x48: (PHA, 3), 0x68: (PLA, 4)}
    quick = {0x0A: ASL_A, 0x2A: ROL_A, 0x4A: LSR_A, 0x6A: ROR_A, 0xEA: NOP}
    quick |= {0x18: CLC, 0x38: SEC, 0x58: CLI, 0x78: SEI, 0xB8: CLV, 0xD8: CLD, 0xF8: SED}
    quick |= {0xAA: TAX, 0x8A: TXA, 0xA8: TAY, 0x98: TYA, 0xBA: TSX, 0x9A: TXS}
    quick |= {0xE8: INX, 0xCA: DEX, 0xC8: INY, 0x88: DEY}
    for code, (operation, cycles) in (stack | {code: (what, 2) for code, what in quick.items()}).items():
        TABLE[code] = operation, IMPLIED, cycles, 0


_fill()
