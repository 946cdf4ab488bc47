"""The reference engine: py65, with its two known faults corrected."""

from collections.abc import Callable
from typing import ClassVar

from py65.devices.mpu6502 import MPU

from retromt_emulation.commodore.engines.state import (
    ARRIVED,
    BOOKED,
    CYCLES,
    ELAPSED,
    ILLEGAL,
    INTERRUPT_CYCLES,
    INTERRUPTED_AT,
    LINE,
    LINE_POINTER,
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
    TOUCHED,
    TOUCHING,
    A,
    P,
    State,
    X,
    Y,
)
from retromt_emulation.commodore.processor import ADDRESSES, BREAK_FLAG, PAGE_SIZE, UNUSED_FLAG

_DEC_ABSOLUTE = 0xCE
_JUMPS = ("JSR", "JMP", "RTS")
_UNDOCUMENTED = "???"  # py65's name for such an opcode

# By py65's names for the modes whose operand can lie anywhere in memory.
_ADDRESS_FINDERS = {
    "abs": MPU.AbsoluteAddr,
    "abx": MPU.AbsoluteXAddr,
    "aby": MPU.AbsoluteYAddr,
    "inx": MPU.IndirectXAddr,
    "iny": MPU.IndirectYAddr,
}


def execute(state: State, until: int) -> int:
    runner = _Runner(state)
    try:
        return runner.run(until)
    finally:
        runner.save_registers()


class _Memory:
    """The state's memory as py65 wants it, with writes to a ROM diverted to the shadow."""

    def __init__(self, state: State) -> None:
        self._bytes = state.memory.data
        self._write_offset = state.write_offset.tolist()

    def __getitem__(self, address: int) -> int:
        return self._bytes[address % ADDRESSES]

    def __setitem__(self, address: int, value: int) -> None:
        self._bytes[address + self._write_offset[address // PAGE_SIZE]] = value


class _Corrected(MPU):  # type: ignore[misc]
    """DEC absolute takes 6 cycles, not 3; and in decimal mode ADC sets Z from the binary sum."""

    p: int
    cycletime: ClassVar[list[int]] = list(MPU.cycletime)
    cycletime[_DEC_ABSOLUTE] = 6

    def opADC(self, find_address: Callable[[], int]) -> None:
        address = find_address()
        binary_sum = (self.a + self.ByteAt(address) + (self.p & self.CARRY)) & 0xFF
        super().opADC(lambda: address)
        if binary_sum == 0:
            self.p |= self.ZERO
        else:
            self.p &= ~self.ZERO


class _Runner:
    """One call of `execute`. It uses a list and memory views, which Python reads faster than arrays."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._memory = state.memory.data
        self._registers: list[int] = state.registers.tolist()
        self._cpu = _Corrected(_Memory(state), self._registers[PC])
        self._cpu.a = self._registers[A]
        self._cpu.x = self._registers[X]
        self._cpu.y = self._registers[Y]
        self._cpu.sp = self._registers[SP]
        self._cpu.p = self._registers[P]
        self._cpu.processorCycles = self._registers[CYCLES]

    def save_registers(self) -> None:
        self._registers[PC] = self._cpu.pc
        self._registers[A] = self._cpu.a
        self._registers[X] = self._cpu.x
        self._registers[Y] = self._cpu.y
        self._registers[SP] = self._cpu.sp
        self._registers[P] = self._cpu.p | UNUSED_FLAG | BREAK_FLAG
        self._registers[CYCLES] = self._cpu.processorCycles
        self._state.registers[:] = self._registers

    def run(self, until: int) -> int:
        cpu = self._cpu
        registers = self._registers
        arrivals = self._state.arrivals.data
        watched = self._state.watched.data
        while cpu.processorCycles < until:
            if cpu.processorCycles >= registers[PULSE_END]:
                self._end_pulse()
            if cpu.processorCycles >= registers[NEXT_TICK]:
                self._tick()
            if registers[PENDING] and not cpu.p & cpu.INTERRUPT:
                self._enter_interrupt()
                continue

            mnemonic, mode = cpu.disassemble[self._memory[cpu.pc]]
            if mnemonic == _UNDOCUMENTED:
                return ILLEGAL
            is_jump = mnemonic in _JUMPS
            if mode in _ADDRESS_FINDERS and not is_jump:
                address = self._operand_address(mode)
                if watched[address]:
                    registers[TOUCHED] = address
                    return TOUCHING

            cpu.step()
            in_interrupt = registers[INTERRUPTED_AT] != NEVER
            if mnemonic == "JSR" and not in_interrupt:
                self._book_cycles()
            elif mnemonic == "RTI" and in_interrupt:
                self._leave_interrupt()
            if is_jump and arrivals[cpu.pc]:
                return ARRIVED
        return ELAPSED

    def _tick(self) -> None:
        """Raise the interrupt, and start the pulse."""
        registers = self._registers
        self._memory[registers[PULSE_ADDRESS]] = registers[PULSE_LOW]
        registers[PULSE_END] = registers[NEXT_TICK] + registers[PULSE_LENGTH]
        registers[PENDING] = 1
        registers[NEXT_TICK] += registers[TICK_PERIOD]

    def _end_pulse(self) -> None:
        registers = self._registers
        self._memory[registers[PULSE_ADDRESS]] = registers[PULSE_HIGH]
        registers[PULSE_END] = NEVER

    def _enter_interrupt(self) -> None:
        """An interrupt within another counts from the start of the outer one."""
        registers = self._registers
        registers[PENDING] = 0
        registers[INTERRUPTED_AT] = min(self._cpu.processorCycles, registers[INTERRUPTED_AT])
        self._cpu.irq()

    def _leave_interrupt(self) -> None:
        registers = self._registers
        registers[INTERRUPT_CYCLES] += self._cpu.processorCycles - registers[INTERRUPTED_AT]
        registers[INTERRUPTED_AT] = NEVER

    def _book_cycles(self) -> None:
        registers = self._registers
        busy = self._cpu.processorCycles - registers[INTERRUPT_CYCLES]
        self._state.line_cycles[registers[LINE]] += busy - registers[BOOKED]
        registers[LINE] = self._state.word(registers[LINE_POINTER])
        registers[BOOKED] = busy

    def _operand_address(self, mode: str) -> int:
        """Of the instruction that comes next. py65 expects to have passed the opcode."""
        self._cpu.pc += 1
        address: int = _ADDRESS_FINDERS[mode](self._cpu)
        self._cpu.pc -= 1
        return address
