"""The Cyber 172 as a mainframe."""

from collections.abc import Sequence
from pathlib import Path

from retromt_emulation.availability import Availability
from retromt_emulation.errors import BadProgramError
from retromt_emulation.fortran.formats import Format, Numbers
from retromt_emulation.mainframe import Machine, MainframeRun
from retromt_emulation.mainframe.running import availability, run_routines

_NUMBERS = Numbers(
    real=Format(bits=48, least_exponent=-974, greatest_exponent=1070),
    double=Format(bits=96, least_exponent=-974, greatest_exponent=1070),
    integer_bits=48,  # a word has 59, but products and quotients go through the floating-point unit
    word_bits=60,
    characters=10,
)


def machine(*, rounding: str = "") -> Machine:
    """`rounding` lists those of + - * / that round. The others truncate."""
    if not set(rounding).issubset("+-*/"):
        raise BadProgramError(f"rounding must be made of the operators + - * /, not {rounding!r}")
    settings = (("CYBER_ROUNDING", rounding),)
    return Machine("cyber172", "Cyber 172", _NUMBERS, Path(__file__).parent, settings=settings)


def run_cyber(
    drivers: Sequence[Path], routines: Sequence[Path], stdin: str, *, rounding: str = ""
) -> MainframeRun:
    """Run the Fortran 77 in these files. Only the `routines` are counted; the `drivers` read and print."""
    return run_routines(machine(rounding=rounding), drivers, routines, stdin)


def status() -> list[Availability]:
    """Whether the Cyber's arithmetic can be had here, and if not, why."""
    return [availability(machine())]
