"""The fast engine: a 6502 compiled by Numba, with its registers in locals.

N and Z are kept as the values that would set them: N is bit 7 of `n`, and Z is set while `z` is 0.
Indices are unsigned, which spares Numba its test for negative ones.
"""

from typing import Any

from numba import int64 as i64
from numba import uint8 as u8
from numba import uint16 as u16

from retromt_emulation.commodore.engines import opcodes as op
from retromt_emulation.commodore.engines import state as s
from retromt_emulation.commodore.engines.compiling import compiled
from retromt_emulation.commodore.engines.operations import (
    add,
    book,
    branch,
    compare,
    left,
    pack,
    pull,
    pull_word,
    push,
    push_word,
    right,
    store,
    subtract,
    unpack,
    word,
    word_in_page,
)

_TABLE = op.TABLE


def execute(state: s.State, until: int) -> int:
    arrays = state.memory, state.write_offset, state.arrivals, state.watched, state.line_cycles
    stop: int = _compiled(*arrays, state.registers, until)
    return stop


def _execute(
    memory: Any, write_offset: Any, arrivals: Any, watched: Any, line_cycles: Any, r: Any, until: int
) -> int:
    pc, a, x, y, sp, cycles = r[s.PC], r[s.A], r[s.X], r[s.Y], r[s.SP], r[s.CYCLES]
    n, overflow, decimal, masked, z, carry = unpack(r[s.P])
    stop = s.ELAPSED
    while cycles < until and stop == s.ELAPSED:
        if cycles >= r[s.PULSE_END]:
            memory[r[s.PULSE_ADDRESS]], r[s.PULSE_END] = r[s.PULSE_HIGH], s.NEVER
        if cycles >= r[s.NEXT_TICK]:
            memory[r[s.PULSE_ADDRESS]], r[s.PULSE_END] = r[s.PULSE_LOW], r[s.NEXT_TICK] + r[s.PULSE_LENGTH]
            r[s.PENDING], r[s.NEXT_TICK] = 1, r[s.NEXT_TICK] + r[s.TICK_PERIOD]
        if r[s.PENDING] and not masked:
            r[s.PENDING], r[s.INTERRUPTED_AT] = 0, min(cycles, r[s.INTERRUPTED_AT])
            sp = push_word(memory, sp, pc)
            sp = push(memory, sp, pack(n, overflow, decimal, masked, z, carry) & ~0x10)
            masked, pc, cycles = 1, word(memory, 0xFFFE), cycles + 7
            continue
        quiet = cycles + 1 if r[s.PENDING] else min(until, r[s.NEXT_TICK], r[s.PULSE_END])
        while cycles < quiet:
            opcode = memory[u16(pc)]
            operation, mode, first = _TABLE[opcode, 0], _TABLE[opcode, 1], i64(memory[u16(pc + 1)])
            if mode == op.ZERO:
                at, pc = u16(first), pc + 2
            elif mode == op.IMPLIED:
                at, pc = u16(0), pc + 1
            elif mode == op.IMMEDIATE or mode == op.RELATIVE:
                at, pc = u16(pc + 1), pc + 2
            elif mode == op.ZERO_X:
                at, pc = u16(u8(first + x)), pc + 2
            elif mode == op.ZERO_Y:
                at, pc = u16(u8(first + y)), pc + 2
            elif mode == op.TARGET:
                at, pc = u16(word(memory, pc + 1)), pc + 3
            else:
                if mode == op.INDIRECT_Y:
                    base, index, length = word_in_page(memory, first), y, 2
                elif mode == op.INDIRECT_X:
                    base, index, length = word_in_page(memory, first + x & 0xFF), 0, 2
                else:
                    base, length = word(memory, pc + 1), 3
                    index = x if mode == op.ABSOLUTE_X else y if mode == op.ABSOLUTE_Y else 0
                at = u16(base + index)
                if watched[at]:
                    r[s.TOUCHED], stop = at, s.TOUCHING
                    break
                pc += length
                cycles += _TABLE[opcode, 3] & (base & 0xFF) + index >> 8
            cycles += _TABLE[opcode, 2]

            if operation == op.LDA:
                a = n = z = i64(memory[at])
            elif operation == op.LDX:
                x = n = z = i64(memory[at])
            elif operation == op.LDY:
                y = n = z = i64(memory[at])
            elif operation == op.STA:
                store(memory, write_offset, at, a)
            elif operation == op.STX:
                store(memory, write_offset, at, x)
            elif operation == op.STY:
                store(memory, write_offset, at, y)
            elif operation == op.ORA:
                a = n = z = a | memory[at]
            elif operation == op.AND:
                a = n = z = a & memory[at]
            elif operation == op.EOR:
                a = n = z = a ^ memory[at]
            elif operation == op.ADC:
                a, n, z, carry, overflow = add(a, i64(memory[at]), carry, decimal)
            elif operation == op.SBC:
                a, n, z, carry, overflow = subtract(a, i64(memory[at]), carry, decimal)
            elif operation == op.CMP:
                n, z, carry = compare(a, i64(memory[at]))
            elif operation == op.CPX:
                n, z, carry = compare(x, i64(memory[at]))
            elif operation == op.CPY:
                n, z, carry = compare(y, i64(memory[at]))
            elif operation == op.BIT:
                n = i64(memory[at])
                z, overflow = a & n, n >> 6 & 1
            elif operation == op.ASL:
                n, z, carry = left(i64(memory[at]), 0)
                store(memory, write_offset, at, n)
            elif operation == op.ROL:
                n, z, carry = left(i64(memory[at]), carry)
                store(memory, write_offset, at, n)
            elif operation == op.LSR:
                n, z, carry = right(i64(memory[at]), 0)
                store(memory, write_offset, at, n)
            elif operation == op.ROR:
                n, z, carry = right(i64(memory[at]), carry)
                store(memory, write_offset, at, n)
            elif operation == op.INC:
                n = z = memory[at] + 1 & 0xFF
                store(memory, write_offset, at, n)
            elif operation == op.DEC:
                n = z = memory[at] - 1 & 0xFF
                store(memory, write_offset, at, n)
            elif operation == op.ASL_A:
                n, z, carry = left(a, 0)
                a = n
            elif operation == op.ROL_A:
                n, z, carry = left(a, carry)
                a = n
            elif operation == op.LSR_A:
                n, z, carry = right(a, 0)
                a = n
            elif operation == op.ROR_A:
                n, z, carry = right(a, carry)
                a = n
            elif operation == op.BPL:
                if n < 0x80:
                    pc, cycles = branch(pc, i64(memory[at]), cycles)
            elif operation == op.BMI:
                if n >= 0x80:
                    pc, cycles = branch(pc, i64(memory[at]), cycles)
            elif operation == op.BVC:
                if not overflow:
                    pc, cycles = branch(pc, i64(memory[at]), cycles)
            elif operation == op.BVS:
                if overflow:
                    pc, cycles = branch(pc, i64(memory[at]), cycles)
            elif operation == op.BCC:
                if not carry:
                    pc, cycles = branch(pc, i64(memory[at]), cycles)
            elif operation == op.BCS:
                if carry:
                    pc, cycles = branch(pc, i64(memory[at]), cycles)
            elif operation == op.BNE:
                if z:
                    pc, cycles = branch(pc, i64(memory[at]), cycles)
            elif operation == op.BEQ:
                if not z:
                    pc, cycles = branch(pc, i64(memory[at]), cycles)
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
                pc = i64(at)
                if arrivals[at]:
                    stop = s.ARRIVED
                    break
            elif operation == op.JMP_INDIRECT:
                pc = word_in_page(memory, i64(at))
                if arrivals[u16(pc)]:
                    stop = s.ARRIVED
                    break
            elif operation == op.JSR:
                sp, pc = push_word(memory, sp, pc - 1), i64(at)
                book(memory, line_cycles, r, cycles)
                if arrivals[at]:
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
                masked, pc = 1, word(memory, 0xFFFE)
            elif operation == op.RTI:
                sp, flags = pull(memory, sp)
                n, overflow, decimal, masked, z, carry = unpack(flags)
                sp, pc = pull_word(memory, sp)
                if r[s.INTERRUPTED_AT] != s.NEVER:
                    r[s.INTERRUPT_CYCLES] += cycles - r[s.INTERRUPTED_AT]
                    r[s.INTERRUPTED_AT] = s.NEVER
            elif operation == op.UNDOCUMENTED:
                pc, stop = pc - 1, s.ILLEGAL
                break
    r[s.PC], r[s.A], r[s.X], r[s.Y], r[s.SP], r[s.CYCLES] = pc & 0xFFFF, a, x, y, sp, cycles
    r[s.P] = pack(n, overflow, decimal, masked, z, carry)
    return stop


_compiled = compiled(_execute, "i8(u1[::1], u4[::1], u1[::1], u1[::1], i8[::1], i8[::1], i8)")
