"""A table of results, apart from how it is shown: on a terminal, as CSV or on a page."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

Cell = str | int | float | None

_NUMBER = re.compile(r"[-+.\de]*|-?inf")


@dataclass(frozen=True, slots=True)
class Table:
    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    caption: str = ""

    def is_numeric(self, column: int) -> bool:
        """Whether the column reads best aligned to the right."""
        return all(_NUMBER.fullmatch(cell_text(row[column])) for row in self.rows)


def cell_text(cell: Cell) -> str:
    """A cell as a person reads it: five digits, and a dash where there is no number."""
    if cell is None or (isinstance(cell, float) and math.isnan(cell)):
        return "-"
    if isinstance(cell, float):
        return f"{cell:.0f}" if 1e4 <= abs(cell) < 1e8 else f"{cell:.5g}"
    return str(cell)


def duration(seconds: float | None) -> str:
    """Three digits, in the unit that suits."""
    if seconds is None:
        return ""
    units = ((3600.0, "h", 2), (60.0, "min", 2), (1.0, "s", 1), (1e-3, "ms", 1), (1e-6, "us", -math.inf))
    size, unit = next((size, unit) for size, unit, least in units if seconds >= least * size)
    return f"{float(f'{seconds / size:.3g}'):g} {unit}"
