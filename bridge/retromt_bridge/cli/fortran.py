"""`retromt fortran`: anyone's Fortran 77 in each machine's arithmetic."""

import sys
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import Any

import click

from retromt import InputError
from retromt_bridge.api.fortran import LINE_LENGTHS, TIME_LIMIT, fortran
from retromt_bridge.cli import console, failures
from retromt_bridge.cli.options import json_option
from retromt_bridge.cli.options.targets import fortran_targets
from retromt_bridge.report.side_by_side import SideBySide

_MOST_PIPED = 8 << 20  # bytes
_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


@click.command("fortran")
@click.argument("files", metavar="FILE...", nargs=-1, required=True, type=_FILE)
@fortran_targets
@click.option(
    "--input",
    "typed",
    multiple=True,
    metavar="LINE",
    help="A line for it to read; may be repeated. Else it reads piped input, or you are asked.",
)
@click.option(
    "--file",
    multiple=True,
    type=_FILE,
    help="A file for it to read, such as fort.1; may be repeated. Those that an OPEN names are found without.",
)
@click.option(
    "--time-limit",
    type=float,
    default=TIME_LIMIT,
    show_default=True,
    metavar="SECONDS",
    help="Stop a run after so long on this computer.",
)
@click.option(
    "--line-length",
    type=click.IntRange(LINE_LENGTHS[0], LINE_LENGTHS[-1]),
    default=LINE_LENGTHS[0],
    show_default=True,
    help="The last column of the source that is read.",
)
@click.option(
    "--out",
    type=click.Path(file_okay=False, path_type=Path),
    help="A folder for each run's output and files.",
)
@click.option("--summary", is_flag=True, help="Show only the counts, digits and times.")
@json_option
def command(
    files: tuple[Path, ...], typed: tuple[str, ...], summary: bool, as_json: bool, **options: Any
) -> None:
    """Run any Fortran 77 program in IEEE single and double, on the Cyber 172 and on the TR 440.

    It shows the outputs side by side with the digits that agree, the counts, and the modelled times.
    "single" takes the program as it is written, and "double" gives every REAL double precision.

    The program runs with your rights, and can read and change your files: run only what you trust.
    """
    with ExitStack() as bar:
        progress = bar.enter_context(console.progress("running"))
        result = fortran(
            *files, input=typed or partial(_standard_input, bar.close), progress=progress, **options
        )
    if as_json:
        console.print_json(result.to_json())
    else:
        if not summary:
            _print_outputs(result.side_by_side)
        _print_summary(result.side_by_side)
    for note in result.notes:
        console.tell(f"note: {note}")
    for warning in result.warnings:
        console.tell(f"retromt: {warning}" if warning in result.errors else f"warning: {warning}")
    _advise(" ".join(result.errors))
    status = failures.BAD_INPUT if result.is_refused else failures.FAILED
    click.get_current_context().exit(status if result.failed else 0)


def _standard_input(before_asking: Callable[[], None]) -> str:
    """All of it at once, since every run must get the same."""
    if not sys.stdin:
        return ""
    if sys.stdin.isatty():
        before_asking()
        console.tell("The program reads input. Type all of it now, and end with Ctrl-D.")
    try:
        content = sys.stdin.buffer.read(_MOST_PIPED + 1)
    except OSError:
        return ""
    if len(content) > _MOST_PIPED:
        raise InputError(f"the input may have {_MOST_PIPED >> 20} MB; --file takes more")
    return content.decode(errors="surrogateescape")


def _print_outputs(runs: SideBySide) -> None:
    for printout in runs.printouts:
        if printout.rows:
            console.print_table(runs.listing(printout), wrapped=False)
        if printout.differences:
            beside = runs.numbers(printout)
            console.print_table(beside if console.fits(beside) else runs.numbers_in_a_column(printout))
    if not any(printout.rows for printout in runs.printouts):
        console.say("It printed nothing.")
        console.say()


def _print_summary(runs: SideBySide) -> None:
    counts = runs.counts()
    if counts.rows:
        console.print_table(counts)
    console.print_table(runs.summary())


def _advise(errors: str) -> None:
    if "the time limit" in errors:
        console.tell("--time-limit allows more")
    if "End of file" in errors or "Cannot open file" in errors:
        console.tell(
            "--input gives it lines to read, and --file a file; unit 1 without an OPEN is the file fort.1"
        )
