"""How results reach the user: as text or JSON, and saved as a plot, as CSV or as a page."""

from collections.abc import Callable, Container, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import click

from retromt.atomic import write_whole
from retromt.plots import save
from retromt_bridge.cli import console, failures
from retromt_bridge.cli.plot_names import plot_paths
from retromt_bridge.results import Result
from retromt_bridge.results.batch import Batch
from retromt_bridge.results.outputs import check_outputs, files_in
from retromt_bridge.results.pieces import csv_pieces, json_pieces

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MANY = 4  # sites


class _Remark(NamedTuple):
    kind: str  # note or warning
    text: str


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

    def show(self, found: Result | Batch, is_a_survey: bool = False) -> None:
        """Save it, then print it, and exit with its status.

        For several files JSON is a list, the CSV names each row's site, and each gets a plot of its own.
        A survey gets its section too.
        """
        results = [found] if isinstance(found, Result) else found.results
        if results:
            self._save(found, results, is_a_survey)
        for failure in found.failures if isinstance(found, Batch) else ():
            console.tell(f"retromt: {failure.message}")
        digest = found.digest if isinstance(found, Batch) else None
        if digest and not self.as_json:
            console.print_table(digest)
        common = _common_remarks(results)
        for result in results:
            if not self.as_json and not digest:
                _print(result)
            tell_remarks(result, f"{result.fields['site']}: " if len(results) > 1 else "", but=common)
        for kind, text in common:
            console.tell(f"{kind}: all {len(results):,} sites: {text}")
        if self.as_json:
            console.print_pieces(json_pieces(found))
        click.get_current_context().exit(_status(found))

    def _save(self, found: Result | Batch, results: Sequence[Result], is_a_survey: bool) -> None:
        plots = self._plots(found, is_a_survey)
        others = [path for path in (self.report, self.csv) if path]
        check_outputs([*others, *plots], self._inputs)  # only now are the names of several plots known
        if self.report:
            from retromt_bridge.report import results_page

            write_whole(self.report, results_page(results))
        if self.csv:
            write_whole(self.csv, csv_pieces(found))
        for path, draw in plots.items():
            save(draw(), path)

    def _plots(self, found: Result | Batch, is_a_survey: bool) -> dict[Path, Callable[[], "Figure"]]:
        """What each file is to show."""
        if not self.plot:
            return {}
        if isinstance(found, Result) or found.draw_together:
            return {self.plot: found.plot}
        plots: dict[Path, Callable[[], Figure]] = {}
        if is_a_survey and len(found.results) > 1:
            plots[self.plot] = found.section
        paths = plot_paths(found, self.plot)
        return plots | {path: result.plot for path, result in zip(paths, found.results, strict=True)}


def tell_remarks(result: Result, prefix: str = "", but: Container[_Remark] = ()) -> None:
    for remark in _remarks(result):
        if remark not in but:
            console.tell(f"{remark.kind}: {prefix}{remark.text}")


def _remarks(result: Result) -> list[_Remark]:
    notes = [_Remark("note", text) for text in result.notes]
    return notes + [_Remark("warning", text) for text in result.warnings]


def _common_remarks(results: Sequence[Result]) -> list[_Remark]:
    """What would be said of each of many sites is said once."""
    if len(results) < _MANY:
        return []
    of_all = set.intersection(*(set(_remarks(result)) for result in results))
    return [remark for remark in _remarks(results[0]) if remark in of_all]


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
