"""Run Fortran in the Cyber's arithmetic."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from retromt_emulation.cyber.building import build
from retromt_emulation.cyber.prices import Estimate, estimate
from retromt_emulation.errors import BadProgramError, EmulationError, UnavailableError
from retromt_emulation.fortran.toolchain import execute


@dataclass(frozen=True, slots=True)
class CyberRun:
    output: str
    counts: Mapping[str, int]  # operations and library calls of the routines
    estimate: Estimate


def run_cyber(
    drivers: Sequence[Path], routines: Sequence[Path], stdin: str, *, rounding: str = ""
) -> CyberRun:
    """Only `routines` are redirected and counted; the `drivers` read and print.

    `rounding` lists those of + - * / that round. The others truncate.
    """
    if not set(rounding) <= set("+-*/"):
        raise BadProgramError(f"rounding must be made of the operators + - * /, not {rounding!r}")
    done, _ = execute(build(drivers, routines), stdin, {"CYBER_ROUNDING": rounding})
    rows = [line.split() for line in done.stderr.splitlines() if line.startswith("count ")]
    counts = {name: int(count) for _, name, count in rows}
    return CyberRun(done.stdout, counts, estimate(counts))


def status() -> list[tuple[str, bool, str]]:
    """(what, whether it is at hand, why not). It builds and runs a probe."""
    here = Path(__file__).parent
    try:
        if run_cyber([here / "probe_main.f"], [here / "probe.f"], "").output.strip() != "1":
            raise UnavailableError("the redirected probe gives a wrong result")
    except EmulationError as error:
        return [
            ("cyber172", False, f"the Cyber build needs gfortran, gcc and binutils on glibc Linux; {error}")
        ]
    return [("cyber172", True, "gfortran with redirected arithmetic")]
