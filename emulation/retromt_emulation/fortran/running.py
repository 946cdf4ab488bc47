"""Build a program once, and run it."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from retromt_emulation.cache import cached
from retromt_emulation.errors import BadProgramError, UnavailableError
from retromt_emulation.fortran import toolchain

_PRECISIONS = {"double": ["-O1", "-freal-4-real-8"], "single": ["-O1"]}


@dataclass(frozen=True, slots=True)
class FortranRun:
    output: str
    seconds: float  # measured, for the whole process


def run_fortran(
    drivers: Sequence[Path], routines: Sequence[Path], stdin: str, *, precision: str = "double"
) -> FortranRun:
    """Run the program made of these fixed-form files. `double` promotes REAL and COMPLEX to 8-byte parts."""
    if precision not in _PRECISIONS:
        raise BadProgramError(f"precision must be double or single, not {precision!r}")
    sources, flags = [path.absolute() for path in (*drivers, *routines)], _PRECISIONS[precision]

    def build(folder: Path) -> None:
        toolchain.tool(
            toolchain.compiler(), *toolchain.FLAGS, *flags, *sources, "-o", "program", folder=folder
        )

    folder = cached("fortran", [*toolchain.fingerprint(sources), *flags], build)
    done, seconds = toolchain.execute(folder / "program", stdin)
    return FortranRun(done.stdout, seconds)


def count_statements(source: str) -> int:
    """Of fixed-form source: lines that are not blank, comments or continuations."""
    return sum(
        1 for line in source.splitlines() if line.strip() and line[0] not in "Cc*!" and line[5:6] in " 0"
    )


def status() -> list[tuple[str, bool, str]]:
    """(what, whether it is at hand, its version or how to get it)."""
    try:
        return [("fortran", True, toolchain.version(toolchain.compiler()))]
    except UnavailableError as error:
        return [("fortran", False, str(error))]
