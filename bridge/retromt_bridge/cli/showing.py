"""How results reach the user: as text or JSON, and saved as a plot, as CSV or as a page."""

from __future__ import annotations

import functools
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from retromt.errors import InputError
from retromt.files.atomic import write_whole
from retromt.files.csv_writer import csv_text
from retromt.plots.canvas import check_ending, save
from retromt_bridge.cli import console
from retromt_bridge.cli.reading import Command, Failure, is_batch
from retromt_bridge.result import Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_OUTPUTS = {
    "plot": "Draw into a .png, .svg or .pdf file.",
    "csv": "Save the main table as CSV.",
    "report": "Write a self-contained HTML page.",
}


@dataclass(frozen=True, slots=True)
class Display:
    as_json: bool
    plot: Path | None
    csv: Path | None
    report: Path | None

    def protect(self, inputs: Sequence[Path]) -> None:
        for output in filter(None, (self.plot, self.csv, self.report)):
            if output.exists() and any(path.exists() and output.samefile(path) for path in inputs):
                raise InputError(f"{output} is an input; writing to it would destroy the data")

    def one(self, result: Result) -> None:
        self._show([result], result.to_json())
        if self.csv:
            write_whole(self.csv, csv_text(result.tables[0].columns, result.tables[0].rows))
        if self.plot:
            save(result.draw(), self.plot)

    def each(
        self,
        paths: Sequence[Path],
        done: Sequence[tuple[Path, Result | Failure]],
        draw_many: Callable[[Sequence[Result]], Figure] | None = None,
    ) -> None:
        """For several files JSON is a list, the CSV names each row's site, and each gets a plot of its own."""
        results = {k: one for k, (_, one) in enumerate(done) if isinstance(one, Result)}
        if not is_batch(paths):
            self.one(results[0])
            return
        listed = [
            one.to_json() if isinstance(one, Result) else {"file": str(path), "error": one.message}
            for path, one in done
        ]
        self._show(list(results.values()), listed)
        if self.csv and results:
            rows = [(str(one.fields["site"]), *row) for one in results.values() for row in one.tables[0].rows]
            write_whole(self.csv, csv_text(("site", *next(iter(results.values())).tables[0].columns), rows))
        if self.plot and results and draw_many:
            save(draw_many(list(results.values())), self.plot)
        elif self.plot:
            stems = Counter(path.stem for path, _ in done)
            for k, one in results.items():
                stem = done[k][0].stem
                save(
                    one.draw(),
                    self.plot.with_stem(f"{self.plot.stem}-{stem}" + f"-{k + 1}" * (stems[stem] > 1)),
                )
        click.get_current_context().exit(
            max((one.status for _, one in done if isinstance(one, Failure)), default=0)
        )

    def _show(self, results: Sequence[Result], json: object) -> None:
        for result in results:
            if not self.as_json:
                console.say(result.title + "\n")
                for table in result.tables:
                    console.print_table(table)
            tell_remarks(
                result.notes, result.warnings, f"{result.fields['site']}: " if len(results) > 1 else ""
            )
        if self.as_json:
            console.print_json(json)
        if self.report and results:
            from retromt_bridge.report import results_page

            write_whole(self.report, results_page(results))


def tell_remarks(notes: Sequence[str], warnings: Sequence[str], prefix: str = "") -> None:
    for note in notes:
        console.tell(f"note: {prefix}{note}")
    for warning in warnings:
        console.warn(prefix + warning)


def display_options(command: Command) -> Command:
    """Add --json, --plot, --csv and --report. The command gets one `display`, checked before any work."""

    @functools.wraps(command)
    def wrapper(as_json: bool, **arguments: Any) -> None:
        outputs = {name: arguments.pop(name) for name in _OUTPUTS}
        for path in filter(None, outputs.values()):
            if not path.parent.is_dir():
                raise InputError(f"cannot write {path}: there is no folder {path.parent}")
        if outputs["plot"]:
            check_ending(outputs["plot"])
        command(display=Display(as_json, **outputs), **arguments)

    for name, text in reversed(_OUTPUTS.items()):
        click.option(f"--{name}", type=click.Path(dir_okay=False, path_type=Path), help=text)(wrapper)
    return console.json_option(wrapper)
