"""How results reach the user: as text or JSON, and saved as a plot, as CSV or as a page."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import click

from retromt import InputError
from retromt.atomic import write_whole
from retromt.inputs import sounding_files
from retromt.plots import save
from retromt_bridge.cli import console, failures
from retromt_bridge.results import Result
from retromt_bridge.results.batch import Batch


@dataclass(frozen=True, slots=True)
class Display:
    as_json: bool
    plot: Path | None = None
    csv: Path | None = None
    report: Path | None = None

    @property
    def outputs(self) -> list[Path]:
        return [path for path in (self.plot, self.csv, self.report) if path]

    def protect(self, inputs: Sequence[Path]) -> None:
        """Refuse an output that is one of these files, or a sounding in one of these folders."""
        files = [file for path in inputs for file in sounding_files(path) if file.exists()]
        for output in self.outputs:
            if output.exists() and any(output.samefile(file) for file in files):
                raise InputError(f"{output} is an input; writing to it would destroy the data")

    def show(self, found: Result | Batch) -> None:
        """Save it, then print it, and exit with its status.

        For several files JSON is a list, the CSV names each row's site, and each gets a plot of its own.
        """
        results = [found] if isinstance(found, Result) else found.results
        if results:
            self._save(found, results)
        status = _tell_failures(found)
        for result in results:
            if not self.as_json:
                _print(result)
            tell_remarks(result, f"{result.fields['site']}: " if len(results) > 1 else "")
        if self.as_json:
            console.print_json(found.to_json())
        click.get_current_context().exit(status)

    def _save(self, found: Result | Batch, results: Sequence[Result]) -> None:
        if self.report:
            from retromt_bridge.report import results_page

            write_whole(self.report, results_page(results))
        if self.csv:
            write_whole(self.csv, found.table().to_csv())
        if self.plot and isinstance(found, Batch) and not found.draw_together:
            _save_each_plot(found, self.plot)
        elif self.plot:
            save(found.plot(), self.plot)


def tell_remarks(result: Result, prefix: str = "") -> None:
    for note in result.notes:
        console.tell(f"note: {prefix}{note}")
    for warning in result.warnings:
        console.tell(f"warning: {prefix}{warning}")


def _print(result: Result) -> None:
    console.say(result.title)
    console.say()
    for table in result.tables:
        console.print_table(table)


def _tell_failures(found: Result | Batch) -> int:
    """Returns the exit status."""
    if isinstance(found, Result):
        return failures.FAILED if found.failed else 0
    for failure in found.failures:
        console.tell(f"retromt: {failure.message}")
    return max((failures.describe(failure.error).status for failure in found.failures), default=0)


def _save_each_plot(batch: Batch, pattern: Path) -> None:
    """Named after the files, and numbered where two have one name."""
    stems = [
        Path(str(entry.fields["file"] if isinstance(entry, Result) else entry.file)).stem for entry in batch
    ]
    uses = Counter(stems)
    for number, (stem, entry) in enumerate(zip(stems, batch, strict=True), 1):
        if isinstance(entry, Result):
            name = stem if uses[stem] == 1 else f"{stem}-{number}"
            save(entry.plot(), pattern.with_stem(f"{pattern.stem}-{name}"))
