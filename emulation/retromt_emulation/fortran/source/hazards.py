"""What a program does that the model follows only in part, so that its user is told."""

from collections.abc import Iterator

from retromt_emulation.fortran.source import sharing
from retromt_emulation.fortran.source.expressions import Constant
from retromt_emulation.fortran.source.program import MACHINE_CONSTANTS, Program, statements_of
from retromt_emulation.fortran.source.squeezing import bytes_of
from retromt_emulation.fortran.source.statements import Pause
from retromt_emulation.fortran.source.types import Type

_OTHER_BITS = "what is stored as one type and read as another has neither the machine's bits nor its length"
_FEWEST_CHARACTERS = 4  # in a word


def hazards(program: Program) -> list[str]:
    """One sentence for each kind."""
    first_of_each = [next(search(program), None) for search in (_overlong, _long_texts, _pauses)]
    return [*filter(None, first_of_each), *_shared_storage(program), *_own_constants(program)]


def _overlong(program: Program) -> Iterator[str]:
    for place in program.overlong:
        yield f"{place} runs past the last column, and the rest is ignored; a greater line length reads it"


def _shared_storage(program: Program) -> Iterator[str]:
    for search in (sharing.by_equivalence, sharing.by_common, sharing.by_arguments):
        if shared := next(search(program), None):
            yield f"{shared.place}: {shared.what}; {_OTHER_BITS}"


def _long_texts(program: Program) -> Iterator[str]:
    for unit in program.units:
        for place, call in sharing.calls_of(unit):
            texts = [
                one for one in call.arguments if isinstance(one, Constant) and one.type is Type.HOLLERITH
            ]
            if any(len(bytes_of(one.text)) > _FEWEST_CHARACTERS for one in texts):
                yield (
                    f"{place}: a Hollerith argument fills words of 4, 8 or 16 characters, according to the run; "
                    "a FORMAT that counts on one of these garbles it in the others"
                )


def _pauses(program: Program) -> Iterator[str]:
    for unit in program.units:
        for place, statement in statements_of(unit):
            if isinstance(statement, Pause):
                yield f"{place}: PAUSE does not wait"


def _own_constants(program: Program) -> Iterator[str]:
    for name in MACHINE_CONSTANTS:
        if name in program.routines:
            yield f"the program has its own {name}; leave that out, and each machine gives its own constants"
