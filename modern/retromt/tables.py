"""A table of results, and its forms: text, HTML, CSV and a pandas DataFrame."""

import csv
import html
import io
import math
import os
import re
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from retromt.atomic import write_whole
from retromt.legible import legible

__all__ = ["Cell", "Table", "cell_text", "hanging_lines"]

Cell = str | int | float | None

_NUMBER = re.compile(r"[-+.\de]*|-?inf")
_FORMULA_STARTS = ("=", "+", "-", "@")  # of a cell that a spreadsheet would run
_NARROWEST_WRAP = 28  # characters
_GAP = "  "
_MOST_ROWS_SHOWN = 60  # in a notebook or at the prompt; printing shows all


@dataclass(frozen=True, slots=True, repr=False)
class Table:
    """Rows under named columns. Each row iterates as a dict, so `pandas.DataFrame(table)` takes it."""

    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    caption: str = ""

    @classmethod
    def of_columns(cls, title: str, columns: Mapping[str, ArrayLike], caption: str = "") -> "Table":
        """From arrays that broadcast to one shape; each element makes a row."""
        arrays = np.broadcast_arrays(*columns.values())
        cells = [array.ravel().tolist() for array in arrays]
        return cls(title, list(columns), list(zip(*cells, strict=True)), caption)

    def __len__(self) -> int:
        return len(self.rows)

    def __iter__(self) -> Iterator[dict[str, Cell]]:
        for row in self.rows:
            yield dict(zip(self.columns, row, strict=True))

    def __getitem__(self, column: str) -> list[Cell]:
        """The cells of the column of that name."""
        if column not in self.columns:
            raise KeyError(f"there is no column {column!r}; choose from {', '.join(self.columns)}")
        index = self.columns.index(column)
        return [row[index] for row in self.rows]

    def numeric_columns(self) -> list[bool]:
        """For each column, whether it reads best aligned to the right."""
        return [
            all(_NUMBER.fullmatch(cell_text(row[index])) for row in self.rows)
            for index in range(len(self.columns))
        ]

    def to_pandas(self) -> Any:
        """A DataFrame. This alone needs pandas."""
        import pandas

        return pandas.DataFrame([list(row) for row in self.rows], columns=list(self.columns))

    def to_csv(self, path: str | os.PathLike[str] | None = None) -> str:
        """The text, which is saved too if a path is given.

        Numbers keep all digits. Text that a spreadsheet would run as a formula gets an apostrophe.
        """
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        for row in (self.columns, *self.rows):
            writer.writerow([_csv_cell(cell) for cell in row])
        if path is not None:
            write_whole(path, text.getvalue())
        return text.getvalue()

    def to_html(self) -> str:
        """For a notebook: a long table shows its first rows."""
        shown = self._abridged()
        rows = [_html_row("th", shown.columns), *(_html_row("td", row) for row in shown.rows)]
        title = f"<b>{html.escape(shown.title)}</b>" if shown.title else ""
        caption = f"<small>{html.escape(shown.caption)}</small>" if shown.caption else ""
        # The class keeps a notebook from reading a site's dollar signs as a formula.
        return legible(
            f'<div class="tex2jax_ignore mathjax_ignore">{title}<table>{"".join(rows)}</table>{caption}</div>'
        )

    def lines(self, width: int = 120) -> list[str]:
        """Headings, rows and caption. Numbers are never cut; a last column of text wraps at `width`."""
        rows = [[cell_text(cell) for cell in row] for row in self.rows]
        widths = [max(map(len, column)) for column in zip(self.columns, *rows, strict=True)]
        numeric = self.numeric_columns()
        if not numeric[-1]:
            room = width - sum(widths[:-1]) - len(_GAP) * len(widths)
            widths[-1] = min(widths[-1], max(room, _NARROWEST_WRAP))
        rule = ["-" * size for size in widths]
        lines = []
        for row in (self.columns, rule, *rows):
            padded = [
                cell.rjust(size) if to_right else cell.ljust(size)
                for cell, size, to_right in zip(row, widths, numeric, strict=True)
            ]
            head = "".join(cell + _GAP for cell in padded[:-1])
            lines += hanging_lines(head, padded[-1], width)
        if self.caption:
            lines += hanging_lines("", self.caption, width)
        return lines

    def __str__(self) -> str:
        heading = [self.title] if self.title else []
        return "\n".join(heading + self.lines())

    def __repr__(self) -> str:
        return str(self._abridged())

    def _repr_html_(self) -> str:
        return self.to_html()

    def _abridged(self) -> "Table":
        if len(self) <= _MOST_ROWS_SHOWN:
            return self
        remark = f"The first {_MOST_ROWS_SHOWN} of {len(self):,} rows. {self.caption}"
        return replace(self, rows=self.rows[:_MOST_ROWS_SHOWN], caption=remark.strip())


def cell_text(cell: Cell) -> str:
    """A cell as a person reads it: five digits, and a dash where there is no number."""
    if cell is None:
        return "-"
    if not isinstance(cell, float):
        return str(cell)
    if math.isnan(cell):
        return "-"
    return f"{cell:.0f}" if 1e4 <= abs(cell) < 1e8 else f"{cell:.5g}"


def hanging_lines(head: str, text: str, width: int) -> list[str]:
    """`text` after `head`, wrapped at `width` and indented below it."""
    room = max(width - len(head), _NARROWEST_WRAP)
    first, *others = textwrap.wrap(text, room, break_long_words=False, break_on_hyphens=False) or [""]
    indent = " " * len(head)
    return [(head + first).rstrip(), *(indent + line for line in others)]


def _csv_cell(cell: Cell) -> Cell:
    if isinstance(cell, str):
        return f"'{cell}" if cell.lstrip().startswith(_FORMULA_STARTS) else cell
    if cell is None or not math.isfinite(cell):
        return None
    return cell


def _html_row(tag: str, cells: Sequence[Cell]) -> str:
    marked = [f"<{tag}>{html.escape(cell_text(cell))}</{tag}>" for cell in cells]
    return f"<tr>{''.join(marked)}</tr>"
