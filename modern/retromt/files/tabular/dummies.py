"""The numbers that stand for a missing value."""

import re
from dataclasses import replace

import numpy as np

from retromt.files.tabular.columns import Column

_HUGE = 1e30
_NINES = [10.0**digits - 1 + part for digits in range(3, 10) for part in (0, 0.25, 0.9, 0.99, 0.999, 0.9999)]
_LEAST_POSITIVE = 99_999  # a resistivity or a frequency may well be 999 or 9999
_DECLARED = re.compile(
    r"\b(?:dummy|missing|no_?data|null|empty)(?:[ _]?values?)?[ \t]*[:=][ \t]*([-+]?\d+\.?\d*(?:e[-+]?\d+)?)",
    re.IGNORECASE,
)


def declared_dummies(preamble: str) -> list[float]:
    """As in "# missing value: -1"."""
    return [float(number) for number in _DECLARED.findall(preamble)]


def without_dummies(column: Column, declared: list[float], is_angle: bool = False) -> Column:
    """With NaN for 1e32, -999 and their like."""
    size = np.abs(column.values)
    can_be_nines = (column.values < 0) | (size >= _LEAST_POSITIVE) | is_angle
    is_dummy = (
        (size >= _HUGE) | (np.isin(size.round(4), _NINES) & can_be_nines) | np.isin(column.values, declared)
    )
    return replace(column, values=np.where(is_dummy, np.nan, column.values))
