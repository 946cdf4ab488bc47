"""The TR 440 as a mainframe."""

from collections.abc import Sequence
from pathlib import Path

from retromt_emulation.availability import Availability
from retromt_emulation.errors import BadProgramError
from retromt_emulation.fortran.formats import Format, Numbers
from retromt_emulation.mainframe import Machine, MainframeRun
from retromt_emulation.mainframe.running import availability, run_routines

_NUMBERS = Numbers(
    real=Format(bits=38, digit_bits=4, least_exponent=-127, greatest_exponent=127),
    double=Format(bits=84, digit_bits=4, least_exponent=-127, greatest_exponent=127),
    integer_bits=46,  # a word's 48, less the marker and the sign
    word_bits=48,
    characters=6,
)


def machine(*, precision: str = "double") -> Machine:
    """`single` takes a program as it is written, and `double` makes every REAL DOUBLE PRECISION."""
    if precision not in ("single", "double"):
        raise BadProgramError(f"precision must be double or single, not {precision!r}")
    return Machine("tr440", "TR 440", _NUMBERS, Path(__file__).parent, is_promoted=precision == "double")


def run_tr440(
    drivers: Sequence[Path], routines: Sequence[Path], stdin: str, *, precision: str = "double"
) -> MainframeRun:
    """Run the Fortran 77 in these files. Only the `routines` are counted; the `drivers` read and print."""
    return run_routines(machine(precision=precision), drivers, routines, stdin)


def status() -> list[Availability]:
    """Whether the TR 440's arithmetic can be had here, and if not, why."""
    return [availability(machine(precision="single"))]
