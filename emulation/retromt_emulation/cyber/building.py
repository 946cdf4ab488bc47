"""Build Fortran so that every floating-point operation of its routines goes to `runtime.c`.

REAL is promoted to 16 bytes, for which the compiler calls a routine for each operation. Those calls are
renamed in the routines alone: wrapping them at link time would capture the driver and the C library too.
"""

import re
import shutil
from collections.abc import Sequence
from pathlib import Path

from retromt_emulation.cache import cached
from retromt_emulation.errors import BadProgramError, UnavailableError
from retromt_emulation.fortran.toolchain import FLAGS, compiler, fingerprint, tool

_RUNTIME = Path(__file__).with_name("runtime.c")
# Optimising would change the counts. The last two flags give the textbook's complex product and quotient.
_FLAGS = (*FLAGS, "-O0", "-freal-4-real-16", "-fno-signed-zeros", "-fcx-limited-range")

_LIBRARY = (
    *("sqrt", "exp", "log", "log10", "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh"),
    *("atan2", "pow", "fmod", "cabs", "csqrt", "clog", "cexp", "csin", "ccos", "cpow"),
)
_SUFFIXES = ("q", "l", "f128")  # of a 16-byte function: they vary with processor and compiler
_RENAMED = {
    **{"__addtf3": "add", "__subtf3": "subtract", "__multf3": "multiply", "__divtf3": "divide"},
    **{f"__{test}tf2": "compare" for test in ("eq", "ne", "lt", "le", "gt", "ge")},
    **dict.fromkeys(("__powitf2", "_gfortran_pow_r16_i4", "_gfortran_pow_r17_i4"), "integer_power"),
    "_gfortran_pow_c16_i4": "complex_integer_power",
    **{name + suffix: name for name in _LIBRARY for suffix in _SUFFIXES},
}
_EXACT = re.compile(
    r"(copysign|fabs|fmax|fmin|l{0,2}round|trunc|conj)(q|l|f128)|__(float[sd]itf|fixtf[sd]i|unordtf2)"
    r"|mem(cpy|move|set)|_gfortran_pow_i4_i4|__stack_chk_\w+|_GLOBAL_OFFSET_TABLE_"
)
_HARDWARE = re.compile(
    r"^\s+(v?(?:add|sub|mul|div|sqrt|u?comi|max|min)[sp][sd]|v?cvt\w+|[su]cvtf"
    r"|f(?:n?m?add|n?m?sub|n?mul|div|sqrt|cmp|cvt)\w*)\s",
    re.MULTILINE,
)


def build(drivers: Sequence[Path], routines: Sequence[Path]) -> Path:
    """The executable. Raises BadProgramError if an operation of the routines escapes."""
    inputs = [*fingerprint(drivers, routines), *_FLAGS, _RUNTIME.read_bytes(), Path(__file__).read_bytes()]
    return cached("cyber", inputs, lambda folder: _build(drivers, routines, folder)) / "program"


def _build(drivers: Sequence[Path], routines: Sequence[Path], folder: Path) -> None:
    if not shutil.which("nm"):
        raise UnavailableError("nm was not found: install binutils")
    objects = {f"{k}.o": routine for k, routine in enumerate(routines)}
    for name, routine in objects.items():
        assembly = tool(compiler(), *_FLAGS, "-S", routine.absolute(), "-o", "-", folder=folder)
        if instruction := _HARDWARE.search(assembly):
            raise BadProgramError(_escapes(routine, f"the instruction {instruction[1]}"))
        (folder / "routine.s").write_text(re.sub(r"\w+", _renamed, assembly), encoding="utf-8")
        tool(compiler(), "-c", "routine.s", "-o", name, folder=folder)
    defined = set(tool("nm", "--defined-only", *objects, folder=folder).split())
    for name, routine in objects.items():
        for symbol in tool("nm", "-u", name, folder=folder).split()[1::2]:
            if not (symbol in defined or symbol.startswith("cyber_") or _EXACT.fullmatch(symbol)):
                raise BadProgramError(_escapes(routine, f"a call of {symbol}"))
    tool(compiler(), "-O2", "-c", _RUNTIME, "-o", "runtime.o", folder=folder)
    sources = [driver.absolute() for driver in drivers]
    tool(compiler(), *_FLAGS, *sources, *objects, "runtime.o", "-lm", "-o", "program", folder=folder)


def _renamed(word: re.Match[str]) -> str:
    return f"cyber_{_RENAMED[word[0]]}" if word[0] in _RENAMED else word[0]


def _escapes(routine: Path, how: str) -> str:
    return (
        f"{routine.name} escapes the Cyber's arithmetic through {how}: "
        "a routine may use REAL, COMPLEX and Fortran 77's functions, and no input or output"
    )
