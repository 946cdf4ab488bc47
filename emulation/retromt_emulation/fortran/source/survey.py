"""What a program asks of its surroundings."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from retromt_emulation.fortran.source.expressions import Constant, Name, Reference, Substring
from retromt_emulation.fortran.source.hazards import hazards
from retromt_emulation.fortran.source.program import Program, statements_of
from retromt_emulation.fortran.source.squeezing import bytes_of
from retromt_emulation.fortran.source.statements import InputOutput
from retromt_emulation.fortran.source.types import Type
from retromt_emulation.fortran.source.units import Unit

_STANDARD_INPUT = 5
_TAPE_OF_INPUT = re.compile(r"[(,]TAPE(\d{1,3})=INPUT")


@dataclass(frozen=True, slots=True)
class Survey:
    may_read_standard_input: bool
    input_units: Sequence[int]  # those that CDC's PROGRAM statement makes standard input, as in TAPE1=INPUT
    opened_files: Sequence[str]  # those that an OPEN spells out, and that may exist before the program runs
    supplied_routines: Sequence[str]  # it uses them without defining them, and gets them from each machine
    hazards: Sequence[str]  # sentences on what the model follows only in part


def survey(program: Program) -> Survey:
    """What is worth knowing of a program before it runs."""
    opens = [
        statement for _, statement in _all(program, "OPEN") if _text(statement, "STATUS").upper() != "NEW"
    ]
    [opening] = [unit.lines[0].card.text for unit in program.units if unit.is_main] or [""]
    input_units = [int(number) for number in _TAPE_OF_INPUT.findall(opening)]
    return Survey(
        input_units=input_units,
        may_read_standard_input=bool(input_units)
        or any(_may_be_standard(*read) for read in _all(program, "READ")),
        opened_files=[name for statement in opens if (name := _text(statement, "FILE"))],
        supplied_routines=[use.name for use in program.lacking],
        hazards=hazards(program),
    )


def _all(program: Program, keyword: str) -> Iterator[tuple[Unit, InputOutput]]:
    for unit in program.units:
        for _, statement in statements_of(unit):
            if isinstance(statement, InputOutput) and statement.keyword == keyword:
                yield unit, statement


def _may_be_standard(unit: Unit, statement: InputOutput) -> bool:
    match statement.value_of("UNIT"):
        case Constant(Type.INTEGER, number):
            return int(number) == _STANDARD_INPUT
        case Name(name) | Reference(name) | Substring(Name(name) | Reference(name)):
            return unit.type_of(name) is not Type.CHARACTER
    return True


def _text(statement: InputOutput, keyword: str) -> str:
    match statement.value_of(keyword):
        case Constant(Type.CHARACTER, text):
            return bytes_of(text).decode().strip()
    return ""
