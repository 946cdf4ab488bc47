"""A whole program: its units, and the routines that they ask of each other."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from retromt_emulation.errors import BadProgramError
from retromt_emulation.fortran.source.cards import CARD_COLUMNS, CardReader
from retromt_emulation.fortran.source.expressions import references
from retromt_emulation.fortran.source.intrinsics import CUSTOMARY, CUSTOMARY_SUBROUTINES, STANDARD, Intrinsic
from retromt_emulation.fortran.source.refusals import Place
from retromt_emulation.fortran.source.statements import Call, LogicalIf, Statement
from retromt_emulation.fortran.source.units import Unit, read_units

MACHINE_CONSTANTS = ("R1MACH", "D1MACH", "I1MACH", "SPMPAR", "DPMPAR")  # the PORT library's, and MINPACK's
SUPPLIED = (*MACHINE_CONSTANTS, "SECOND", "ETIME", "DTIME")  # as a computing centre had them


class Use(NamedTuple):
    """Of an external routine."""

    name: str
    place: Place
    is_function: bool


@dataclass(frozen=True, eq=False)
class Program:
    units: Sequence[Unit]
    overlong: Sequence[Place] = ()  # lines that seem to hold Fortran past the last column
    files: Sequence[Path] = ()  # that it was read from, the included ones too

    @cached_property
    def routines(self) -> frozenset[str]:
        """The names of those that it defines."""
        return frozenset(header.name for unit in self.units for header in unit.headers if header.is_routine)

    @cached_property
    def lacking(self) -> list[Use]:
        """The first use of each routine that it does not define."""
        first_uses: dict[str, Use] = {}
        for unit in self.units:
            for use in self.uses(unit):
                if use.name not in self.routines and not unit.is_dummy(use.name):
                    first_uses.setdefault(use.name, use)
        return list(first_uses.values())

    def intrinsic(self, unit: Unit, name: str) -> Intrinsic | None:
        """That which a function's name means in this unit, if any."""
        if name in unit.externals or name in unit.statement_functions or unit.is_dummy(name):
            return None
        is_own = name in self.routines and name not in unit.intrinsics
        return STANDARD.get(name) or (None if is_own else CUSTOMARY.get(name))

    def is_customary(self, unit: Unit, subroutine: str) -> bool:
        """Whether it is one that the compiler brings."""
        is_own = subroutine in self.routines or unit.is_dummy(subroutine)
        return subroutine in CUSTOMARY_SUBROUTINES and not is_own

    def uses(self, unit: Unit) -> Iterator[Use]:
        for place, statement in statements_of(unit):
            if isinstance(statement, Call) and not self.is_customary(unit, statement.name):
                yield Use(statement.name, place, is_function=False)
            for reference in references(statement):
                name = reference.name
                is_local = name in unit.bounds or name in unit.statement_functions
                if not is_local and not self.intrinsic(unit, name):
                    yield Use(name, place, is_function=True)

    def undeclared_externals(self, unit: Unit) -> list[str]:
        """Left so, gfortran would take one such as GAMMA or RAND for an intrinsic of its own."""
        own_names = {header.name for header in unit.headers}
        return sorted({use.name for use in self.uses(unit)} - unit.externals - own_names)


def statements_of(unit: Unit) -> Iterator[tuple[Place, Statement]]:
    """That which a logical IF governs is among them."""
    for line in unit.lines:
        for statement in line.statements:
            yield line.card.place, statement
            if isinstance(statement, LogicalIf):
                yield line.card.place, statement.then


def read_program(files: Sequence[Path], *, line_length: int = CARD_COLUMNS) -> Program:
    """Read Fortran 77 in fixed form. Raises BadProgramError, which names the construct and its line."""
    reader = CardReader(line_length)
    try:
        units = [unit for file in files for unit in read_units(reader.read(file), file)]
    except BadProgramError as refusal:
        if not reader.overlong:
            raise
        raise BadProgramError(f"{refusal} ({reader.overlong[0]} runs past column {line_length})") from None
    program = Program(units, reader.overlong, reader.files)
    _check_units(program, files)
    _check_uses(program)
    return program


def _check_units(program: Program, files: Sequence[Path]) -> None:
    starts = [unit.lines[0].card.place for unit in program.units if unit.is_main]
    if not starts:
        raise BadProgramError(f"there is no main program in {', '.join(file.name for file in files)}")
    if len(starts) > 1:
        raise BadProgramError(f"there are two main programs: at {starts[0]}, and at {starts[1]}")
    defined: dict[str, Place] = {}
    for unit in program.units:
        place = unit.lines[0].card.place
        for name in (header.name for header in unit.headers if header.is_routine):
            if name in defined:
                raise BadProgramError(f"{name} is defined twice: at {defined[name]}, and at {place}")
            defined[name] = place


def _check_uses(program: Program) -> None:
    missing = [use for use in program.lacking if use.name not in SUPPLIED]
    if not missing:
        return
    first, *others = missing
    kind = "array, no intrinsic function" if first.is_function else "subroutine"
    more = f"; the same holds for {', '.join(use.name for use in others)}" if others else ""
    raise BadProgramError(
        f"{first.place}: {first.name} is no {kind} of Fortran 77, and none of the files defines it{more}"
    )
