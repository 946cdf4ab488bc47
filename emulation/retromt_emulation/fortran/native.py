"""Anyone's program in this computer's arithmetic. gfortran gets its statements as they were written."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from retromt_emulation.cache import cached
from retromt_emulation.errors import BadProgramError
from retromt_emulation.fortran.confining import Ended, Given, run_confined
from retromt_emulation.fortran.formats import IEEE, Numbers
from retromt_emulation.fortran.source import sharing, writing
from retromt_emulation.fortran.source.program import Program
from retromt_emulation.fortran.source.statements import Header, LogicalIf, Pause
from retromt_emulation.fortran.source.supplied import completed
from retromt_emulation.fortran.source.types import Type
from retromt_emulation.fortran.source.units import Line, Unit
from retromt_emulation.fortran.toolchain import FLAGS, compiler, fingerprint, run_tool

_PROMOTING = ("-fdefault-real-8", "-fdefault-double-8", "-freal-4-real-8")  # DOUBLE PRECISION stays
_COMPARED_HOLLERITH = re.compile(r'\.(EQ|NE|[LG][ET])\."|"\.(EQ|NE|[LG][ET])\.')
_LENGTH_AFTER_THE_NAME = re.compile(r"(.*)(FUNCTION\w+)(\*\d+)(\(.*)")  # as IBM wrote it


def run_natively(program: Program, given: Given, *, precision: str = "single") -> Ended:
    """`double` gives every REAL the precision of IEEE double."""
    numbers, own_flags = _promotion(program, precision)
    whole = completed(program, numbers)
    text = "".join(part for unit in whole.units for part in _unit(whole, unit))
    # Optimising would take the rounding out of what an old program stores in order to test it.
    flags = (*FLAGS, *writing.FLAGS, "-O0", "-w", *own_flags, *_dialect(program))

    def compile_into(folder: Path) -> None:
        (folder / "program.f").write_text(text, encoding="utf-8")
        run_tool(compiler(), *flags, "program.f", "-o", "program", folder=folder)

    return run_confined(cached("fortran", [*fingerprint(), *flags, text], compile_into) / "program", given)


def _promotion(program: Program, precision: str) -> tuple[Numbers, Sequence[str]]:
    """An INTEGER grows with the REAL only where COMMON or EQUIVALENCE needs the two to be alike."""
    if precision == "single":
        return IEEE, ()
    if precision != "double":
        raise BadProgramError(f"precision must be double or single, not {precision!r}")
    shared = (*sharing.by_equivalence(program), *sharing.by_common(program))
    if any(one.kinds >= {Type.REAL, Type.INTEGER} for one in shared):
        numbers = replace(IEEE.promoted(), integer_bits=63, word_bits=64, characters=8)
        return numbers, (*_PROMOTING, "-fdefault-integer-8")
    return IEEE.promoted(), _PROMOTING


def _dialect(program: Program) -> Sequence[str]:
    """gfortran compares with a Hollerith text only in DEC's."""
    texts = (line.card.text for unit in program.units for line in unit.lines)
    return ("-fdec",) if any(_COMPARED_HOLLERITH.search(text) for text in texts) else ()


def _unit(program: Program, unit: Unit) -> Iterator[str]:
    after_declarations = next(line for line in unit.lines if line.is_executable)
    for line in unit.lines:
        if line is after_declarations:
            externals = [f"EXTERNAL {name}" for name in program.undeclared_externals(unit)]
            yield writing.written(replace(line.card, label=""), externals)
        yield writing.written(line.card, [_text(line)])


def _text(line: Line) -> str:
    match line.statements:
        case [Header("PROGRAM", name)]:
            return f"PROGRAM {name}"
        case [Header("FUNCTION")]:
            return _LENGTH_AFTER_THE_NAME.sub(r"\1\3\2\4", line.card.text)
        case [Pause()] | [LogicalIf(_, Pause())]:
            return line.card.text.rpartition("PAUSE")[0] + "CONTINUE"
    return line.card.text
