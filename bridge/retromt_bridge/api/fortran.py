"""`fortran`: anyone's Fortran 77 in each machine's arithmetic."""

from __future__ import annotations

import math
import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from retromt import InputError
from retromt_bridge.api.keywords import Keywords
from retromt_bridge.ports import Port
from retromt_bridge.report.side_by_side import SideBySide, as_text
from retromt_bridge.results import Progress, Result
from retromt_bridge.results.charts import bars_figure
from retromt_bridge.results.outputs import PIPED_INPUT, write_all
from retromt_bridge.targets import Names, ProgramRun, RunTime, Target, several_targets, target_settings
from retromt_emulation.errors import BadProgramError, UnavailableError
from retromt_emulation.fortran import Given, Program, Survey, read_program, survey

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FilePath = str | os.PathLike[str]

TIME_LIMIT = 10.0  # s
LINE_LENGTHS = range(72, 256)
_REFUSED = "refused"


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Ran(Result):
    """With what the command needs for its text. These fields are not public."""

    side_by_side: SideBySide
    errors: Sequence[str]
    is_refused: bool  # by one of the machines


def fortran(
    *files: FilePath | Sequence[FilePath],
    on: Names = None,
    input: str | Sequence[str] | Callable[[], str] = "",
    file: FilePath | Sequence[FilePath] = (),
    time_limit: float = TIME_LIMIT,
    line_length: int = LINE_LENGTHS[0],
    out: FilePath | None = None,
    progress: Progress | None = None,
    **settings: Any,
) -> Ran:
    """Run a Fortran 77 program in each machine's arithmetic, and compare what the runs print.

    The program runs with your rights. `input` is its standard input, as a text, as lines, or as a function that is
    called if it reads any. It finds copies of each `file`, and of those that its OPEN statements name, in a folder of its
    own. `out` is a folder for each run's output and files. Without a `precision`, a target that has two runs both.
    The main table has a row for each printed number that differs. A run that stops sets the result's `failed`.
    """
    if not 0 < time_limit < math.inf:
        raise InputError(f"time_limit must be a positive number of seconds, not {time_limit}")
    if line_length not in LINE_LENGTHS:
        raise InputError(
            f"line_length must be from {LINE_LENGTHS[0]} to {LINE_LENGTHS[-1]}, not {line_length}"
        )
    sources = _paths(*files)
    if not sources:
        raise InputError("name the files of a Fortran program")
    program = read_program(sources, line_length=line_length)
    needs = survey(program)
    targets, warnings = _targets(on, settings)
    given = Given(
        _text(input, needs), _data_files(needs, sources, _paths(file)), time_limit, needs.input_units
    )
    if out is not None:
        Path(out).mkdir(parents=True, exist_ok=True)  # so that a bad folder is refused before the work
    runs = SideBySide(_run_all(program, given, targets, progress or Progress()))
    if out is not None:
        _save(runs, Path(out), inputs=[*program.files, *given.files, *_paths(file), PIPED_INPUT])
    return _result(", ".join(path.name for path in sources), runs, needs, warnings)


def _paths(*entries: FilePath | Sequence[FilePath]) -> list[Path]:
    groups = [[entry] if isinstance(entry, str | os.PathLike) else entry for entry in entries]
    return [Path(path) for group in groups for path in group]


def _targets(on: Names, settings: dict[str, Any]) -> tuple[list[Target], list[str]]:
    keywords = Keywords(settings)
    known = keywords.take(target_settings(Port.FORTRAN))
    keywords.refuse_others()
    targets, warnings = several_targets(on, known, Port.FORTRAN)
    if not targets:
        raise UnavailableError(warnings[0].partition(": ")[2])
    if "precision" not in known:
        targets = [one for target in targets for one in (*target.in_other_arithmetics(), target)]
    return targets, warnings


def _text(given: str | Sequence[str] | Callable[[], str], needs: Survey) -> str:
    if callable(given):
        given = given() if needs.may_read_standard_input else ""
    lines = given.removeprefix("\ufeff").splitlines() if isinstance(given, str) else given
    return "".join(f"{line}\n" for line in lines)


def _data_files(needs: Survey, sources: Sequence[Path], named: Sequence[Path]) -> list[Path]:
    """What an OPEN names is sought in the current folder, and then beside the sources."""
    for path in named:
        if not path.is_file():
            raise InputError(f"{path} is no file")
    folders = [Path(), *(source.parent for source in sources)]
    found = [folder / name for folder in folders for name in needs.opened_files if Path(name).name == name]
    by_name = {path.name: path for path in (*reversed(found), *named) if os.path.isfile(path)}  # noqa: PTH113
    return list(by_name.values())


def _run_all(
    program: Program, given: Given, targets: Sequence[Target], progress: Progress
) -> dict[str, ProgramRun]:
    from loky import cpu_count

    def run_on(target: Target) -> ProgramRun:
        progress.say(target.arithmetic.name)
        try:
            return target.run_program(program, given)
        except BadProgramError as refusal:
            return ProgramRun("", str(refusal), {}, RunTime(target, math.nan, _REFUSED))
        finally:
            progress.advance()

    progress.expect(len(targets))
    workers = ThreadPoolExecutor(cpu_count())
    try:
        runs = list(workers.map(run_on, targets))
    finally:
        workers.shutdown(wait=False, cancel_futures=True)
    if all(run.time.how == _REFUSED for run in runs):
        raise BadProgramError(runs[0].error)
    return {target.arithmetic.name: run for target, run in zip(targets, runs, strict=True)}


def _save(runs: SideBySide, out: Path, inputs: Sequence[Path]) -> None:
    contents: dict[Path, str | bytes] = {}
    for name, run in runs.runs.items():
        stem = name.lower().replace(" ", "-")
        contents[out / f"{stem}.txt"] = run.output
        for file, written in run.files.items():
            contents[out / stem / file] = written
    write_all(contents, inputs)


def _result(title: str, runs: SideBySide, needs: Survey, warnings: Sequence[str]) -> Ran:
    output, *files = runs.printouts
    by_error: dict[str, list[str]] = {}
    for name, run in runs.runs.items():
        if run.error:
            by_error.setdefault(run.error, []).append(name)
    errors = [f"{', '.join(names)}: {error}" for error, names in by_error.items()]
    return Ran(
        title=title,
        fields={
            "runs": [_run_keys(name, runs) for name in runs.runs],
            "reference": runs.reference,
            "differences": list(_difference_keys(runs)),
        },
        tables=[
            runs.numbers(output),
            runs.listing(output),
            *(table for one in files for table in (runs.listing(one), runs.numbers(one))),
            runs.counts(),
            runs.summary(),
        ],
        draw=lambda: _figure(title, runs),
        notes=[
            *(
                f"{name} is not in the files, and each machine supplies its own"
                for name in needs.supplied_routines
            ),
            *runs.notes(),
        ],
        warnings=[*warnings, *needs.hazards, *errors],
        failed=bool(errors),
        side_by_side=runs,
        errors=errors,
        is_refused=any(run.time.how == _REFUSED for run in runs.runs.values()),
    )


def _run_keys(name: str, runs: SideBySide) -> dict[str, object]:
    run = runs.runs[name]
    return {
        **run.time.to_json(),
        "arithmetic": name,
        "output": run.output,
        "error": run.error,
        "files": {file: as_text(content) for file, content in run.files.items()},
        "digits": runs.digits(name),
        "unmatched_lines": runs.unmatched_lines(name),
    }


def _difference_keys(runs: SideBySide) -> Iterator[dict[str, object]]:
    for printout in runs.printouts:
        file = None if printout is runs.printouts[0] else printout.title
        for line, difference in printout.differences:
            yield {"file": file, "line": line, "printed": difference.printed, "digits": difference.digits}


def _figure(title: str, runs: SideBySide) -> Figure:
    digits = {name: runs.digits(name) for name in runs.runs}
    labels = [name if count is not None else f"{name}: no number differs" for name, count in digits.items()]
    counts = [count or 0.0 for count in digits.values()]
    return bars_figure(title, labels, {"": counts}, f"digits in common with {runs.reference}")
