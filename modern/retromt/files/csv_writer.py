"""Write a table as CSV."""

import csv
import io
from collections.abc import Iterable, Sequence

import numpy as np


def csv_text(headings: Sequence[str], rows: Iterable[Sequence[str | int | float | None]]) -> str:
    """Numbers keep all digits. Text that a spreadsheet would run as a formula gets an apostrophe."""

    def cell(value: str | int | float | None) -> str | int | float | None:
        if isinstance(value, str):
            return f"'{value}" if value.lstrip().startswith(("=", "+", "-", "@")) else value
        return value if value is None or np.isfinite(value) else None

    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(
        [cell(value) for value in row] for row in (headings, *rows)
    )
    return out.getvalue()
