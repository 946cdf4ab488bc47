"""The part of the engine that knows no ROM: a routine for each opcode, the events, and the ways in and out."""

from collections.abc import Iterable

from llvmlite import ir

from retromt_emulation.commodore.engines.fast.bookkeeping import enter_interrupt
from retromt_emulation.commodore.engines.fast.cpu import (
    ATTEND,
    HANDLERS,
    INTERPRET,
    NEXT_EVENT,
    REASON,
    STOP,
    UNTIL,
    Cpu,
)
from retromt_emulation.commodore.engines.fast.instructions import perform
from retromt_emulation.commodore.engines.fast.routine import STATE_POINTER, declare_table
from retromt_emulation.commodore.engines.fast.values import INTEGER, Number, choose, is_zero, least
from retromt_emulation.commodore.engines.opcodes import OPCODES
from retromt_emulation.commodore.engines.state import (
    CYCLES,
    ELAPSED,
    ILLEGAL,
    NEVER,
    NEXT_TICK,
    PC,
    PENDING,
    PULSE_ADDRESS,
    PULSE_END,
    PULSE_HIGH,
    PULSE_LENGTH,
    PULSE_LOW,
    SP,
    TICK_PERIOD,
    A,
    P,
    X,
    Y,
)
from retromt_emulation.commodore.processor import (
    BREAK_FLAG,
    DECIMAL_MODE,
    INTERRUPT_VECTOR,
    INTERRUPTS_MASKED,
    PAGE_SIZE,
)

_UNDOCUMENTED = "undocumented"
_STORED_AT = {"pc": PC, "a": A, "x": X, "y": Y, "sp": SP}
_CYCLES_TO_ENTER_INTERRUPT = 7


def write_interpreter(module: ir.Module, entrance: str, rom_addresses: Iterable[int]) -> None:
    """`entrance` names its one ordinary function, which takes the state's location and `until`."""
    handlers = {code: f"opcode_{code:02X}" for code in OPCODES}
    declare_table(module, HANDLERS, [handlers.get(code, _UNDOCUMENTED) for code in range(256)])
    for code, name in handlers.items():
        perform(Cpu.routine(module, name), OPCODES[code])
    Cpu.routine(module, _UNDOCUMENTED).stop(ILLEGAL)
    Cpu.routine(module, INTERPRET).go_on()
    _attend(Cpu.routine(module, ATTEND), rom_addresses)
    _stop(Cpu.routine(module, STOP))
    _start(Cpu(ir.Function(module, ir.FunctionType(INTEGER, [STATE_POINTER, INTEGER]), entrance)))


def _start(cpu: Cpu) -> None:
    [cpu.scratch[UNTIL]] = cpu.arguments
    for register, place in _STORED_AT.items():
        setattr(cpu, register, cpu.stored[place])
    cpu.set_status(cpu.stored[P])
    cpu.scratch[NEXT_EVENT] = cpu.stored[CYCLES]
    cpu.left = 0
    cpu.call_and_return(ATTEND)


def _stop(cpu: Cpu) -> None:
    for register, place in _STORED_AT.items():
        cpu.stored[place] = getattr(cpu, register)
    cpu.stored[P] = cpu.status()
    cpu.stored[CYCLES] = cpu.cycles
    cpu.finish(cpu.scratch[REASON])


def _attend(cpu: Cpu, rom_addresses: Iterable[int]) -> None:
    stored = cpu.stored
    cycles = cpu.cycles
    with cpu.when(cycles >= cpu.scratch[UNTIL]):
        cpu.stop(ELAPSED)
    with cpu.when(cycles >= stored[PULSE_END]):
        cpu.memory[stored[PULSE_ADDRESS]] = stored[PULSE_HIGH]
        stored[PULSE_END] = NEVER
    with cpu.when(cycles >= stored[NEXT_TICK]):
        cpu.memory[stored[PULSE_ADDRESS]] = stored[PULSE_LOW]
        stored[PULSE_END] = stored[NEXT_TICK] + stored[PULSE_LENGTH]
        stored[PENDING] = 1
        stored[NEXT_TICK] += stored[TICK_PERIOD]
    with cpu.when(stored[PENDING] & is_zero(cpu.mode(INTERRUPTS_MASKED))):
        _take_interrupt(cpu)

    due = least(cpu.scratch[UNTIL], least(stored[NEXT_TICK], stored[PULSE_END]))
    next_event = choose(_must_step(cpu, rom_addresses), cycles + 1, due)
    cpu.scratch[NEXT_EVENT] = next_event
    cpu.left = next_event - cycles
    cpu.go_on_after_jump()


def _take_interrupt(cpu: Cpu) -> None:
    cpu.stored[PENDING] = 0
    enter_interrupt(cpu)
    cpu.push_word(cpu.pc)
    cpu.push(cpu.status() & ~BREAK_FLAG)
    cpu.set_mode(INTERRUPTS_MASKED, True)
    cpu.pc = cpu.word(INTERRUPT_VECTOR)
    cpu.left -= _CYCLES_TO_ENTER_INTERRUPT
    cpu.jump(ATTEND)


def _must_step(cpu: Cpu, rom_addresses: Iterable[int]) -> Number:
    """Whether to go one instruction at a time, which translated code leaves to the interpreter.

    Any instruction may lift the mask from a pending interrupt. Translated code knows no decimal mode, and is
    wrong while RAM takes a ROM's place.
    """
    doubts: Number = cpu.stored[PENDING] | cpu.mode(DECIMAL_MODE)
    for address in rom_addresses:
        doubts |= is_zero(cpu.write_offset[address // PAGE_SIZE])
    return doubts
