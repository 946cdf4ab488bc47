"""The reference engine: py65, with its two known faults corrected."""

from collections.abc import Callable
from typing import Any, ClassVar

from py65.devices.mpu6502 import MPU

from retromt_emulation.commodore.engines import state as s

_JSR, _RTI = 0x20, 0x40
_JUMPS = (_JSR, 0x4C, 0x6C, 0x60)


class _Memory:
    def __init__(self, state: s.State) -> None:
        self._bytes, self._offset = state.memory.data, state.write_offset.tolist()

    def __getitem__(self, address: int) -> int:
        return self._bytes[address & 0xFFFF]

    def __setitem__(self, address: int, value: int) -> None:
        self._bytes[address + self._offset[address >> 8]] = value


class Corrected(MPU):  # type: ignore[misc]
    """DEC absolute takes 6 cycles, not 3; and in decimal mode ADC sets Z from the binary sum."""

    cycletime: ClassVar[list[int]] = [6 if code == 0xCE else n for code, n in enumerate(MPU.cycletime)]

    def opADC(self, address: Callable[[], int]) -> None:
        where = address()
        zero = (self.a + self.ByteAt(where) + (self.p & self.CARRY)) & 0xFF == 0
        super().opADC(lambda: where)
        self.p: int = self.p & ~self.ZERO | self.ZERO * zero


def execute(state: s.State, until: int) -> int:
    r = state.registers.tolist()
    cpu = Corrected(_Memory(state), r[s.PC])
    cpu.a, cpu.x, cpu.y, cpu.sp, cpu.p, cpu.processorCycles = r[s.A : s.CYCLES + 1]
    try:
        return _run(cpu, state, r, until)
    finally:
        r[: s.CYCLES + 1] = cpu.pc, cpu.a, cpu.x, cpu.y, cpu.sp, cpu.p | 0x30, cpu.processorCycles
        state.registers[:] = r


def _run(cpu: Any, state: s.State, r: list[int], until: int) -> int:
    memory, arrivals, watched = state.memory.data, state.arrivals.data, state.watched.data
    while (now := cpu.processorCycles) < until:
        if now >= r[s.PULSE_END]:
            memory[r[s.PULSE_ADDRESS]], r[s.PULSE_END] = r[s.PULSE_HIGH], s.NEVER
        if now >= r[s.NEXT_TICK]:
            memory[r[s.PULSE_ADDRESS]], r[s.PULSE_END] = r[s.PULSE_LOW], r[s.NEXT_TICK] + r[s.PULSE_LENGTH]
            r[s.PENDING], r[s.NEXT_TICK] = 1, r[s.NEXT_TICK] + r[s.TICK_PERIOD]
        if r[s.PENDING] and not cpu.p & cpu.INTERRUPT:
            r[s.PENDING], r[s.INTERRUPTED_AT] = 0, min(now, r[s.INTERRUPTED_AT])
            cpu.irq()
            continue
        opcode = memory[cpu.pc]
        name, mode = cpu.disassemble[opcode]
        if name == "???":
            return s.ILLEGAL
        if mode in _FAR and opcode not in _JUMPS and watched[address := _operand(cpu, mode)]:
            r[s.TOUCHED] = address
            return s.TOUCHING
        cpu.step()
        if r[s.INTERRUPTED_AT] == s.NEVER:
            if opcode == _JSR:
                busy = cpu.processorCycles - r[s.INTERRUPT_CYCLES]
                state.line_cycles[r[s.LINE]] += busy - r[s.BOOKED]
                r[s.LINE], r[s.BOOKED] = state.word(r[s.LINE_POINTER]), busy
        elif opcode == _RTI:
            r[s.INTERRUPT_CYCLES] += cpu.processorCycles - r[s.INTERRUPTED_AT]
            r[s.INTERRUPTED_AT] = s.NEVER
        if opcode in _JUMPS and arrivals[cpu.pc]:
            return s.ARRIVED
    return s.ELAPSED


_FAR = {
    "abs": MPU.AbsoluteAddr,
    "abx": MPU.AbsoluteXAddr,
    "aby": MPU.AbsoluteYAddr,
    "inx": MPU.IndirectXAddr,
    "iny": MPU.IndirectYAddr,
}


def _operand(cpu: Any, mode: str) -> int:
    cpu.pc += 1
    address: int = _FAR[mode](cpu)
    cpu.pc -= 1
    return address
