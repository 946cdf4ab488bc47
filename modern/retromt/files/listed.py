"""What the files of inversion programs share: they list one datum a line, by site, frequency and kind."""

from collections import defaultdict
from dataclasses import replace
from enum import Enum

import numpy as np

from retromt.arrays import Floats
from retromt.errors import InputError
from retromt.files import variances
from retromt.files.assembly import Record, rejected_note
from retromt.files.tensors import Element, check_count, join_elements
from retromt.files.units import FROM_RESISTIVITIES, Unit
from retromt.summaries import named
from retromt.tensor import MODES

_MASKING_ERROR = 1e6  # times the datum: such an error is how these programs are told to ignore it


class Quantity(Enum):
    RHO = "resistivity"
    LOG_RHO = "log10 of the resistivity"
    PHASE = "phase"  # degrees
    REAL = "real part"
    IMAGINARY = "imaginary part"


class Listed:
    """The data of one site."""

    def __init__(self) -> None:
        # By element and quantity, then by frequency: the value and its error.
        self._data: dict[tuple[str, Quantity], dict[float, tuple[float, float]]] = defaultdict(dict)
        self.passed_over: set[str] = set()  # kinds of datum
        self._repeats = 0

    def add(self, element: str, quantity: Quantity, frequency: float, value: float, error: float) -> None:
        if quantity is Quantity.LOG_RHO:
            value = np.power(10.0, value)
            quantity, error = Quantity.RHO, value * error * np.log(10)
        by_frequency = self._data[element, quantity]
        self._repeats += frequency in by_frequency
        by_frequency[frequency] = (value, error)
        check_count(len(by_frequency))

    def record(self, format: str, unit: Unit) -> Record:
        """From its impedances, if it has any."""
        has_impedances = any(quantity is Quantity.REAL for _, quantity in self._data)
        pair = (Quantity.REAL, Quantity.IMAGINARY) if has_impedances else (Quantity.RHO, Quantity.PHASE)
        names = {name for name, quantity in self._data if quantity in pair}
        notes: list[str] = []
        elements = {name: self._element(name, *pair, notes=notes) for name in sorted(names)}
        unused = self.passed_over | {f"{one.value} {name}" for name, one in self._data if one not in pair}
        if unused:
            notes.append(f"data of the kind {named(sorted(unused))} are passed over")
        notes += rejected_note(self._repeats, "given again on a later line")
        record = Record(
            join_elements(elements), format, FROM_RESISTIVITIES, yx_may_be_turned=True, notes=notes
        )
        if not has_impedances:
            return record
        variance = variances.by_definition(variances.PART, format)
        return replace(record, unit=unit, variance=variance, yx_may_be_turned=False)

    def _element(self, name: str, first: Quantity, second: Quantity, notes: list[str]) -> Element:
        one, other = (self._data.get((name, quantity), {}) for quantity in (first, second))
        frequency = np.array([hertz for hertz in one if hertz in other])
        halves = len(one) + len(other) - 2 * len(frequency)
        notes += rejected_note(halves, f"{name} needs both its {first.value} and its {second.value}")
        (value, error), (other_value, other_error) = (_columns(data, frequency) for data in (one, other))
        if first is Quantity.RHO:
            element = Element.of_resistivities(frequency, value, other_value, error / value, other_error)
        else:
            element = Element(frequency, value + 1j * other_value, np.hypot(error, other_error) / np.sqrt(2))
        size = np.abs(element.impedance)
        is_masked = (element.error > _MASKING_ERROR * size) & (size > 0) & (name in MODES)
        notes += rejected_note(int(is_masked.sum()), f"masked in {name} by a huge error")
        return replace(element, impedance=np.where(is_masked, np.nan, element.impedance))


def _columns(data: dict[float, tuple[float, float]], frequency: Floats) -> Floats:
    return np.array([data[hertz] for hertz in frequency.tolist()]).reshape(-1, 2).T


def numbered(number: float, count: int, what: str, where: str) -> int:
    """The index of what a line names by its number, counted from 1."""
    if not (1 <= number <= count and number == int(number)):
        raise InputError(f"{where} names the {what} {number:g}, and the file has {count}")
    return int(number) - 1
