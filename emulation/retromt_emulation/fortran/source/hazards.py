"""What a program does that the model follows only in part, so that its user is told."""

from collections.abc import Iterator
from itertools import groupby

from retromt_emulation.fortran.source.program import MACHINE_CONSTANTS, Program, statements_of
from retromt_emulation.fortran.source.refusals import Place, at
from retromt_emulation.fortran.source.statements import Common, Equivalence, Pause
from retromt_emulation.fortran.source.types import Type
from retromt_emulation.fortran.source.units import Unit

_Layout = list[tuple[Type, int]]  # runs of words of one kind, each with its length

_OTHER_BITS = "what is stored as one type and read as another has neither the machine's bits nor its length"


def hazards(program: Program) -> list[str]:
    """One sentence for each kind."""
    found = [next(search(program), None) for search in (_overlong, _equivalences, _blocks, _pauses)]
    return [sentence for sentence in found if sentence] + list(_own_constants(program))


def _overlong(program: Program) -> Iterator[str]:
    for place in program.overlong:
        yield f"{place} runs past the last column, and the rest is ignored; a greater line length reads it"


def _equivalences(program: Program) -> Iterator[str]:
    for unit in program.units:
        for place, statement in statements_of(unit):
            if isinstance(statement, Equivalence):
                kinds = {_kind_of_word(unit.type_of(name)) for name in statement.names}
                if len(kinds) > 1:
                    joined = " and ".join(sorted(kind.value for kind in kinds))
                    yield f"{place}: EQUIVALENCE joins {joined}; {_OTHER_BITS}"


def _blocks(program: Program) -> Iterator[str]:
    longest: dict[str, tuple[Place, _Layout]] = {}
    for unit in program.units:
        places = {one.block: place for place, one in statements_of(unit) if isinstance(one, Common)}
        for block, place in places.items():
            with at(place):
                layout = _layout(unit, block)
            other_place, other = longest.setdefault(block, (place, layout))
            if not _are_alike(layout, other):
                yield f"{place}: COMMON /{block}/ holds other types than at {other_place}; {_OTHER_BITS}"
            if len(layout) > len(other):
                longest[block] = (place, layout)


def _pauses(program: Program) -> Iterator[str]:
    for unit in program.units:
        for place, statement in statements_of(unit):
            if isinstance(statement, Pause):
                yield f"{place}: PAUSE does not wait"


def _own_constants(program: Program) -> Iterator[str]:
    for name in MACHINE_CONSTANTS:
        if name in program.routines:
            yield f"the program has its own {name}; leave that out, and each machine gives its own constants"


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
