"""The result of one piece of work."""

from __future__ import annotations

import html
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from retromt import Curve, LayeredEarth, Sounding, Table
from retromt.legible import legible
from retromt.plots import rendered
from retromt_bridge.results.formats import plain

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class Picture:
    name: str  # for its file
    caption: str
    draw: Callable[[], Figure]

    @cached_property
    def png(self) -> bytes:
        """Drawn once, for its file and for the report."""
        return rendered(self.draw(), "png")


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Result:
    """What a command shows: `print` it, or take `to_json()`, `table()` or `plot()`."""

    title: str = ""
    tables: Sequence[Table]
    notes: Sequence[str] = ()  # what was done to the data
    warnings: Sequence[str] = ()  # why the result may mislead
    earth: LayeredEarth | None = None  # where the answer is one layered earth
    rms: float | None = None  # where the answer has a response; 1 is a fair fit
    failed: bool = False  # something differs with no known reason, for which the command's exit status is 1
    fields: Mapping[str, object]  # the JSON keys, with arrays as arrays
    draw: Callable[[], Figure]
    remarks_in_json: bool = True  # the notes and the warnings are keys too
    curve: Curve | None = None  # that was inverted
    sounding: Sounding | None = None  # that it came from
    # The main table a few rows at a time, where `tables` shows it in another form, or sums it up.
    pieces: Callable[[], Iterator[Table]] | None = None

    def to_json(self) -> dict[str, Any]:
        """What the command prints with `--json`, as dicts, lists, numbers, texts and None."""
        return plain(self.json_fields())

    def json_fields(self) -> dict[str, object]:
        """The same, with arrays as arrays."""
        remarks = {"notes": self.notes, "warnings": self.warnings} if self.remarks_in_json else {}
        return {**self.fields, **remarks}

    def table(self) -> Table:
        """The main table, which `--csv` saves: the first of the `tables`, or the numbers behind them."""
        if self.pieces is None:
            return self.tables[0]
        pieces = list(self.pieces())
        return replace(pieces[0], rows=[row for piece in pieces for row in piece.rows])

    def table_in_pieces(self) -> Iterator[Table]:
        """The main table, without holding all its rows at once."""
        return self.pieces() if self.pieces else iter([self.table()])

    def plot(self) -> Figure:
        """The figure that `--plot` saves."""
        return self.draw()

    def __repr__(self) -> str:
        facts = [self.title]
        if self.rms is not None:
            facts.append(f"rms {self.rms:.3g}")
        if self.warnings:
            facts.append("see its warnings")
        return f"<{type(self).__name__}: {'; '.join(facts)}>"

    def __str__(self) -> str:
        parts = [self.title, *map(str, self.tables), "\n".join(self._remarks())]
        return "\n\n".join(part for part in parts if part)

    def _repr_html_(self) -> str:
        tables = "".join(table.to_html() for table in self.tables)
        remarks = "<br>".join(html.escape(remark) for remark in self._remarks())
        content = f"<p><b>{html.escape(self.title)}</b></p>{tables}<p>{remarks}</p>"
        return f'<div class="tex2jax_ignore mathjax_ignore">{legible(content)}</div>'

    def _remarks(self) -> list[str]:
        return [*(f"note: {note}" for note in self.notes), *(f"warning: {text}" for text in self.warnings)]
