"""Build Fortran so that every floating-point operation of its routines goes to `runtime.c`.

REAL is promoted to 16 bytes, for which the compiler calls a routine for each operation. Those calls are
renamed in the routines alone: wrapping them at link time would capture the driver and the C library too.
"""

import shutil
from collections.abc import Mapping, Sequence
from pathlib import Path

from retromt_emulation.cache import cached
from retromt_emulation.cyber.redirecting import hardware_instruction, is_harmless, redirected
from retromt_emulation.errors import BadProgramError, UnavailableError
from retromt_emulation.fortran.toolchain import FLAGS, compiler, fingerprint, run_tool

_RUNTIME = Path(__file__).with_name("runtime.c")
_RECIPE = (_RUNTIME, Path(__file__), Path(__file__).with_name("redirecting.py"))  # a change rebuilds all
_FLAGS = (
    *FLAGS,
    "-O0",  # optimising would change the counts
    "-freal-4-real-16",
    "-fno-signed-zeros",  # this and the next give the textbook's complex product and quotient
    "-fcx-limited-range",
)


def build(drivers: Sequence[Path], routines: Sequence[Path]) -> Path:
    """The executable. Raises BadProgramError if an operation of the routines escapes."""
    recipe = [path.read_bytes() for path in _RECIPE]
    inputs = [*fingerprint(drivers, routines), *_FLAGS, *recipe]
    return cached("cyber", inputs, lambda folder: _build_into(folder, drivers, routines)) / "program"


def _build_into(folder: Path, drivers: Sequence[Path], routines: Sequence[Path]) -> None:
    if not shutil.which("nm"):
        raise UnavailableError("nm was not found: install binutils")
    objects = {f"{number}.o": routine for number, routine in enumerate(routines)}
    for object_name, routine in objects.items():
        _compile_redirected(routine, object_name, folder)
    _check_calls(objects, folder)
    run_tool(compiler(), "-O2", "-c", _RUNTIME, "-o", "runtime.o", folder=folder)
    sources = [driver.absolute() for driver in drivers]
    run_tool(compiler(), *_FLAGS, *sources, *objects, "runtime.o", "-lm", "-o", "program", folder=folder)


def _compile_redirected(routine: Path, object_name: str, folder: Path) -> None:
    assembly = run_tool(compiler(), *_FLAGS, "-S", routine.absolute(), "-o", "-", folder=folder)
    instruction = hardware_instruction(assembly)
    if instruction:
        raise _escape(routine, f"the instruction {instruction}")
    (folder / "routine.s").write_text(redirected(assembly), encoding="utf-8")
    run_tool(compiler(), "-c", "routine.s", "-o", object_name, folder=folder)


def _check_calls(objects: Mapping[str, Path], folder: Path) -> None:
    """The routines may call each other, the runtime, and what is exact; nothing else."""
    own_symbols = set(run_tool("nm", "--defined-only", *objects, folder=folder).split())
    for object_name, routine in objects.items():
        for symbol in _undefined_symbols(object_name, folder):
            if symbol not in own_symbols and not is_harmless(symbol):
                raise _escape(routine, f"a call of {symbol}")


def _undefined_symbols(object_name: str, folder: Path) -> list[str]:
    rows = run_tool("nm", "-u", object_name, folder=folder).splitlines()  # each as "U sqrtq"
    return [row.split()[-1] for row in rows]


def _escape(routine: Path, how: str) -> BadProgramError:
    return BadProgramError(
        f"{routine.name} escapes the Cyber's arithmetic through {how}: "
        "a routine may use REAL, COMPLEX and Fortran 77's functions, and no input or output"
    )
