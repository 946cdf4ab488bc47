"""One coil sounding as a table: frequency or period, in-phase and quadrature."""

import numpy as np

from retromt.arrays import Floats
from retromt.errors import InputError
from retromt.files.coil_line import COIL_UNITS, CoilLine
from retromt.files.table_headings import AXIS_PATTERNS
from retromt.files.table_values import frequency_of
from retromt.files.tabular.columns import Column, read_columns
from retromt.files.tensors import MOST_FREQUENCIES

_UNIT = f"(?P<unit>{'|'.join(COIL_UNITS)})?"
_PATTERNS = AXIS_PATTERNS | {
    "in_phase": f"(?:inphase|ip|real|re|i){_UNIT}",
    "quadrature": f"(?:quadrature|quad|outofphase|op|imag|im|q){_UNIT}",
}
_EXPECTED = "it should name frequency_hz, in_phase_ppm and quadrature_ppm"


def parse_coil_table(text: str, name: str, unit: str | None, decimal: str | None) -> CoilLine:
    """A line of one sounding, whose height and spacing are not known."""
    columns = read_columns(text, _PATTERNS, _EXPECTED, MOST_FREQUENCIES, decimal).numbers
    if "in_phase" not in columns or "quadrature" not in columns:
        raise InputError("coil data need the columns in_phase_ppm and quadrature_ppm")
    frequency = frequency_of(columns)
    in_phase = _as_fraction(columns["in_phase"], unit)
    quadrature = _as_fraction(columns["quadrature"], unit)
    if np.isnan(in_phase + quadrature).all():
        raise InputError("no row has both an in-phase and a quadrature value")
    q = np.asarray(in_phase + 1j * quadrature)
    order = np.argsort(frequency)
    return CoilLine(
        name=name,
        frequency=frequency[order],
        q=q[None, order],
        height=np.full(1, np.nan),
        spacing=np.full(len(frequency), np.nan),
        record=np.ones(1),
        distance=np.zeros(1),
    )


def _as_fraction(column: Column, unit: str | None) -> Floats:
    return column.values * COIL_UNITS[unit or column.unit or "ppm"]
