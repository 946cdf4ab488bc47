"""The fast engine: a 6502 compiled by Numba, with its registers in locals.

N and Z are kept as the values that would set them: N is bit 7 of `n`, and Z is set while `z` is 0.
Indices are unsigned, which spares Numba its test for negative ones.
"""

from typing import Any

from numba import int64 as i64, uint8 as u8, uint16 as u16

from retromt_emulation.commodore.engines import opcodes as op, state as s
from retromt_emulation.commodore.engines.compiling import compiled
from retromt_emulation.commodore.engines.operations import (
    add,
    book,
    branch,
    compare,
    pack,
    pull,
    pull_word,
    push,
    push_word,
    shift_left,
    shift_right,
    store,
    subtract,
    unpack,
    word,
    word_in_page,
)
from retromt_emulation.commodore.processor import BREAK_FLAG, INTERRUPT_VECTOR

_TABLE = op.TABLE
_CYCLES_TO_ENTER_INTERRUPT = 7


def execute(state: s.State, until: int) -> int:
    arrays = state.memory, state.write_offset, state.arrivals, state.watched, state.line_cycles
    stop: int = _compiled(*arrays, state.registers, until)
    return stop


def _execute(
    memory: Any, write_offset: Any, arrivals: Any, watched: Any, line_cycles: Any, registers: Any, until: int
) -> int:
    pc = registers[s.PC]
    a = registers[s.A]
    x = registers[s.X]
    y = registers[s.Y]
    sp = registers[s.SP]
    cycles = registers[s.CYCLES]
    n, overflow, decimal, masked, z, carry = unpack(registers[s.P])
    stop = s.ELAPSED
    while cycles < until and stop == s.ELAPSED:
        if cycles >= registers[s.PULSE_END]:
            memory[registers[s.PULSE_ADDRESS]] = registers[s.PULSE_HIGH]
            registers[s.PULSE_END] = s.NEVER
        if cycles >= registers[s.NEXT_TICK]:
            memory[registers[s.PULSE_ADDRESS]] = registers[s.PULSE_LOW]
            registers[s.PULSE_END] = registers[s.NEXT_TICK] + registers[s.PULSE_LENGTH]
            registers[s.PENDING] = 1
            registers[s.NEXT_TICK] += registers[s.TICK_PERIOD]
        if registers[s.PENDING] and not masked:
            registers[s.PENDING] = 0
            registers[s.INTERRUPTED_AT] = min(cycles, registers[s.INTERRUPTED_AT])
            sp = push_word(memory, sp, pc)
            sp = push(memory, sp, pack(n, overflow, decimal, masked, z, carry) & ~BREAK_FLAG)
            masked = 1
            pc = word(memory, INTERRUPT_VECTOR)
            cycles += _CYCLES_TO_ENTER_INTERRUPT
            continue
        if registers[s.PENDING]:
            next_event = cycles + 1  # any instruction may lift the mask
        else:
            next_event = min(until, registers[s.NEXT_TICK], registers[s.PULSE_END])
        while cycles < next_event:
            opcode = memory[u16(pc)]
            operation = _TABLE[opcode, op.OPERATION]
            mode = _TABLE[opcode, op.MODE]
            next_byte = i64(memory[u16(pc + 1)])
            if mode == op.ZERO:
                address, pc = u16(next_byte), pc + 2
            elif mode == op.IMPLIED:
                address, pc = u16(0), pc + 1
            elif mode == op.IMMEDIATE or mode == op.RELATIVE:
                address, pc = u16(pc + 1), pc + 2
            elif mode == op.ZERO_X:
                address, pc = u16(u8(next_byte + x)), pc + 2
            elif mode == op.ZERO_Y:
                address, pc = u16(u8(next_byte + y)), pc + 2
            elif mode == op.TARGET:
                address, pc = u16(word(memory, pc + 1)), pc + 3
            else:
                if mode == op.INDIRECT_Y:
                    base, index, length = word_in_page(memory, next_byte), y, 2
                elif mode == op.INDIRECT_X:
                    base, index, length = word_in_page(memory, next_byte + x & 0xFF), 0, 2
                else:
                    base, length = word(memory, pc + 1), 3
                    index = x if mode == op.ABSOLUTE_X else y if mode == op.ABSOLUTE_Y else 0
                address = u16(base + index)
                if watched[address]:
                    registers[s.TOUCHED], stop = address, s.TOUCHING
                    break
                pc += length
                crossed = ((base & 0xFF) + index) >> 8
                cycles += _TABLE[opcode, op.CROSSING_CYCLES] & crossed
            cycles += _TABLE[opcode, op.CYCLES]

            if operation == op.LDA:
                a = n = z = i64(memory[address])
            elif operation == op.LDX:
                x = n = z = i64(memory[address])
            elif operation == op.LDY:
                y = n = z = i64(memory[address])
            elif operation == op.STA:
                store(memory, write_offset, address, a)
            elif operation == op.STX:
                store(memory, write_offset, address, x)
            elif operation == op.STY:
                store(memory, write_offset, address, y)
            elif operation == op.ORA:
                a = n = z = a | memory[address]
            elif operation == op.AND:
                a = n = z = a & memory[address]
            elif operation == op.EOR:
                a = n = z = a ^ memory[address]
            elif operation == op.ADC:
                a, n, z, carry, overflow = add(a, i64(memory[address]), carry, decimal)
            elif operation == op.SBC:
                a, n, z, carry, overflow = subtract(a, i64(memory[address]), carry, decimal)
            elif operation == op.CMP:
                n, z, carry = compare(a, i64(memory[address]))
            elif operation == op.CPX:
                n, z, carry = compare(x, i64(memory[address]))
            elif operation == op.CPY:
                n, z, carry = compare(y, i64(memory[address]))
            elif operation == op.BIT:
                n = i64(memory[address])
                z, overflow = a & n, n >> 6 & 1
            elif operation == op.ASL:
                n, z, carry = shift_left(i64(memory[address]), 0)
                store(memory, write_offset, address, n)
            elif operation == op.ROL:
                n, z, carry = shift_left(i64(memory[address]), carry)
                store(memory, write_offset, address, n)
            elif operation == op.LSR:
                n, z, carry = shift_right(i64(memory[address]), 0)
                store(memory, write_offset, address, n)
            elif operation == op.ROR:
                n, z, carry = shift_right(i64(memory[address]), carry)
                store(memory, write_offset, address, n)
            elif operation == op.INC:
                n = z = memory[address] + 1 & 0xFF
                store(memory, write_offset, address, n)
            elif operation == op.DEC:
                n = z = memory[address] - 1 & 0xFF
                store(memory, write_offset, address, n)
            elif operation == op.ASL_A:
                n, z, carry = shift_left(a, 0)
                a = n
            elif operation == op.ROL_A:
                n, z, carry = shift_left(a, carry)
                a = n
            elif operation == op.LSR_A:
                n, z, carry = shift_right(a, 0)
                a = n
            elif operation == op.ROR_A:
                n, z, carry = shift_right(a, carry)
                a = n
            elif operation == op.BPL:
                if n < 0x80:
                    pc, cycles = branch(pc, i64(memory[address]), cycles)
            elif operation == op.BMI:
                if n >= 0x80:
                    pc, cycles = branch(pc, i64(memory[address]), cycles)
            elif operation == op.BVC:
                if not overflow:
                    pc, cycles = branch(pc, i64(memory[address]), cycles)
            elif operation == op.BVS:
                if overflow:
                    pc, cycles = branch(pc, i64(memory[address]), cycles)
            elif operation == op.BCC:
                if not carry:
                    pc, cycles = branch(pc, i64(memory[address]), cycles)
            elif operation == op.BCS:
                if carry:
                    pc, cycles = branch(pc, i64(memory[address]), cycles)
            elif operation == op.BNE:
                if z:
                    pc, cycles = branch(pc, i64(memory[address]), cycles)
            elif operation == op.BEQ:
                if not z:
                    pc, cycles = branch(pc, i64(memory[address]), cycles)
            elif operation == op.TAX:
                x = n = z = a
            elif operation == op.TXA:
                a = n = z = x
            elif operation == op.TAY:
                y = n = z = a
            elif operation == op.TYA:
                a = n = z = y
            elif operation == op.TSX:
                x = n = z = sp
            elif operation == op.TXS:
                sp = x
            elif operation == op.INX:
                x = n = z = x + 1 & 0xFF
            elif operation == op.DEX:
                x = n = z = x - 1 & 0xFF
            elif operation == op.INY:
                y = n = z = y + 1 & 0xFF
            elif operation == op.DEY:
                y = n = z = y - 1 & 0xFF
            elif operation == op.CLC:
                carry = 0
            elif operation == op.SEC:
                carry = 1
            elif operation == op.CLI:
                masked = 0
            elif operation == op.SEI:
                masked = 1
            elif operation == op.CLV:
                overflow = 0
            elif operation == op.CLD:
                decimal = 0
            elif operation == op.SED:
                decimal = 1
            elif operation == op.PHA:
                sp = push(memory, sp, a)
            elif operation == op.PHP:
                sp = push(memory, sp, pack(n, overflow, decimal, masked, z, carry))
            elif operation == op.PLA:
                sp, a = pull(memory, sp)
                n = z = a
            elif operation == op.PLP:
                sp, flags = pull(memory, sp)
                n, overflow, decimal, masked, z, carry = unpack(flags)
            elif operation == op.JMP:
                pc = i64(address)
                if arrivals[address]:
                    stop = s.ARRIVED
                    break
            elif operation == op.JMP_INDIRECT:
                pc = word_in_page(memory, i64(address))
                if arrivals[u16(pc)]:
                    stop = s.ARRIVED
                    break
            elif operation == op.JSR:
                sp, pc = push_word(memory, sp, pc - 1), i64(address)
                book(memory, line_cycles, registers, cycles)
                if arrivals[address]:
                    stop = s.ARRIVED
                    break
            elif operation == op.RTS:
                sp, pc = pull_word(memory, sp)
                pc += 1
                if arrivals[u16(pc)]:
                    stop = s.ARRIVED
                    break
            elif operation == op.BRK:
                sp = push_word(memory, sp, pc + 1)
                sp = push(memory, sp, pack(n, overflow, decimal, masked, z, carry))
                masked, pc = 1, word(memory, INTERRUPT_VECTOR)
            elif operation == op.RTI:
                sp, flags = pull(memory, sp)
                n, overflow, decimal, masked, z, carry = unpack(flags)
                sp, pc = pull_word(memory, sp)
                if registers[s.INTERRUPTED_AT] != s.NEVER:
                    registers[s.INTERRUPT_CYCLES] += cycles - registers[s.INTERRUPTED_AT]
                    registers[s.INTERRUPTED_AT] = s.NEVER
            elif operation == op.UNDOCUMENTED:
                pc, stop = pc - 1, s.ILLEGAL
                break
    registers[s.PC] = pc & 0xFFFF
    registers[s.A] = a
    registers[s.X] = x
    registers[s.Y] = y
    registers[s.SP] = sp
    registers[s.CYCLES] = cycles
    registers[s.P] = pack(n, overflow, decimal, masked, z, carry)
    return stop


_compiled = compiled(_execute, "i8(u1[::1], u4[::1], u1[::1], u1[::1], i8[::1], i8[::1], i8)")
