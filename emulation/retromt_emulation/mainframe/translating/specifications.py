"""The statements that declare."""

import string
from collections.abc import Iterator

from retromt_emulation.fortran.source.expressions import references
from retromt_emulation.fortran.source.refusals import not_fortran_77
from retromt_emulation.fortran.source.statements import (
    Common,
    Data,
    Declaration,
    Entity,
    Equivalence,
    Header,
    Implicit,
    Parameter,
    Passive,
    Procedures,
    Specification,
)
from retromt_emulation.fortran.source.types import Type
from retromt_emulation.mainframe.translating.context import Context
from retromt_emulation.mainframe.translating.data import data_code, exact_parts, spelled
from retromt_emulation.mainframe.translating.expressions import stand_in_for, value_of


def implicit_code(context: Context) -> str:
    """All of the unit's IMPLICIT statements in one, with the letters that they leave out."""
    unit = context.unit
    if unit.is_all_declared:
        return "IMPLICIT NONE"
    rules = [
        f"{context.spelled(unit.by_letter[letter])}{unit.lengths_by_letter.get(letter, '')}({letter})"
        for letter in string.ascii_uppercase
    ]
    return f"IMPLICIT {','.join(rules)}"


def specification_code(context: Context, statement: Specification) -> Iterator[str]:
    match statement:
        case Header():
            yield _header(context, statement)
        case Implicit():
            return
        case Declaration(declared, entities):
            yield f"{context.spelled(declared) if declared else 'DIMENSION'} {_entities(entities)}"
        case Common(block, entities):
            yield f"COMMON /{block}/ {_entities(entities)}"
        case Equivalence(_, text):
            yield f"EQUIVALENCE {text}"
        case Procedures("INTRINSIC", names):
            yield from _stand_ins(context, names)
        case Procedures(keyword, names):
            yield f"{keyword} {','.join(names)}"
        case Parameter():
            yield from _parameter(context, statement)
        case Data():
            yield data_code(context, statement)
        case Passive(text):
            yield text


def _header(context: Context, header: Header) -> str:
    declared = context.spelled(header.type) + header.length if header.type else ""
    dummies = f"({','.join(header.dummies)})" if header.is_routine else ""
    return f"{declared} {header.keyword} {header.name}{dummies}"


def _entities(entities: tuple[Entity, ...]) -> str:
    return ",".join(one.name + (f"({one.bounds})" if one.bounds else "") + one.length for one in entities)


def _stand_ins(context: Context, names: tuple[str, ...]) -> Iterator[str]:
    others = context.program.routines - {header.name for header in context.unit.headers}
    for name in names:
        if stand_in_for(name) in others:
            yield f"EXTERNAL {stand_in_for(name)}"


def _parameter(context: Context, parameter: Parameter) -> Iterator[str]:
    """A floating one is worked out wherever it is used, in the machine's arithmetic."""
    held = context.type_of(parameter.name)
    if parameter.name in context.unit.bounds:
        raise not_fortran_77("an array that is a PARAMETER")
    if held.is_floating:
        value_of(context, parameter.value)  # so that a fault is found at its own line
    elif held is Type.INTEGER and not _measures_text(parameter):
        yield f"PARAMETER ({parameter.name}={int(exact_parts(context, parameter.value)[0])})"
    else:
        yield f"PARAMETER ({parameter.name}={spelled(parameter.value)})"


def _measures_text(parameter: Parameter) -> bool:
    return any(reference.name in ("LEN", "ICHAR") for reference in references(parameter))
