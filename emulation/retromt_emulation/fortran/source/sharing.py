"""Where a program uses the same storage as different types."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from retromt_emulation.fortran.source.expressions import Constant, Expression, Name, Reference, references
from retromt_emulation.fortran.source.program import Program, statements_of
from retromt_emulation.fortran.source.refusals import Place, at
from retromt_emulation.fortran.source.statements import Call, Common, Equivalence
from retromt_emulation.fortran.source.types import Type
from retromt_emulation.fortran.source.units import Unit

_Layout = list[tuple[Type, int]]  # runs of words of one kind, each with its length


class Shared(NamedTuple):
    place: Place
    what: str
    kinds: frozenset[Type]


def by_equivalence(program: Program) -> Iterator[Shared]:
    for unit in program.units:
        for place, statement in statements_of(unit):
            if isinstance(statement, Equivalence):
                kinds = frozenset(_kind_of_word(unit.type_of(name)) for name in statement.names)
                if len(kinds) > 1:
                    joined = " and ".join(sorted(kind.value for kind in kinds))
                    yield Shared(place, f"EQUIVALENCE joins {joined}", kinds)


def by_common(program: Program) -> Iterator[Shared]:
    longest: dict[str, tuple[Place, _Layout]] = {}
    for unit in program.units:
        places = {one.block: place for place, one in statements_of(unit) if isinstance(one, Common)}
        for block, place in places.items():
            with at(place):
                layout = _layout(unit, block)
            other_place, other = longest.setdefault(block, (place, layout))
            if not _are_alike(layout, other):
                kinds = frozenset(kind for kind, _ in layout + other)
                yield Shared(place, f"COMMON /{block}/ holds other types than at {other_place}", kinds)
            if len(layout) > len(other):
                longest[block] = (place, layout)


def by_arguments(program: Program) -> Iterator[Shared]:
    """Of variables and constants, in calls of the routines that the program defines."""
    callees = {header.name: (unit, header) for unit in program.units for header in unit.headers}
    for unit in program.units:
        for place, call in calls_of(unit):
            if call.name not in callees or unit.is_dummy(call.name):
                continue
            callee, header = callees[call.name]
            for argument, dummy in zip(call.arguments, header.dummies, strict=False):
                given = _type_of_data(unit, argument)
                if given and given.is_number and dummy != "*" and dummy not in callee.externals:
                    taken = callee.type_of(dummy)
                    kinds = frozenset(map(_kind_of_word, (given, taken)))
                    if len(kinds) > 1:
                        yield Shared(
                            place, f"{call.name} gets {given.value} for its {taken.value} {dummy}", kinds
                        )


def calls_of(unit: Unit) -> Iterator[tuple[Place, Call | Reference]]:
    """Of subroutines and functions. One in a logical IF may come twice."""
    for place, statement in statements_of(unit):
        if isinstance(statement, Call):
            yield place, statement
        for reference in references(statement):
            if reference.name not in unit.bounds and reference.name not in unit.statement_functions:
                yield place, reference


def _type_of_data(unit: Unit, argument: Expression | str) -> Type | None:
    match argument:
        case Constant(declared):
            return declared
        case Name(name) if name not in unit.externals | unit.intrinsics:
            return unit.type_of(name)
        case Reference(name) if name in unit.bounds:
            return unit.type_of(name)
    return None


def _kind_of_word(declared: Type) -> Type:
    return Type.INTEGER if declared is Type.LOGICAL else declared.part


def _layout(unit: Unit, block: str) -> _Layout:
    def kind(name: str) -> Type:
        return _kind_of_word(unit.type_of(name))

    def length(name: str) -> int:
        return unit.size_of(name) * (2 if unit.type_of(name).is_complex else 1)

    return [(word, sum(map(length, names))) for word, names in groupby(unit.blocks[block], kind)]


def _are_alike(one: _Layout, other: _Layout) -> bool:
    """As far as the shorter reaches."""
    shorter, longer = sorted((one, other), key=len)
    if not shorter:
        return True
    *runs, (last_kind, last_length) = shorter
    kind_there, length_there = longer[len(runs)]
    ends_alike = last_kind is kind_there and (last_length <= length_there or len(shorter) == len(longer))
    return runs == longer[: len(runs)] and ends_alike
