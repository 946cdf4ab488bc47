"""The documented NMOS 6502 opcodes. Cycle counts follow from the addressing mode and the kind of access."""

from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple


class Mode(Enum):
    IMPLIED = auto()  # or the accumulator
    IMMEDIATE = auto()
    RELATIVE = auto()
    ZERO = auto()
    ZERO_X = auto()
    ZERO_Y = auto()
    INDIRECT_X = auto()
    INDIRECT_Y = auto()
    ABSOLUTE = auto()
    ABSOLUTE_X = auto()
    ABSOLUTE_Y = auto()
    TARGET = auto()  # where a jump goes
    VECTOR = auto()  # where it finds that


_WITH_WHOLE_ADDRESS = (Mode.ABSOLUTE, Mode.ABSOLUTE_X, Mode.ABSOLUTE_Y, Mode.TARGET, Mode.VECTOR)


class Opcode(NamedTuple):
    mnemonic: str
    mode: Mode
    cycles: int
    crossing_cycles: int = 0  # 1 if an index that crosses a page costs one more

    @property
    def length(self) -> int:
        """In bytes, with the operand."""
        if self.mode is Mode.IMPLIED:
            return 1
        return 3 if self.mode in _WITH_WHOLE_ADDRESS else 2

    @property
    def most_cycles(self) -> int:
        """A branch that is taken costs one more, and another if it leaves the page."""
        return self.cycles + (2 if self.mode is Mode.RELATIVE else self.crossing_cycles)


class _Family(NamedTuple):
    """An operation that has an operand. Each of its opcodes is the base plus a mode's offset."""

    mnemonic: str
    base: int
    offsets: dict[Mode, int]


_UNINDEXED = {Mode.ZERO: 0x04, Mode.ABSOLUTE: 0x0C}
_UP_TO_X = _UNINDEXED | {Mode.ZERO_X: 0x14, Mode.ABSOLUTE_X: 0x1C}
_ANY_ADDRESS = _UP_TO_X | {Mode.INDIRECT_X: 0x00, Mode.INDIRECT_Y: 0x10, Mode.ABSOLUTE_Y: 0x18}
_ANY_OPERAND = _ANY_ADDRESS | {Mode.IMMEDIATE: 0x08}
_FAMILIES = (
    _Family("ORA", 0x01, _ANY_OPERAND),
    _Family("AND", 0x21, _ANY_OPERAND),
    _Family("EOR", 0x41, _ANY_OPERAND),
    _Family("ADC", 0x61, _ANY_OPERAND),
    _Family("STA", 0x81, _ANY_ADDRESS),
    _Family("LDA", 0xA1, _ANY_OPERAND),
    _Family("CMP", 0xC1, _ANY_OPERAND),
    _Family("SBC", 0xE1, _ANY_OPERAND),
    _Family("ASL", 0x02, _UP_TO_X),
    _Family("ROL", 0x22, _UP_TO_X),
    _Family("LSR", 0x42, _UP_TO_X),
    _Family("ROR", 0x62, _UP_TO_X),
    _Family("STX", 0x82, _UNINDEXED | {Mode.ZERO_Y: 0x14}),
    _Family("LDX", 0xA2, _UNINDEXED | {Mode.IMMEDIATE: 0x00, Mode.ZERO_Y: 0x14, Mode.ABSOLUTE_Y: 0x1C}),
    _Family("DEC", 0xC2, _UP_TO_X),
    _Family("INC", 0xE2, _UP_TO_X),
    _Family("BIT", 0x20, _UNINDEXED),
    _Family("STY", 0x80, _UNINDEXED | {Mode.ZERO_X: 0x14}),
    _Family("LDY", 0xA0, _UP_TO_X | {Mode.IMMEDIATE: 0x00}),
    _Family("CPY", 0xC0, _UNINDEXED | {Mode.IMMEDIATE: 0x00}),
    _Family("CPX", 0xE0, _UNINDEXED | {Mode.IMMEDIATE: 0x00}),
)
_STORES = ("STA", "STX", "STY")
_MODIFIERS = ("ASL", "ROL", "LSR", "ROR", "DEC", "INC")
_MODIFYING_CYCLES = 2  # they write the old value back, and then the new one
_MAY_CROSS = (Mode.ABSOLUTE_X, Mode.ABSOLUTE_Y, Mode.INDIRECT_Y)
_READ_CYCLES = {
    Mode.IMMEDIATE: 2,
    Mode.ZERO: 3,
    Mode.ZERO_X: 4,
    Mode.ZERO_Y: 4,
    Mode.ABSOLUTE: 4,
    Mode.ABSOLUTE_X: 4,
    Mode.ABSOLUTE_Y: 4,
    Mode.INDIRECT_X: 6,
    Mode.INDIRECT_Y: 5,
}

# The operations that take two cycles.
_BRANCHES = {"BPL": 0x10, "BMI": 0x30, "BVC": 0x50, "BVS": 0x70, "BCC": 0x90, "BCS": 0xB0, "BNE": 0xD0, "BEQ": 0xF0}  # fmt: skip
_SHIFTS = {"ASL": 0x0A, "ROL": 0x2A, "LSR": 0x4A, "ROR": 0x6A}
_FLAG_SETTERS = {"CLC": 0x18, "SEC": 0x38, "CLI": 0x58, "SEI": 0x78, "CLV": 0xB8, "CLD": 0xD8, "SED": 0xF8}
_TRANSFERS = {"TAX": 0xAA, "TXA": 0x8A, "TAY": 0xA8, "TYA": 0x98, "TSX": 0xBA, "TXS": 0x9A}
_COUNTERS = {"INX": 0xE8, "DEX": 0xCA, "INY": 0xC8, "DEY": 0x88}
_WITHOUT_OPERAND = _SHIFTS | _FLAG_SETTERS | _TRANSFERS | _COUNTERS | {"NOP": 0xEA}

_JUMPS_AND_STACK = {
    0x4C: Opcode("JMP", Mode.TARGET, cycles=3),
    0x6C: Opcode("JMP", Mode.VECTOR, cycles=5),
    0x20: Opcode("JSR", Mode.TARGET, cycles=6),
    0x60: Opcode("RTS", Mode.IMPLIED, cycles=6),
    0x00: Opcode("BRK", Mode.IMPLIED, cycles=7),
    0x40: Opcode("RTI", Mode.IMPLIED, cycles=6),
    0x08: Opcode("PHP", Mode.IMPLIED, cycles=3),
    0x28: Opcode("PLP", Mode.IMPLIED, cycles=4),
    0x48: Opcode("PHA", Mode.IMPLIED, cycles=3),
    0x68: Opcode("PLA", Mode.IMPLIED, cycles=4),
}


def _with_operand(mnemonic: str, mode: Mode) -> Opcode:
    """A write always pays for crossing a page; a read only if it happens."""
    cycles = _READ_CYCLES[mode]
    crossing_cycles = 1 if mode in _MAY_CROSS else 0
    if mnemonic in _STORES:
        return Opcode(mnemonic, mode, cycles + crossing_cycles)
    if mnemonic in _MODIFIERS:
        return Opcode(mnemonic, mode, cycles + crossing_cycles + _MODIFYING_CYCLES)
    return Opcode(mnemonic, mode, cycles, crossing_cycles)


def _documented() -> Iterator[tuple[int, Opcode]]:
    for family in _FAMILIES:
        for mode, offset in family.offsets.items():
            yield family.base + offset, _with_operand(family.mnemonic, mode)
    for mnemonic, code in _BRANCHES.items():
        yield code, Opcode(mnemonic, Mode.RELATIVE, cycles=2)
    for mnemonic, code in _WITHOUT_OPERAND.items():
        yield code, Opcode(mnemonic, Mode.IMPLIED, cycles=2)
    yield from _JUMPS_AND_STACK.items()


OPCODES = dict(_documented())  # by their byte
