"""The results for several soundings, of which some may have failed."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from retromt import InputError, Table
from retromt.arrays import Floats
from retromt.plots import Site, survey_figure
from retromt.positions import along_line, no_line_warning
from retromt_bridge.results.charts import sheet_figure
from retromt_bridge.results.result import Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_ON_A_SHEET = 12


@dataclass(frozen=True, slots=True)
class Failure:
    """A sounding that gave no result."""

    file: str
    error: Exception

    @property
    def message(self) -> str:
        """One line that names the file and the cause."""
        text = str(self.error)
        return text if text.startswith(self.file) else f"{self.file}: {text}"

    def to_json(self) -> dict[str, Any]:
        return {"file": self.file, "error": self.message}


@dataclass(frozen=True, slots=True, repr=False)
class Batch:
    """A Result or a Failure for each sounding, in the order given. Index it, or loop over it."""

    entries: Sequence[Result | Failure]
    draw_together: Callable[[Sequence[Result]], Figure] | None = None  # where the method has such a figure
    digest: Table | None = None  # what is printed in place of each result, where they are many

    def __len__(self) -> int:
        return len(self.entries)

    def __iter__(self) -> Iterator[Result | Failure]:
        return iter(self.entries)

    def __getitem__(self, index: int) -> Result | Failure:
        return self.entries[index]

    def __repr__(self) -> str:
        warned = sum(bool(result.warnings) for result in self.results)
        caution = f", {warned} with warnings" if warned else ""
        return f"<Batch: {len(self.results)} done{caution}, {len(self.failures)} failed>"

    def __str__(self) -> str:
        return str(self.overview())

    def _repr_html_(self) -> str:
        return self.overview().to_html()

    @property
    def results(self) -> list[Result]:
        return [entry for entry in self.entries if isinstance(entry, Result)]

    @property
    def failures(self) -> list[Failure]:
        return [entry for entry in self.entries if isinstance(entry, Failure)]

    def to_json(self) -> list[dict[str, Any]]:
        """What the command prints with `--json`."""
        return [entry.to_json() for entry in self.entries]

    def overview(self) -> Table:
        """A row for each sounding, with its rms and its warnings, or why it failed."""
        rows: list[tuple[str, float | None, str]] = []
        for entry in self.entries:
            if isinstance(entry, Failure):
                rows.append((entry.file, None, f"failed: {entry.message}"))
            else:
                rows.append((str(entry.fields["site"]), entry.rms, "; ".join(entry.warnings)))
        return Table("", ("site", "rms", "remarks"), rows)

    def table(self) -> Table:
        """The results' main tables in one, with each row's site."""
        pieces = list(self.table_in_pieces())
        return Table("", pieces[0].columns, [row for piece in pieces for row in piece.rows])

    def table_in_pieces(self) -> Iterator[Table]:
        """The same, without holding all its rows at once."""
        columns: Sequence[str] = ()
        for result in self._some_results():
            site = str(result.fields["site"])
            for piece in result.table_in_pieces():
                columns = columns or ("site", *piece.columns)
                yield Table("", columns, [(site, *row) for row in piece.rows])

    def plot(self) -> Figure:
        """The method's figure for several sites, or else a sheet with the figures of the first twelve."""
        results = self._some_results()
        if self.draw_together:
            return self.draw_together(results)
        shown = results[:_MOST_ON_A_SHEET]
        title = f"The first {len(shown)} of {len(results)} results" if len(shown) < len(results) else ""
        return sheet_figure(title, [result.plot() for result in shown])

    def section(self) -> Figure:
        """For inverted soundings: pseudosections of their data, and their models side by side."""
        results = self._some_results()
        sites = [Site(result.curve, result.earth) for result in results if result.curve]
        if not sites:
            raise InputError("a section needs inverted soundings")
        title = f"each site inverted on its own: {results[0].fields['method']}"
        soundings = [result.sounding for result in results if result.sounding]
        if soundings and no_line_warning(soundings):
            title += ". The sites are no line, so neighbours here may lie far apart"
        return survey_figure(title, sites, _positions(results))

    def _some_results(self) -> list[Result]:
        if not self.results:
            raise InputError(f"no sounding gave a result; the first said: {self.failures[0].message}")
        return self.results


def _positions(results: Sequence[Result]) -> Floats | None:
    """Along a line, if all have one. Those of one file come before its coordinates."""
    soundings = [result.sounding for result in results if result.sounding]
    if len(soundings) < len(results):
        return None
    own = [sounding.position for sounding in soundings]
    if None not in own and len({result.fields["file"] for result in results}) == 1:
        return np.array(own)
    return along_line(soundings) if all(one.latitude is not None for one in soundings) else None
