"""The values of a table's columns in Hz, s, ohm m and degrees, whatever unit their headings give."""

from collections.abc import Mapping

import numpy as np

from retromt.arrays import Floats
from retromt.errors import InputError
from retromt.files.tabular.columns import Column

_UNIT_FACTORS = {  # 1 for all others
    "khz": 1e3,
    "mhz": 1e6,
    "millihz": 1e-3,
    "ms": 1e-3,
    "micros": 1e-6,
    "us": 1e-6,
    "min": 60.0,
    "h": 3600.0,
    "rads": 0.5 / np.pi,  # of an angular frequency
    "kohmm": 1e3,
    "ohmcm": 1e-2,
    "rad": 180 / np.pi,
    "radians": 180 / np.pi,
    "mrad": 0.18 / np.pi,
}
_BASES = {"log10": 10.0, "ln": np.e}
_AXIS_TOLERANCE = 0.05  # relative: a period beside its frequency may be rounded to two digits


def plain_values(column: Column) -> Floats:
    """The values themselves, also where the column holds their logarithms."""
    values = column.values
    if column.meaning.logarithm:
        values = _BASES[column.meaning.logarithm] ** values
    return (values**2 if column.meaning.is_root else values) * _unit_factor(column)


def positive_values(column: Column) -> Floats:
    """As `plain_values`, for a quantity that must be above zero."""
    if not column.meaning.logarithm:
        column.require(column.values > 0, "positive")
    return plain_values(column)


def error_values(column: Column) -> Floats:
    """An error of zero is unknown, and becomes NaN. That of a logarithm stays as it is."""
    column.require(column.values >= 0, "zero or positive")
    return np.where(column.values > 0, column.values, np.nan) * _unit_factor(column)


def frequency_of(columns: Mapping[str, Column]) -> Floats:
    """In Hz, from a column of frequencies or of periods. If there are both, they must agree."""
    frequency = _axis(columns.get("frequency"))
    period = _axis(columns.get("period"))
    if frequency is None:
        if period is None:
            raise InputError("no column is a frequency (Hz, kHz, mHz) or a period (s, ms, or its root)")
        return 1 / period
    if period is not None and not np.allclose(frequency, 1 / period, rtol=_AXIS_TOLERANCE, atol=0):
        raise InputError("the columns of frequency and period contradict each other")
    return frequency


def _axis(column: Column | None) -> Floats | None:
    if column is None:
        return None
    column.require_complete()
    return positive_values(column)


def _unit_factor(column: Column) -> float:
    return _UNIT_FACTORS.get(column.unit, 1.0)
