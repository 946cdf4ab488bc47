"""ADC and SBC, with the NMOS chip's flags in decimal mode."""

from retromt_emulation.commodore.engines.fast.cpu import Cpu
from retromt_emulation.commodore.engines.fast.values import Number, choose
from retromt_emulation.commodore.processor import DECIMAL_MODE


def add(cpu: Cpu, value: Number) -> None:
    if cpu.may_be_decimal:
        with cpu.when(cpu.mode(DECIMAL_MODE), rare=True):
            _add_decimal(cpu, value)
            cpu.go_on()
    _add_binary(cpu, value)


def subtract(cpu: Cpu, value: Number) -> None:
    if cpu.may_be_decimal:
        with cpu.when(cpu.mode(DECIMAL_MODE), rare=True):
            _subtract_decimal(cpu, value)
            cpu.go_on()
    _add_binary(cpu, value ^ 0xFF)


def _add_binary(cpu: Cpu, value: Number) -> None:
    total = cpu.a + value + cpu.carry
    cpu.overflow = _overflow(cpu.a, value, total)
    cpu.carry = total >> 8
    cpu.a = total & 0xFF
    cpu.nz = cpu.a


def _overflow(first: Number, second: Number, total: Number) -> Number:
    """In bit 7: whether the sum's sign is that of neither operand."""
    return (first ^ total) & (second ^ total)


def _add_decimal(cpu: Cpu, value: Number) -> None:
    """Z comes from the binary sum. N and V see the sum with only its low digit adjusted."""
    binary = cpu.a + value + cpu.carry
    low = (cpu.a & 0x0F) + (value & 0x0F) + cpu.carry
    adjusted_low = choose(low > 9, ((low + 6) & 0x0F) + 0x10, low)
    half_adjusted = (cpu.a & 0xF0) + (value & 0xF0) + adjusted_low
    total = choose(half_adjusted >= 0xA0, half_adjusted + 0x60, half_adjusted)
    cpu.set_flags_apart(negative_from=half_adjusted, zero_from=binary & 0xFF)
    cpu.overflow = _overflow(cpu.a, value, half_adjusted)
    cpu.carry = total > 0xFF
    cpu.a = total & 0xFF


def _subtract_decimal(cpu: Cpu, value: Number) -> None:
    """The flags are those of the binary difference."""
    low = (cpu.a & 0x0F) - (value & 0x0F) + cpu.carry - 1
    adjusted_low = choose(low < 0, ((low - 6) & 0x0F) - 0x10, low)
    half_adjusted = (cpu.a & 0xF0) - (value & 0xF0) + adjusted_low
    total = choose(half_adjusted < 0, half_adjusted - 0x60, half_adjusted)
    _add_binary(cpu, value ^ 0xFF)
    cpu.a = total & 0xFF
