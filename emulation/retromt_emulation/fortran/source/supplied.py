"""The routines that a computing centre supplied: the machine's constants, and its clock."""

import math
from collections.abc import Iterator, Sequence

from retromt_emulation.fortran.formats import Format, Numbers, decimal_text
from retromt_emulation.fortran.source.cards import Card
from retromt_emulation.fortran.source.program import Program, Use
from retromt_emulation.fortran.source.refusals import Place
from retromt_emulation.fortran.source.squeezing import squeezed
from retromt_emulation.fortran.source.units import Unit, read_units

_INPUT, _OUTPUT, _PUNCH, _ERRORS = 5, 6, 7, 6  # units


def completed(program: Program, numbers: Numbers) -> Program:
    """With those that it uses and does not define."""
    added = [written_unit(use.name, list(_source(use, numbers))) for use in program.lacking]
    return Program([*program.units, *added], program.overlong)


def written_unit(name: str, statements: Sequence[str]) -> Unit:
    """A routine that stands in no file."""
    cards = [Card(Place(name, number), "", *squeezed([text])) for number, text in enumerate(statements, 1)]
    [unit] = read_units(cards)
    return unit


def _source(use: Use, numbers: Numbers) -> Iterator[str]:
    match use.name:
        case "R1MACH" | "SPMPAR":
            yield from _table("REAL", use.name, _constants(use.name, numbers.real, "E"))
        case "D1MACH" | "DPMPAR":
            yield from _table("DOUBLE PRECISION", use.name, _constants(use.name, numbers.double, "D"))
        case "I1MACH":
            yield from _table("INTEGER", "I1MACH", [str(value) for value in _whole_constants(numbers)])
        case "SECOND" if use.is_function:
            yield from ("REAL FUNCTION SECOND()", "CALL CPU_TIME(SECOND)", "END")
        case "SECOND":
            yield from ("SUBROUTINE SECOND(T)", "CALL CPU_TIME(T)", "END")
        case (
            "ETIME" | "DTIME"
        ):  # of Unix: the time in all, or since the last call, of which none is the system's
            yield from (
                f"FUNCTION {use.name}(T)",
                "DIMENSION T(2)",
                "DATA BEFORE /0.0/",
                "CALL CPU_TIME(TOTAL)",
            )
            yield from ("T(1) = TOTAL - BEFORE", "T(2) = 0", f"{use.name} = T(1)")
            yield from ("BEFORE = TOTAL", "END") if use.name == "DTIME" else ("END",)


def _table(declared: str, name: str, values: Sequence[str]) -> Iterator[str]:
    yield f"{declared} FUNCTION {name}(I)"
    yield f"{declared} VALUES({len(values)})"
    yield f"DATA VALUES /{', '.join(values)}/"
    yield f"IF (I .LT. 1 .OR. I .GT. {len(values)}) STOP 1"
    yield f"{name} = VALUES(I)"
    yield "END"


def _constants(name: str, form: Format, letter: str) -> list[str]:
    if name.endswith("MACH"):
        values = [form.smallest, form.largest, form.least_spacing, form.greatest_spacing, form.log10_of_radix]
    else:
        values = [form.greatest_spacing, form.smallest, form.largest]
    return [decimal_text(value).replace("E", letter) for value in values]


def _whole_constants(numbers: Numbers) -> list[int]:
    def described(form: Format) -> list[int]:
        return [math.floor(form.bits / form.digit_bits), form.least_exponent, form.greatest_exponent]

    return [
        *(_INPUT, _OUTPUT, _PUNCH, _ERRORS),
        *(numbers.word_bits, numbers.characters),
        *(2, numbers.integer_bits, 2**numbers.integer_bits - 1),
        numbers.real.radix,
        *described(numbers.real),
        *described(numbers.double),
    ]
