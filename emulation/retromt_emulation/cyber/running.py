"""Run Fortran in the Cyber's arithmetic."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from retromt_emulation.availability import Availability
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
    if not set(rounding).issubset("+-*/"):
        raise BadProgramError(f"rounding must be made of the operators + - * /, not {rounding!r}")
    program = build(drivers, routines)
    execution = execute(program, stdin, settings={"CYBER_ROUNDING": rounding})
    counts = _read_counts(execution.stderr)
    return CyberRun(execution.stdout, counts, estimate(counts))


def status() -> list[Availability]:
    """Whether the Cyber's arithmetic can be had here, and if not, why. It builds and runs a probe."""
    try:
        _run_probe()
    except EmulationError as error:
        why_not = f"the Cyber build needs gfortran, gcc and binutils on glibc Linux; {error}"
        return [Availability("cyber172", False, why_not)]
    return [Availability("cyber172", True, "gfortran with redirected arithmetic")]


def _read_counts(stderr: str) -> dict[str, int]:
    """At exit the runtime prints lines such as "count multiply 89"."""
    counts = {}
    for line in stderr.splitlines():
        if line.startswith("count "):
            _, name, count = line.split()
            counts[name] = int(count)
    return counts


def _run_probe() -> None:
    """The probe prints 1 only if its subtractions were the Cyber's."""
    here = Path(__file__).parent
    probe = run_cyber([here / "probe_main.f"], [here / "probe.f"], stdin="")
    if probe.output.strip() != "1":
        raise UnavailableError("the redirected probe gives a wrong result")
