"""One routine of the generated engine, while it is being written.

Every routine takes the 6502's registers as its arguments, and ends by jumping to another with them. No routine
calls one and waits, so the registers stay in this computer's own from the start of a run to its end.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from llvmlite import ir

from retromt_emulation.commodore.engines.fast.values import INTEGER, Number, Value, raw, truth
from retromt_emulation.commodore.engines.state import LAYOUT, offset_of

REGISTERS = ("left", "a", "x", "y", "nz", "carry", "sp", "overflow", "pc")
STATE_POINTER = ir.IntType(8).as_pointer()
SIGNATURE = ir.FunctionType(INTEGER, [STATE_POINTER, *[INTEGER] * len(REGISTERS)])  # returns why it stopped
CONVENTION = "preserve_nonecc"  # on x86-64 and ARM64 it passes all ten arguments in registers

_RARE = [1, 2000]  # the odds of a branch that the compiler should lay out of the way


def declare(module: ir.Module, name: str) -> ir.Function:
    """The routine of that name, written or still to be written."""
    if name not in module.globals:
        function = ir.Function(module, SIGNATURE, name)
        function.calling_convention = CONVENTION
        function.linkage = "internal"
        function.attributes.add("nounwind")
        function.attributes.add("noinline")
    return module.globals[name]


def declare_table(module: ir.Module, name: str, routines: Sequence[str | None]) -> None:
    """Routines by number, with None for a gap."""
    pointer = SIGNATURE.as_pointer()
    entries = [declare(module, routine) if routine else pointer(None) for routine in routines]
    table = ir.GlobalVariable(module, ir.ArrayType(pointer, len(entries)), name)
    table.initializer = table.value_type(entries)
    table.linkage = "internal"
    table.global_constant = True


class Part:
    """An array of the state. Indexing it writes a load, and assigning to an element writes a store."""

    def __init__(self, builder: ir.IRBuilder, state: Any, name: str) -> None:
        self._builder = builder
        self._state = state
        self._offset = offset_of(name)
        self._element = ir.IntType(8 * LAYOUT[name].base.itemsize)

    def __getitem__(self, index: Number) -> Value:
        loaded = self._builder.load(self._pointer(index))
        return Value(self._builder, self._builder.zext(loaded, INTEGER))

    def __setitem__(self, index: Number, value: Number) -> None:
        self._builder.store(self._builder.trunc(raw(value), self._element), self._pointer(index))

    def _pointer(self, index: Number) -> Any:
        start = self._builder.gep(self._state, [INTEGER(self._offset)], inbounds=True)
        elements = self._builder.bitcast(start, self._element.as_pointer())
        return self._builder.gep(elements, [raw(index)], inbounds=True)


class Routine:
    """Assigning to a register here writes no code: it only says which value the register holds from now on."""

    left: Number  # cycles until the next event
    a: Number
    x: Number
    y: Number
    nz: Number  # Z is set if its low byte is zero, and N if its bit 7 or 8 is set
    carry: Number  # 0 or 1
    sp: Number
    overflow: Number  # V is its bit 7
    pc: Number

    def __init__(self, function: ir.Function) -> None:
        self.module = function.module
        self.builder = ir.IRBuilder(function.append_basic_block())
        self.state, *arguments = function.args
        self.arguments = [Value(self.builder, argument) for argument in arguments]
        self.memory = Part(self.builder, self.state, "memory")
        self.write_offset = Part(self.builder, self.state, "write_offset")
        self.arrivals = Part(self.builder, self.state, "arrivals")
        self.watched = Part(self.builder, self.state, "watched")
        self.line_cycles = Part(self.builder, self.state, "line_cycles")
        self.stored = Part(self.builder, self.state, "registers")
        self.scratch = Part(self.builder, self.state, "scratch")

    def registers(self) -> dict[str, Number]:
        return {name: getattr(self, name) for name in REGISTERS}

    def set_registers(self, values: Mapping[str, Number]) -> None:
        for name in REGISTERS:
            setattr(self, name, values[name])

    @contextmanager
    def when(self, condition: Number, rare: bool = False) -> Iterator[None]:
        """A block that runs only then. What it does to the registers counts only if it ends in a jump."""
        inside = self.builder.append_basic_block()
        after = self.builder.append_basic_block()
        branch = self.builder.cbranch(truth(self.builder, condition), inside, after)
        if rare:
            branch.set_weights(_RARE)
        before = self.registers()
        self.builder.position_at_end(inside)
        yield
        if not self.has_left:
            self.builder.branch(after)
        self.builder.position_at_end(after)
        self.set_registers(before)

    @property
    def has_left(self) -> bool:
        """Whether the code at this point has ended in a jump."""
        return bool(self.builder.block.is_terminated)

    def jump(self, name: str) -> None:
        self._jump_to(declare(self.module, name))

    def jump_through(self, table: str, index: Number) -> None:
        self._jump_to(self._entry(table, index))

    def jump_if_listed(self, table: str, index: Number) -> None:
        """As `jump_through`, but at a gap it carries on."""
        entry = self._entry(table, index)
        with self.when(Value(self.builder, self.builder.ptrtoint(entry, INTEGER))):
            self._jump_to(entry)

    def call_and_return(self, name: str) -> None:
        """The way into the routines from a function of the ordinary kind."""
        self.builder.ret(self.builder.call(declare(self.module, name), self._arguments(), cconv=CONVENTION))

    def finish(self, result: Number) -> None:
        self.builder.ret(raw(result))

    def _entry(self, table: str, index: Number) -> Any:
        place = self.builder.gep(self.module.globals[table], [INTEGER(0), raw(index)], inbounds=True)
        return self.builder.load(place)

    def _jump_to(self, routine: Any) -> None:
        self.builder.ret(self.builder.call(routine, self._arguments(), cconv=CONVENTION, tail="musttail"))

    def _arguments(self) -> list[Any]:
        return [self.state, *(raw(value) for value in self.registers().values())]
