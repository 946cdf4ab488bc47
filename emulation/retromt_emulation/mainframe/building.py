"""From a translated program to an executable."""

import shutil
from pathlib import Path

from retromt_emulation.cache import cached
from retromt_emulation.errors import BadProgramError
from retromt_emulation.fortran.formats import Format
from retromt_emulation.fortran.source import writing
from retromt_emulation.fortran.toolchain import FLAGS, compiler, fingerprint, run_tool
from retromt_emulation.mainframe.escapes import escape_in
from retromt_emulation.mainframe.machine import Machine
from retromt_emulation.mainframe.translating import Translation

_RUNTIME = Path(__file__).with_name("runtime")
_WORDS = "-fdefault-integer-8"  # an INTEGER or a LOGICAL is as long as a REAL
_USUAL_KINDS = "-fdefault-real-8"  # only those may be mixed among a function's entries
_FLAGS = (*FLAGS, *writing.FLAGS, _WORDS, _USUAL_KINDS, "-O0", "-w")  # optimising might drop or reorder calls


def build(machine: Machine, translation: Translation) -> Path:
    """The executable."""
    runtime = _runtime(machine)

    def build_into(folder: Path) -> None:
        (folder / "program.f").write_text(translation.text, encoding="utf-8")
        run_tool(compiler(), *_FLAGS, "-I", runtime, "-S", "program.f", folder=folder)
        if escape := escape_in((folder / "program.s").read_text(encoding="utf-8", errors="replace")):
            raise BadProgramError(f"the program escapes the {machine.title}'s arithmetic through `{escape}`")
        objects = (runtime / "runtime.o", runtime / "interface.o")
        run_tool(compiler(), "program.s", *objects, "-lm", "-o", "program", folder=folder)
        (folder / "program.s").unlink()

    return cached(machine.name, [runtime.name, *_FLAGS, translation.text], build_into) / "program"


def _runtime(machine: Machine) -> Path:
    """The folder with its two objects and the module's description."""
    sources = [*sorted(_RUNTIME.iterdir()), machine.folder / "arithmetic.h"]
    definitions = [
        '-DMACHINE="arithmetic.h"',
        f"-DSINGLE_FORMAT={_in_c(machine.numbers.real)}",
        f"-DDOUBLE_FORMAT={_in_c(machine.numbers.double)}",
        f"-DINTEGER_BITS={machine.numbers.integer_bits}",
    ]

    def build_into(folder: Path) -> None:
        for source in sources:
            shutil.copy(source, folder)
        run_tool(compiler(), "-O2", "-fno-strict-aliasing", *definitions, "-c", "runtime.c", folder=folder)
        run_tool(compiler(), "-O2", _WORDS, "-ffree-line-length-none", "-c", "interface.F90", folder=folder)

    return cached(f"{machine.name}-runtime", [*fingerprint(sources), *definitions], build_into)


def _in_c(form: Format) -> str:
    return f"{form.bits},{form.digit_bits},{form.least_exponent},{form.greatest_exponent}"
