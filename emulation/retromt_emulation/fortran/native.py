"""Anyone's program in this computer's arithmetic. gfortran gets its statements as they were written."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from retromt_emulation.cache import cached
from retromt_emulation.errors import BadProgramError
from retromt_emulation.fortran.confining import Ended, Given, run_confined
from retromt_emulation.fortran.formats import IEEE
from retromt_emulation.fortran.source import writing
from retromt_emulation.fortran.source.program import Program
from retromt_emulation.fortran.source.statements import Header, LogicalIf, Pause
from retromt_emulation.fortran.source.supplied import completed
from retromt_emulation.fortran.source.units import Line, Unit
from retromt_emulation.fortran.toolchain import FLAGS, compiler, fingerprint, run_tool

# An INTEGER grows with the REAL, so that COMMON and EQUIVALENCE still line up. DOUBLE PRECISION stays.
_PROMOTING = ("-fdefault-real-8", "-fdefault-double-8", "-freal-4-real-8", "-fdefault-integer-8")
_FLAGS = {"single": (), "double": _PROMOTING}
_NUMBERS = {"single": IEEE, "double": replace(IEEE.promoted(), integer_bits=63, word_bits=64, characters=8)}


def run_natively(program: Program, given: Given, *, precision: str = "single") -> Ended:
    """`double` gives every REAL the precision of IEEE double."""
    if precision not in _FLAGS:
        raise BadProgramError(f"precision must be double or single, not {precision!r}")
    whole = completed(program, _NUMBERS[precision])
    text = "".join(part for unit in whole.units for part in _unit(whole, unit))
    # Optimising would take the rounding out of what an old program stores in order to test it.
    flags = (*FLAGS, *writing.FLAGS, "-O0", "-w", *_FLAGS[precision])

    def compile_into(folder: Path) -> None:
        (folder / "program.f").write_text(text, encoding="utf-8")
        run_tool(compiler(), *flags, "program.f", "-o", "program", folder=folder)

    return run_confined(cached("fortran", [*fingerprint(), *flags, text], compile_into) / "program", given)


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
        case [Pause()] | [LogicalIf(_, Pause())]:
            return line.card.text.rpartition("PAUSE")[0] + "CONTINUE"
    return line.card.text
