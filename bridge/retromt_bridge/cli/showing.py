"""How results reach the user: as text or JSON, and saved as a plot, as CSV or as a page."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import click

from retromt.atomic import write_whole
from retromt.plots import save
from retromt_bridge.cli import console, failures
from retromt_bridge.cli.plot_names import plot_paths
from retromt_bridge.results import Result
from retromt_bridge.results.batch import Batch
from retromt_bridge.results.outputs import check_outputs, files_in
from retromt_bridge.results.pieces import csv_pieces, json_pieces


@dataclass(frozen=True, slots=True)
class Display:
    as_json: bool
    plot: Path | None = None
    csv: Path | None = None
    report: Path | None = None
    _inputs: list[Path] = field(default_factory=list, init=False)

    @property
    def outputs(self) -> list[Path]:
        return [path for path in (self.plot, self.csv, self.report) if path]

    def protect(self, inputs: Iterable[Path]) -> None:
        """Refuse an output that is one of these files, or a sounding in one of these folders."""
        self._inputs.extend(files_in(inputs))
        check_outputs(self.outputs, self._inputs)

    def show(self, found: Result | Batch) -> None:
        """Save it, then print it, and exit with its status.

        For several files JSON is a list, the CSV names each row's site, and each gets a plot of its own.
        """
        results = [found] if isinstance(found, Result) else found.results
        if results:
            self._save(found, results)
        for failure in found.failures if isinstance(found, Batch) else ():
            console.tell(f"retromt: {failure.message}")
        digest = found.digest if isinstance(found, Batch) else None
        shared_notes = found.shared_notes if isinstance(found, Batch) else ()
        if digest and not self.as_json:
            console.print_table(digest)
        for note in shared_notes:
            console.tell(f"note: {note}")
        for result in results:
            if not self.as_json and not digest:
                _print(result)
            tell_remarks(result, f"{result.fields['site']}: " if len(results) > 1 else "", shared_notes)
        if self.as_json:
            console.print_pieces(json_pieces(found))
        click.get_current_context().exit(_status(found))

    def _save(self, found: Result | Batch, results: Sequence[Result]) -> None:
        plots = self._plots(found)
        others = [path for path in (self.report, self.csv) if path]
        check_outputs([*others, *plots], self._inputs)  # only now are the names of several plots known
        if self.report:
            from retromt_bridge.report import results_page

            write_whole(self.report, results_page(results))
        if self.csv:
            write_whole(self.csv, csv_pieces(found))
        for path, shown in plots.items():
            save(shown.plot(), path)

    def _plots(self, found: Result | Batch) -> dict[Path, Result | Batch]:
        """What each file is to show."""
        if not self.plot:
            return {}
        if isinstance(found, Result) or found.draw_together:
            return {self.plot: found}
        return dict(zip(plot_paths(found, self.plot), found.results, strict=True))


def tell_remarks(result: Result, prefix: str = "", told: Sequence[str] = ()) -> None:
    for note in result.notes:
        if note not in told:
            console.tell(f"note: {prefix}{note}")
    for warning in result.warnings:
        console.tell(f"warning: {prefix}{warning}")


def _print(result: Result) -> None:
    console.say(result.title)
    console.say()
    for table in result.tables:
        console.print_table(table)


def _status(found: Result | Batch) -> int:
    """Of several, the highest."""
    if isinstance(found, Result):
        return failures.FAILED if found.failed else 0
    of_failures = [failures.describe(failure.error).status for failure in found.failures]
    return max([*of_failures, *map(_status, found.results)])
