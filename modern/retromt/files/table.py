"""A sounding as a table: frequency or period, with resistivity and phase or with the impedance's parts."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from retromt.arrays import Complexes, Floats
from retromt.errors import InputError
from retromt.files.assembly import MOST_FREQUENCIES, Tensor, assemble_sounding, into_third_quadrant
from retromt.files.table_headings import ELEMENT_OF_MODE, SOUNDING_PATTERNS, columns_of_mode
from retromt.files.table_values import error_values, frequency_of, plain_values, positive_values
from retromt.files.tabular.columns import Column, read_columns
from retromt.files.units import FIELD_UNIT, OHM, stated_unit
from retromt.impedances import from_rho_phase
from retromt.sounding import Sounding
from retromt.tensor import ELEMENTS

_EXPECTED = "it should name frequency_hz or period_s, rho_a and phase_deg"
_DATA_QUANTITIES = {"rho", "phase", "real", "imaginary"}  # a mode that has only errors is passed over


class _Measured(NamedTuple):
    impedance: Complexes  # ohm
    relative_error: Floats  # |dZ| / |Z|; NaN where the table gives none


def parse_table(text: str, decimal: str | None = None, z_unit: str | None = None) -> Sounding:
    columns = read_columns(text, SOUNDING_PATTERNS, _EXPECTED, MOST_FREQUENCIES, decimal)
    return sounding_from_columns(columns, z_unit)


def sounding_from_columns(columns: Mapping[str, Column], z_unit: str | None = None) -> Sounding:
    """Of the two errors, that of |Z| and that of the phase, either stands in where the table lacks the other."""
    tensor = Tensor.blank(frequency_of(columns))
    phase_errors = np.full_like(tensor.error, np.nan)
    for mode, element in ELEMENT_OF_MODE.items():
        quantities = columns_of_mode(columns, mode)
        if _DATA_QUANTITIES.isdisjoint(quantities):
            continue
        where = ELEMENTS[element]
        if np.isfinite(tensor.impedance[:, *where]).any():
            raise InputError(f"two sets of columns give the {element} component: keep one")

        impedance, relative_error = _measured(tensor.frequency, quantities, z_unit)
        if "phase error" in quantities:
            phase_error = np.radians(error_values(quantities["phase error"]))
        else:
            phase_error = relative_error
        relative_error = np.where(np.isnan(relative_error), phase_error, relative_error)
        tensor.impedance[:, *where] = into_third_quadrant(impedance) if element == "yx" else impedance
        tensor.error[:, *where] = np.abs(impedance) * relative_error
        phase_errors[:, *where] = phase_error
    if np.isnan(tensor.impedance).all():
        raise InputError(f"no column holds data that can be read: {_EXPECTED}")
    return assemble_sounding(tensor, format="table", unit=OHM, phase_error=phase_errors)


def _measured(frequency: Floats, quantities: Mapping[str, Column], z_unit: str | None) -> _Measured:
    if "rho" in quantities and "phase" in quantities:
        return _from_rho_and_phase(frequency, quantities)
    if "real" in quantities and "imaginary" in quantities:
        return _from_parts(quantities, z_unit)
    first, *_ = quantities.values()
    raise InputError(
        f"the column {first.heading} lacks its partner: rho_a goes with phase_deg, and z_real with z_imag"
    )


def _from_rho_and_phase(frequency: Floats, quantities: Mapping[str, Column]) -> _Measured:
    rho = positive_values(quantities["rho"])
    phase = _phase_in_degrees(quantities["phase"])
    if "rho error" in quantities:
        relative_error = _relative_rho_error(quantities["rho error"], rho) / 2  # |Z| goes as sqrt(rho)
    else:
        relative_error = np.full(len(frequency), np.nan)
    return _Measured(from_rho_phase(frequency, rho, phase), relative_error)


def _phase_in_degrees(column: Column) -> Floats:
    phase = plain_values(column)
    column.require(np.abs(phase) <= 360, "an angle between -360 and 360 degrees")
    largest = np.nanmax(np.abs(phase), initial=0)
    if not column.unit and 0 < largest < np.pi / 2:
        raise InputError(f"{column.heading} may be in radians: name the column phase_rad or phase_deg")
    return phase


def _relative_rho_error(column: Column, rho: Floats) -> Floats:
    """From an error in decades, in per cent or in ohm m."""
    error = error_values(column)
    if column.is_logarithmic:
        decades_per_e_fold = 1 / np.log(10)
        return error / decades_per_e_fold
    if column.unit in ("percent", "pct"):
        return error / 100
    return error / rho


def _from_parts(quantities: Mapping[str, Column], z_unit: str | None) -> _Measured:
    real = quantities["real"]
    imaginary = quantities["imaginary"]
    impedance: Complexes = np.asarray(real.values + 1j * imaginary.values)
    if "z error" in quantities:
        relative_error = error_values(quantities["z error"]) / np.abs(impedance)
    else:
        relative_error = np.full(len(impedance), np.nan)
    unit = _impedance_unit(real.unit or imaginary.unit, z_unit)
    return _Measured(impedance * unit, relative_error)


def _impedance_unit(in_heading: str, z_unit: str | None) -> float:
    """The heading's unit comes before the user's."""
    if not in_heading:
        return stated_unit(z_unit)
    return OHM if in_heading.startswith("ohm") else FIELD_UNIT
