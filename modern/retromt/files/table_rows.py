"""What a table says of single rows: that they are rejected, or which component they hold."""

from collections.abc import Mapping

import numpy as np

from retromt.arrays import Booleans, Floats, Integers
from retromt.errors import InputError
from retromt.files.numerals import number_or_nan
from retromt.files.table_headings import ELEMENT_OF_MODE
from retromt.files.tabular.columns import Columns, Labels
from retromt.files.tabular.headings import plain_heading

_YES = ("true", "t", "yes", "y", "x", "wahr", "ja", "vrai", "oui", "verdadero", "истина", "да")
_NO = ("false", "f", "no", "n", "falsch", "nein", "faux", "non", "falso", "ложь", "нет")
_TRUTHS = dict.fromkeys(_YES, 1) | dict.fromkeys(_NO, 0)


def kept_rows(labels: Mapping[str, Labels], line_numbers: Integers, notes: list[str]) -> Booleans:
    """By the columns "keep" and "reject", if they are among the `labels`."""
    kept = np.ones(len(line_numbers), dtype=bool)
    if keeping := labels.get("keep"):
        weights = _truths(keeping, line_numbers)
        is_marked = weights > 0
        has_only_good_marks = is_marked.any() and not (weights <= 0).any()
        kept &= is_marked if has_only_good_marks else ~(weights <= 0)
        if len(set(weights[is_marked])) > 1:
            notes.append(
                f"of the column {keeping.heading!r}, only whether it is above 0 counts: errors give the weights"
            )
    if rejecting := labels.get("reject"):
        kept &= np.nan_to_num(_truths(rejecting, line_numbers)) == 0
    return kept


def elements_of_rows(table: Columns) -> list[str] | None:
    """Where a column names them: xy, yx and so on, or the cell itself where it is none."""
    labels = table.labels.get("component")
    if labels is None:
        return None
    plain = [plain_heading(cell).removeprefix("z") for cell in labels.cells]
    if set(plain).isdisjoint(ELEMENT_OF_MODE.keys() - {""}):
        return None
    return [ELEMENT_OF_MODE.get(cell or "?", cell) for cell in plain]


def _truths(labels: Labels, line_numbers: Integers) -> Floats:
    """As numbers; NaN for an empty cell."""
    values = []
    for cell, line_number in zip(labels.cells, line_numbers, strict=True):
        values.append(_TRUTHS.get(cell.lower(), number_or_nan(cell.replace(",", "."))))
        if cell and np.isnan(values[-1]):
            raise InputError(
                f"line {line_number}: {cell[:20]!r} under {labels.heading} is neither yes, no nor a number"
            )
    return np.array(values, dtype=np.float64)
