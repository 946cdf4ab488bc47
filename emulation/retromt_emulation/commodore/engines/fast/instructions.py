"""What each instruction does. This one description serves the interpreter and the translator."""

from collections.abc import Callable
from functools import partial

from retromt_emulation.commodore.engines.fast.addressing import Operand, find_operand
from retromt_emulation.commodore.engines.fast.arithmetic import add, subtract
from retromt_emulation.commodore.engines.fast.bookkeeping import book_cycles, leave_interrupt
from retromt_emulation.commodore.engines.fast.cpu import ATTEND, Cpu
from retromt_emulation.commodore.engines.fast.values import Number, is_zero
from retromt_emulation.commodore.engines.opcodes import Opcode
from retromt_emulation.commodore.engines.state import ARRIVED
from retromt_emulation.commodore.processor import DECIMAL_MODE, INTERRUPT_VECTOR, INTERRUPTS_MASKED

_Operation = Callable[[Cpu, Operand], None]


def perform(cpu: Cpu, opcode: Opcode) -> None:
    """Write the code of the instruction at pc, up to its jump to the next one."""
    operand = find_operand(cpu, opcode)
    cpu.pc = (cpu.pc + opcode.length) & 0xFFFF
    cpu.left -= opcode.cycles
    _OPERATIONS[opcode.mnemonic](cpu, operand)
    if not cpu.has_left:
        cpu.go_on()


def _result(cpu: Cpu, register: str, value: Number) -> None:
    """Put a byte into A, X or Y, and set N and Z by it."""
    setattr(cpu, register, value)
    cpu.nz = value


def _load(register: str, cpu: Cpu, operand: Operand) -> None:
    _result(cpu, register, operand.read())


def _store(register: str, cpu: Cpu, operand: Operand) -> None:
    operand.write(getattr(cpu, register))


def _transfer(source: str, register: str, cpu: Cpu, _: Operand) -> None:
    _result(cpu, register, getattr(cpu, source))


def _count(register: str, step: int, cpu: Cpu, _: Operand) -> None:
    _result(cpu, register, (getattr(cpu, register) + step) & 0xFF)


def _count_in_memory(step: int, cpu: Cpu, operand: Operand) -> None:
    cpu.nz = (operand.read() + step) & 0xFF
    operand.write(cpu.nz)


def _compare(register: str, cpu: Cpu, operand: Operand) -> None:
    difference = getattr(cpu, register) - operand.read()
    cpu.nz = difference & 0xFF
    cpu.carry = difference >= 0


def _test_bits(cpu: Cpu, operand: Operand) -> None:
    value = operand.read()
    cpu.set_flags_apart(negative_from=value, zero_from=cpu.a & value)
    cpu.overflow = value << 1


def _shift_left(cpu: Cpu, operand: Operand, entering: Number) -> None:
    value = operand.read()
    cpu.nz = ((value << 1) & 0xFF) | entering
    cpu.carry = value >> 7
    operand.write(cpu.nz)


def _shift_right(cpu: Cpu, operand: Operand, entering: Number) -> None:
    value = operand.read()
    cpu.nz = (value >> 1) | (entering << 7)
    cpu.carry = value & 1
    operand.write(cpu.nz)


def _branch(cpu: Cpu, operand: Operand, condition: Number) -> None:
    with cpu.when(condition):
        signed_offset = (operand.number ^ 0x80) - 0x80
        target = (cpu.pc + signed_offset) & 0xFFFF
        leaves_page = ((target ^ cpu.pc) >> 8) & 1
        cpu.left -= 1 + leaves_page
        cpu.pc = target
        cpu.go_on_after_jump()


def _arrive(cpu: Cpu, target: Number) -> None:
    cpu.pc = target
    with cpu.when(cpu.arrivals[target], rare=True):
        cpu.stop(ARRIVED)
    cpu.go_on_after_jump()


def _call(cpu: Cpu, operand: Operand) -> None:
    cpu.push_word((cpu.pc - 1) & 0xFFFF)
    book_cycles(cpu)
    _arrive(cpu, operand.number)


def _return(cpu: Cpu, _: Operand) -> None:
    _arrive(cpu, (cpu.pull_word() + 1) & 0xFFFF)


def _break(cpu: Cpu, _: Operand) -> None:
    cpu.push_word((cpu.pc + 1) & 0xFFFF)
    cpu.push(cpu.status())
    cpu.set_mode(INTERRUPTS_MASKED, True)
    cpu.pc = cpu.word(INTERRUPT_VECTOR)
    cpu.go_on_after_jump()


def _return_from_interrupt(cpu: Cpu, _: Operand) -> None:
    cpu.set_status(cpu.pull())
    cpu.pc = cpu.pull_word()
    leave_interrupt(cpu)
    cpu.jump(ATTEND)


def _pull_status(cpu: Cpu, _: Operand) -> None:
    cpu.set_status(cpu.pull())
    with cpu.when(cpu.mode(DECIMAL_MODE), rare=True):
        cpu.jump(ATTEND)


def _set_decimal_mode(cpu: Cpu, _: Operand) -> None:
    """Translated code knows no decimal mode. `attend` keeps out of it while that lasts."""
    cpu.set_mode(DECIMAL_MODE, True)
    cpu.jump(ATTEND)


def _set(register: str, value: int, cpu: Cpu, _: Operand) -> None:
    setattr(cpu, register, value)


_OPERATIONS: dict[str, _Operation] = {
    "LDA": partial(_load, "a"),
    "LDX": partial(_load, "x"),
    "LDY": partial(_load, "y"),
    "STA": partial(_store, "a"),
    "STX": partial(_store, "x"),
    "STY": partial(_store, "y"),
    "TAX": partial(_transfer, "a", "x"),
    "TXA": partial(_transfer, "x", "a"),
    "TAY": partial(_transfer, "a", "y"),
    "TYA": partial(_transfer, "y", "a"),
    "TSX": partial(_transfer, "sp", "x"),
    "TXS": lambda cpu, _: setattr(cpu, "sp", cpu.x),
    "ORA": lambda cpu, operand: _result(cpu, "a", cpu.a | operand.read()),
    "AND": lambda cpu, operand: _result(cpu, "a", cpu.a & operand.read()),
    "EOR": lambda cpu, operand: _result(cpu, "a", cpu.a ^ operand.read()),
    "ADC": lambda cpu, operand: add(cpu, operand.read()),
    "SBC": lambda cpu, operand: subtract(cpu, operand.read()),
    "CMP": partial(_compare, "a"),
    "CPX": partial(_compare, "x"),
    "CPY": partial(_compare, "y"),
    "BIT": _test_bits,
    "ASL": lambda cpu, operand: _shift_left(cpu, operand, entering=0),
    "ROL": lambda cpu, operand: _shift_left(cpu, operand, entering=cpu.carry),
    "LSR": lambda cpu, operand: _shift_right(cpu, operand, entering=0),
    "ROR": lambda cpu, operand: _shift_right(cpu, operand, entering=cpu.carry),
    "INC": partial(_count_in_memory, 1),
    "DEC": partial(_count_in_memory, -1),
    "INX": partial(_count, "x", 1),
    "DEX": partial(_count, "x", -1),
    "INY": partial(_count, "y", 1),
    "DEY": partial(_count, "y", -1),
    "BPL": lambda cpu, operand: _branch(cpu, operand, is_zero(cpu.negative)),
    "BMI": lambda cpu, operand: _branch(cpu, operand, cpu.negative),
    "BVC": lambda cpu, operand: _branch(cpu, operand, is_zero(cpu.overflow & 0x80)),
    "BVS": lambda cpu, operand: _branch(cpu, operand, cpu.overflow & 0x80),
    "BCC": lambda cpu, operand: _branch(cpu, operand, is_zero(cpu.carry)),
    "BCS": lambda cpu, operand: _branch(cpu, operand, cpu.carry),
    "BNE": lambda cpu, operand: _branch(cpu, operand, is_zero(cpu.zero)),
    "BEQ": lambda cpu, operand: _branch(cpu, operand, cpu.zero),
    "JMP": lambda cpu, operand: _arrive(cpu, operand.number),
    "JSR": _call,
    "RTS": _return,
    "BRK": _break,
    "RTI": _return_from_interrupt,
    "PHA": lambda cpu, _: cpu.push(cpu.a),
    "PLA": lambda cpu, _: _result(cpu, "a", cpu.pull()),
    "PHP": lambda cpu, _: cpu.push(cpu.status()),
    "PLP": _pull_status,
    "CLC": partial(_set, "carry", 0),
    "SEC": partial(_set, "carry", 1),
    "CLV": partial(_set, "overflow", 0),
    "CLI": lambda cpu, _: cpu.set_mode(INTERRUPTS_MASKED, False),
    "SEI": lambda cpu, _: cpu.set_mode(INTERRUPTS_MASKED, True),
    "CLD": lambda cpu, _: cpu.set_mode(DECIMAL_MODE, False),
    "SED": _set_decimal_mode,
    "NOP": lambda cpu, _: None,
}
