"""Cutting a ROM into regions: pieces that are entered only at the top, and that only run forwards.

Nothing tells code from data, so this guesses. A wrong guess costs only time. Data that is translated never
runs, and code that is missed runs in the interpreter.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from retromt_emulation.commodore.engines.opcodes import OPCODES, Mode, Opcode

_NEVER_RUN_ON = ("JMP", "JSR", "RTS", "RTI", "SED")  # to the next instruction within their region
_LEFT_TO_THE_INTERPRETER = ("BRK",)  # in a ROM, a zero is nearly always data
_LONGEST_RUN = 48  # instructions without an entry; the last cycles before each event are interpreted


class Instruction(NamedTuple):
    address: int
    opcode: Opcode
    target: int | None  # of a branch, a JMP or a JSR

    @property
    def following(self) -> int:
        return self.address + self.opcode.length

    @property
    def runs_on(self) -> bool:
        return self.opcode.mnemonic not in _NEVER_RUN_ON

    def onward(self) -> list[int]:
        """Where it may go on to without leaving its region."""
        places = [self.following] if self.runs_on else []
        if self.opcode.mode is Mode.RELATIVE and self.target is not None and self.target > self.address:
            places.append(self.target)
        return places

    def entries(self) -> list[int]:
        """The other places at which it is known to go on, now or after a return."""
        places = [self.following] if self.opcode.mnemonic == "JSR" else []
        if self.target is not None and self.target not in self.onward():
            places.append(self.target)
        return places


class Region(NamedTuple):
    instructions: list[Instruction]  # by rising address; the first is the entry
    most_cycles: int  # on any way through it

    @property
    def entry(self) -> int:
        return self.instructions[0].address


def rom_bytes(roms: Mapping[int, bytes]) -> dict[int, int]:
    """Each byte by its address."""
    return {start + offset: byte for start, image in roms.items() for offset, byte in enumerate(image)}


def find_regions(rom: Mapping[int, int]) -> list[Region]:
    decoded = {address: _decode(rom, address) for address in rom}
    code = {address: instruction for address, instruction in decoded.items() if instruction}
    entries = _all_entries(code, set(_likely_starts(code)))
    return [_region(code, entry, entries) for entry in sorted(entries)]


def _decode(rom: Mapping[int, int], address: int) -> Instruction | None:
    opcode = OPCODES.get(rom[address])
    if opcode is None or opcode.mnemonic in _LEFT_TO_THE_INTERPRETER:
        return None
    following = address + opcode.length
    if any(place not in rom for place in range(address, following)):
        return None
    target = None
    if opcode.mode is Mode.TARGET:
        target = rom[address + 1] | (rom[address + 2] << 8)
    elif opcode.mode is Mode.RELATIVE:
        offset = int.from_bytes([rom[address + 1]], signed=True)
        target = (following + offset) & 0xFFFF
    return Instruction(address, opcode, target)


def _likely_starts(code: Mapping[int, Instruction]) -> Iterator[int]:
    """Read straight through. What nothing runs on to can only be jumped to, perhaps through a table."""
    expected = -1  # the address after the last instruction that was read
    run = 0  # instructions since the last start; 0 after one that does not run on
    for address in sorted(code):
        if address < expected:
            continue
        if address > expected or run in (0, _LONGEST_RUN):
            yield address
            run = 0
        instruction = code[address]
        expected = instruction.following
        run = run + 1 if instruction.runs_on else 0


def _all_entries(code: Mapping[int, Instruction], starts: set[int]) -> set[int]:
    """The starts, and every entry that they lead to."""
    entries = set(starts)
    seen = set()
    waiting = list(starts)
    while waiting:
        address = waiting.pop()
        if address in code and address not in seen:
            seen.add(address)
            entries.update(code[address].entries())
            waiting += [*code[address].onward(), *code[address].entries()]
    return entries & code.keys()


def _region(code: Mapping[int, Instruction], entry: int, entries: set[int]) -> Region:
    """All that can be reached from this entry without passing another."""
    instructions = []
    most_cycles = 0
    waiting = {entry: 0}  # by address: the most cycles that can have passed on the way there
    while waiting:
        instruction = code[min(waiting)]
        cycles = waiting.pop(instruction.address) + instruction.opcode.most_cycles
        instructions.append(instruction)
        most_cycles = max(most_cycles, cycles)
        for address in instruction.onward():
            if address in code and address not in entries:
                waiting[address] = max(waiting.get(address, 0), cycles)
    return Region(instructions, most_cycles)
