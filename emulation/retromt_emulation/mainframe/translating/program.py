"""A whole program."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from retromt_emulation.fortran.source.cards import Card
from retromt_emulation.fortran.source.expressions import Reference
from retromt_emulation.fortran.source.intrinsics import CUSTOMARY, STANDARD, fewest_arguments
from retromt_emulation.fortran.source.program import Program
from retromt_emulation.fortran.source.refusals import Place, at
from retromt_emulation.fortran.source.statements import Assignment, Executable, Header
from retromt_emulation.fortran.source.supplied import completed, written_unit
from retromt_emulation.fortran.source.types import Type
from retromt_emulation.fortran.source.units import Line, Unit
from retromt_emulation.fortran.source.writing import written
from retromt_emulation.mainframe.machine import Machine
from retromt_emulation.mainframe.translating.context import Context
from retromt_emulation.mainframe.translating.executables import executable_code, loop_state
from retromt_emulation.mainframe.translating.expressions import stand_in_for
from retromt_emulation.mainframe.translating.specifications import implicit_code, specification_code
from retromt_emulation.mainframe.translating.subscripts import subscript_functions


@dataclass(frozen=True, slots=True)
class Translation:
    text: str
    places: list[Place]  # of the statements, which are numbered from 1


def translate(program: Program, machine: Machine, uncounted: Collection[Unit] = ()) -> Translation:
    """Raises BadProgramError, which names what cannot be modelled and its line."""
    whole = completed(program, machine.numbers_in_use)
    whole = replace(whole, units=[*whole.units, *_stand_ins(whole)])
    places: list[Place] = []
    texts: list[str] = []
    for unit in whole.units:
        first = Context(machine, whole, unit, len(places) + 1, is_counted=unit not in uncounted)
        places += [line.card.place for line in unit.lines]
        texts += _unit(first)
    return Translation("".join(texts), places)


def _unit(first: Context) -> Iterator[str]:
    """Given the context of its first statement."""
    unit = first.unit
    lines = list(zip(unit.lines, _contexts(first), strict=True))
    if isinstance(unit.lines[0].statements[0], Header):
        header, context = lines.pop(0)
        yield _line(context, header)
    states = [loop_state(context, statement) for line, context in lines for statement in line.statements]
    yield _added(
        unit.lines[0],
        "USE rt__interface",
        implicit_code(first),
        *(f"EXTERNAL {name}" for name in first.program.undeclared_externals(unit)),
        *(f"TYPE(rt__loop) {state}" for state in states if state),
    )
    for line, context in lines:
        if line is unit.first_to_run and unit.headers and unit.headers[0].is_routine:
            yield _added(line, f"CALL rt__enter({context.site()})")
        yield _line(context, line)


def _contexts(first: Context) -> Iterator[Context]:
    """One for each line."""
    of_subscripts = subscript_functions(first.unit)
    for number, line in enumerate(first.unit.lines, first.statement):
        match line.statements:
            case [Assignment(Reference(name))] if name in of_subscripts:
                yield replace(first, statement=number, is_subscript=True)
            case _:
                yield replace(first, statement=number)


def _line(context: Context, line: Line) -> str:
    codes: list[str] = []
    with at(line.card.place):
        for statement in line.statements:
            if isinstance(statement, Executable):
                codes += executable_code(context, statement)
            else:
                codes += specification_code(context, statement)
    return written(line.card, codes)


def _added(before: Line, *statements: str) -> str:
    return written(Card(before.card.place, label="", text=""), statements)


def _stand_ins(program: Program) -> Iterator[Unit]:
    """A routine for each intrinsic function that may be passed as an argument."""
    known = STANDARD | CUSTOMARY
    for name in sorted({name for unit in program.units for name in unit.intrinsics} & known.keys()):
        intrinsic = known[name]
        gives_a_part = intrinsic.generic in ("ABS", "AIMAG", "REAL")
        usual = {"INT": Type.INTEGER, "DPROD": Type.DOUBLE}.get(intrinsic.generic)
        gives = intrinsic.gives or usual or (intrinsic.takes.part if gives_a_part else intrinsic.takes)
        if gives is Type.CHARACTER:
            continue
        dummies = ",".join("AB"[: fewest_arguments(intrinsic.generic)])
        length = "*(*)" if intrinsic.takes is Type.CHARACTER else ""
        statements = [
            f"{gives.value} FUNCTION {stand_in_for(name)}({dummies})",
            f"INTRINSIC {name}",
            f"{intrinsic.takes.value}{length} {dummies}",
            f"{stand_in_for(name)} = {name}({dummies})",
            "END",
        ]
        yield written_unit(name, statements)
