"""A routine for each region of a ROM.

It starts only if it must end before the next event. Otherwise the interpreter takes over, so an interrupt comes
after the very same instruction in either.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from llvmlite import ir

from retromt_emulation.commodore.engines.fast.cpu import INTERPRET, TRANSLATED, Cpu
from retromt_emulation.commodore.engines.fast.instructions import perform
from retromt_emulation.commodore.engines.fast.interpreter import write_interpreter
from retromt_emulation.commodore.engines.fast.regions import Region, find_regions, rom_bytes
from retromt_emulation.commodore.engines.fast.routine import REGISTERS, declare, declare_table
from retromt_emulation.commodore.engines.fast.values import INTEGER, Number, Value, raw
from retromt_emulation.commodore.engines.state import Fixtures
from retromt_emulation.commodore.processor import ADDRESSES


def engine_text(fixtures: Fixtures, entrance: str) -> str:
    """The interpreter and these ROMs, if there are any, in LLVM's assembly language."""
    module = ir.Module()
    rom = rom_bytes(fixtures.roms)
    regions = find_regions(rom)
    names = {region.entry: f"at_{region.entry:04X}" for region in regions}
    if regions:
        declare_table(module, TRANSLATED, [names.get(address) for address in range(ADDRESSES)])
    write_interpreter(module, entrance, fixtures.roms)
    for region in regions:
        _Translator(module, rom, fixtures.watched, names, region).translate()
    return str(module)


class _Way(NamedTuple):
    """One way to an instruction."""

    block: Any  # llvmlite's, which has no end yet
    registers: Mapping[str, Number]


class _Translator(Cpu):
    """A Cpu that knows its code, so pc and the operands are plain integers."""

    may_be_decimal = False

    def __init__(
        self,
        module: ir.Module,
        rom: Mapping[int, int],
        watched: frozenset[int],
        names: Mapping[int, str],
        region: Region,
    ) -> None:
        super().__init__(declare(module, names[region.entry]))
        self._rom = rom
        self._ever_watched = watched
        self._names = names
        self._region = region
        self._inside = {instruction.address for instruction in region.instructions[1:]}
        self._address = region.entry  # of the instruction that is being written
        self._blocks: dict[int, Any] = {}
        self._ways: dict[int, list[_Way]] = defaultdict(list)

    def translate(self) -> None:
        self.take_arguments()
        self.pc = self._region.entry
        with self.when(self.left < self._region.most_cycles, rare=True):
            self.jump(INTERPRET)
        for instruction in self._region.instructions:
            self._address = instruction.address
            if instruction.address in self._inside:
                self._join(self._ways[instruction.address])
            perform(self, instruction.opcode)

    def code_byte(self, offset: int) -> Number:
        return self._rom[self._address + offset]

    def may_be_watched(self, first: Number, count: int) -> bool:
        if isinstance(first, Value):
            return True
        return any((address - first) % ADDRESSES < count for address in self._ever_watched)

    def go_on(self) -> None:
        if isinstance(self.pc, Value):
            super().go_on_after_jump()
        elif self.pc in self._inside and self.pc > self._address:
            self._ways[self.pc].append(_Way(self.builder.block, self.registers()))
            self.builder.branch(self._block_at(self.pc))
        else:
            self.jump(self._names.get(self.pc, INTERPRET))

    go_on_after_jump = go_on

    def _block_at(self, address: int) -> Any:
        if address not in self._blocks:
            self._blocks[address] = self.builder.append_basic_block()
        return self._blocks[address]

    def _join(self, ways: Sequence[_Way]) -> None:
        """Go to the instruction's block. Each register holds what the way that was taken left in it."""
        self.builder.position_at_end(self._block_at(self._address))
        self.set_registers({name: self._joined(name, ways) for name in REGISTERS})
        self.pc = self._address

    def _joined(self, register: str, ways: Sequence[_Way]) -> Number:
        first, *others = (way.registers[register] for way in ways)
        if all(other is first for other in others):
            return first
        joined = self.builder.phi(INTEGER)
        for way in ways:
            joined.add_incoming(raw(way.registers[register]), way.block)
        return Value(self.builder, joined)
