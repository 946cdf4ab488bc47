"""Running Fortran on a mainframe."""

import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import lru_cache
from pathlib import Path

from retromt_emulation.availability import Availability
from retromt_emulation.errors import EmulationError, RunError, UnavailableError
from retromt_emulation.fortran import Given, Program, read_program
from retromt_emulation.fortran.confining import run_confined
from retromt_emulation.fortran.source.supplied import written_unit
from retromt_emulation.fortran.toolchain import compiler, execute
from retromt_emulation.mainframe.building import build
from retromt_emulation.mainframe.machine import Machine
from retromt_emulation.mainframe.prices import Estimate, estimate, is_step
from retromt_emulation.mainframe.report import Report, environment, read_report
from retromt_emulation.mainframe.translating import Translation, translate

_KEPT_TRANSLATIONS = 32


@dataclass(frozen=True, slots=True)
class MainframeRun:
    output: str
    counts: Mapping[
        str, int
    ]  # of floating-point operations and library calls; "double_" marks that precision
    estimate: Estimate
    steps: Mapping[str, int] = field(
        default_factory=dict
    )  # comparisons, conversions, integers, jumps and calls
    error: str | None = None  # why it did not come to its end
    files: Mapping[str, bytes] = field(default_factory=dict)  # those that it wrote, by name


def run_routines(
    machine: Machine, drivers: Sequence[Path], routines: Sequence[Path], stdin: str
) -> MainframeRun:
    """Only the routines are counted. Raises RunError if the program does not come to its end."""
    compiler()  # where it is missing, that is said first
    contents = tuple(path.read_bytes() for path in (*drivers, *routines))
    translate_files = _translation.__wrapped__ if _may_include(contents) else _translation
    translation = translate_files(replace(machine, settings=()), tuple(drivers), tuple(routines), contents)
    executable = build(machine, translation)
    with _report_file() as path:
        try:
            execution = execute(executable, stdin, environment(machine, path))
        except RunError:
            if fault := _fault(translation, read_report(path)):
                raise RunError(f"the {machine.title} stopped at {fault}") from None
            raise
        return _priced(machine, execution.stdout, read_report(path))


def run_program(machine: Machine, program: Program, given: Given) -> MainframeRun:
    """All of it is counted, as far as it comes."""
    translation = translate(program, machine)
    executable = build(machine, translation)
    with _report_file() as path:
        ended = run_confined(executable, given, environment(machine, path))
        report = read_report(path)
    error = _fault(translation, report) or ended.error
    if error and report.statement and ", line " not in error and "STOP" not in error:
        error += f", last seen at {translation.places[report.statement - 1]}"
    return replace(_priced(machine, ended.output, report), error=error, files=ended.files)


def availability(machine: Machine) -> Availability:
    """It builds and runs a probe."""
    try:
        _run_probe(machine)
    except EmulationError as error:
        why_not = f"the {machine.title} needs gfortran and gcc on Linux with glibc; {error}"
        return Availability(machine.name, False, why_not)
    return Availability(machine.name, True, f"gfortran, with the arithmetic of the {machine.title}")


@lru_cache(maxsize=_KEPT_TRANSLATIONS)
def _translation(
    machine: Machine, drivers: tuple[Path, ...], routines: tuple[Path, ...], _contents: tuple[bytes, ...]
) -> Translation:
    program = read_program([*drivers, *routines])
    return translate(program, machine, uncounted=[unit for unit in program.units if unit.file in drivers])


def _may_include(contents: Sequence[bytes]) -> bool:
    """Then they are not all that the translation depends on."""
    return any(b"INCLUDE" in content.upper() for content in contents)


@contextmanager
def _report_file() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="retromt-") as folder:
        yield Path(folder, "report")


def _fault(translation: Translation, report: Report) -> str:
    return f"{translation.places[report.statement - 1]}: {report.fault}" if report.fault else ""


def _priced(machine: Machine, output: str, report: Report) -> MainframeRun:
    steps = {name: count for name, count in report.counts.items() if is_step(machine, name)}
    counts = {name: count for name, count in report.counts.items() if name not in steps}
    return MainframeRun(output, counts, estimate(machine, report.counts), steps)


def _run_probe(machine: Machine) -> None:
    """A fifth must come out as one of the two numbers of the machine that lie next to it."""
    form = machine.numbers.real
    probe = Program([written_unit("probe", ["X = 5", "PRINT '(F60.55)', 1/X", "END"])])
    run = run_program(machine, probe, Given())
    fifth = Fraction(1, 5) if run.error else Fraction(run.output.strip())
    if form.nearest(fifth) != fifth or abs(5 * fifth - 1) > form.greatest_spacing:
        raise UnavailableError(f"its probe gives {run.error or run.output.strip()} for a fifth")
