"""Build a program once, and run it."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from retromt_emulation.availability import Availability
from retromt_emulation.cache import cached
from retromt_emulation.errors import BadProgramError, UnavailableError
from retromt_emulation.fortran.toolchain import FLAGS, compiler, execute, fingerprint, run_tool, version

_PRECISION_FLAGS = {"double": ["-O1", "-freal-4-real-8"], "single": ["-O1"]}

# Fixed form marks a comment in column 1, and a continuation by any mark but 0 in column 6.
_COMMENT_MARKS = ("C", "c", "*", "!")
_COLUMN_6 = slice(5, 6)


@dataclass(frozen=True, slots=True)
class FortranRun:
    output: str
    seconds: float  # measured, for the whole process


def run_fortran(
    drivers: Sequence[Path], routines: Sequence[Path], stdin: str, *, precision: str = "double"
) -> FortranRun:
    """Run the program made of these fixed-form files. `double` promotes REAL and COMPLEX to 8-byte parts."""
    if precision not in _PRECISION_FLAGS:
        raise BadProgramError(f"precision must be double or single, not {precision!r}")
    sources = [path.absolute() for path in (*drivers, *routines)]
    program = _build(sources, _PRECISION_FLAGS[precision])
    execution = execute(program, stdin)
    return FortranRun(execution.stdout, execution.seconds)


def count_statements(source: str) -> int:
    """Of fixed-form source: lines that are not blank, comments or continuations."""
    first_lines = [line for line in source.splitlines() if _starts_statement(line)]
    return len(first_lines)


def status() -> list[Availability]:
    """Whether gfortran is at hand, with its version or how to get it."""
    try:
        return [Availability("fortran", True, version(compiler()))]
    except UnavailableError as error:
        return [Availability("fortran", False, str(error))]


def _build(sources: Sequence[Path], flags: Sequence[str]) -> Path:
    """The executable."""

    def compile_into(folder: Path) -> None:
        run_tool(compiler(), *FLAGS, *flags, *sources, "-o", "program", folder=folder)

    return cached("fortran", [*fingerprint(sources), *flags], compile_into) / "program"


def _starts_statement(line: str) -> bool:
    is_comment = not line.strip() or line.startswith(_COMMENT_MARKS)
    is_continuation = line[_COLUMN_6] not in ("", " ", "0")
    return not is_comment and not is_continuation
