"""What the translation of one statement needs to know."""

from dataclasses import dataclass

from retromt_emulation.fortran.formats import Format
from retromt_emulation.fortran.source.program import Program
from retromt_emulation.fortran.source.types import Type, floating
from retromt_emulation.fortran.source.units import Unit
from retromt_emulation.mainframe.machine import Machine
from retromt_emulation.mainframe.report import site

_DECLARED = {
    Type.REAL: "REAL(8)",
    Type.DOUBLE: "REAL(16)",
    Type.COMPLEX: "COMPLEX(8)",
    Type.DOUBLE_COMPLEX: "COMPLEX(16)",
}


@dataclass(frozen=True, slots=True)
class Context:
    machine: Machine
    program: Program
    unit: Unit
    statement: int  # its number in the whole program
    is_counted: bool
    is_subscript: bool = False  # then its arithmetic is part of an operation's overhead, and is not counted

    def held_as(self, declared: Type) -> Type:
        """The type that stands for a declared one on this machine."""
        if declared.is_floating and self.machine.is_promoted:
            return floating(is_double=True, is_complex=declared.is_complex)
        return declared

    def type_of(self, name: str) -> Type:
        return self.held_as(self.unit.type_of(name))

    def spelled(self, declared: Type) -> str:
        """In a declaration. `runtime/storage.h` says what these types hold."""
        return _DECLARED.get(self.held_as(declared), declared.value)

    def format_of(self, held: Type) -> Format:
        numbers = self.machine.numbers
        return numbers.double if held.is_double else numbers.real

    def site(self, held: Type = Type.INTEGER, is_constant: bool = False) -> str:
        """A compiler would have worked out a constant beforehand, so that is not counted."""
        is_counted = self.is_counted and not self.is_subscript and not is_constant
        return str(site(self.statement, held.is_double, is_counted))
