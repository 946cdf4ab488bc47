"""One element of the tensor from a table's columns: resistivity and phase, or the impedance."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from retromt.arrays import Complexes, Floats
from retromt.errors import InputError
from retromt.files.table_values import error_values, plain_values, positive_values
from retromt.files.tabular.columns import Column
from retromt.files.tensors import Element, from_size_and_phase
from retromt.files.units import FROM_RESISTIVITIES, UNKNOWN_UNIT, Unit, unit_by_resistivities, unit_named

DATA_QUANTITIES = {"rho", "phase", "real", "imaginary", "size"}  # a mode that has only errors is passed over

_LOG_OF_BASE = {"log10": np.log(10), "ln": 1.0}


class Measured(NamedTuple):
    element: Element
    unit: Unit
    has_errors_of_z: bool
    unused: list[Column]


def measured(frequency: Floats, quantities: Mapping[str, Column]) -> Measured:
    """`quantities` has one mode's columns, by "rho", "phase error" and so on."""
    quantities = _with_units_of_their_values(quantities)
    if "rho" in quantities and "phase" in quantities:
        return _from_rho_and_phase(frequency, quantities)
    if "real" in quantities and "imaginary" in quantities:
        real, imaginary = quantities["real"], quantities["imaginary"]
        impedance = np.asarray(real.values + 1j * imaginary.values)
        return _from_impedance(frequency, impedance, real.unit or imaginary.unit, quantities)
    if "size" in quantities and "phase" in quantities:
        size = quantities["size"]
        impedance = from_size_and_phase(positive_values(size), _phase_in_degrees(quantities["phase"]))
        return _from_impedance(frequency, impedance, size.unit, quantities)
    first, *_ = quantities.values()
    raise InputError(
        f"the column {first.heading} lacks its partner: rho_a goes with phase_deg, and z_real with z_imag"
    )


def _with_units_of_their_values(quantities: Mapping[str, Column]) -> dict[str, Column]:
    """For the errors whose headings give none."""
    completed = dict(quantities)
    for name in ("rho", "phase"):
        value, error = quantities.get(name), quantities.get(f"{name} error")
        if value and error and not error.unit and not error.meaning.logarithm:
            completed[f"{name} error"] = replace(error, meaning=replace(error.meaning, unit=value.unit))
    return completed


def _from_rho_and_phase(frequency: Floats, quantities: Mapping[str, Column]) -> Measured:
    rho = positive_values(quantities["rho"])
    rho_error = _relative_rho_error(quantities, rho)
    has_no_errors = quantities.keys().isdisjoint({"rho error", "phase error"})
    can_use_z = has_no_errors and {"real", "imaginary"} <= quantities.keys()
    if can_use_z:
        size = np.hypot(quantities["real"].values, quantities["imaginary"].values)
        rho_error = 2 * _z_error(quantities, len(rho)) / size
    phase = _phase_in_degrees(quantities["phase"])
    phase_error = _errors(quantities, "phase error", len(rho))
    element = Element.of_resistivities(frequency, rho, phase, rho_error, phase_error)
    unused = [quantities[name] for name in ("z error", "z variance") if name in quantities and not can_use_z]
    return Measured(element, FROM_RESISTIVITIES, has_errors_of_z=False, unused=unused)


def _from_impedance(
    frequency: Floats, impedance: Complexes, written_unit: str, quantities: Mapping[str, Column]
) -> Measured:
    unit = Unit(unit_named(written_unit), "its heading") if written_unit else UNKNOWN_UNIT
    if "rho" in quantities:
        unit = unit_by_resistivities(frequency, impedance, positive_values(quantities["rho"])) or unit
    phase_error = np.radians(_errors(quantities, "phase error", len(frequency)))
    has_errors_of_z = not quantities.keys().isdisjoint({"z error", "z variance"})
    error = _z_error(quantities, len(frequency)) if has_errors_of_z else np.abs(impedance) * phase_error
    unused = [quantities["rho error"]] if "rho error" in quantities else []
    return Measured(Element(frequency, impedance, error, phase_error), unit, has_errors_of_z, unused)


def _z_error(quantities: Mapping[str, Column], count: int) -> Floats:
    if "z error" in quantities:
        return error_values(quantities["z error"])
    return np.sqrt(_errors(quantities, "z variance", count))


def _errors(quantities: Mapping[str, Column], name: str, count: int) -> Floats:
    return error_values(quantities[name]) if name in quantities else np.full(count, np.nan)


def _phase_in_degrees(column: Column) -> Floats:
    phase = plain_values(column)
    column.require(np.abs(phase) <= 360, "an angle between -360 and 360 degrees")
    return phase


def _relative_rho_error(quantities: Mapping[str, Column], rho: Floats) -> Floats:
    """From an error of the logarithm, in per cent, or in the unit of the resistivity."""
    column = quantities.get("rho error")
    if column is None:
        return np.full(len(rho), np.nan)
    error = error_values(column)
    if column.unit in ("percent", "pct"):
        return error / 100
    if column.meaning.logarithm:
        return error * _LOG_OF_BASE[column.meaning.logarithm]
    return error / rho
