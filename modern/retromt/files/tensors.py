"""Gathering the impedance tensor from what a file lists."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from retromt.arrays import Complexes, Floats
from retromt.errors import InputError
from retromt.impedances import from_rho_phase
from retromt.tensor import ELEMENTS

MOST_FREQUENCIES = 10_000
"""The most frequencies that a sounding may have. A file with more is refused."""


@dataclass(frozen=True, slots=True)
class Element:
    """One element of the tensor, at frequencies of its own."""

    frequency: Floats  # Hz
    impedance: Complexes
    error: Floats
    phase_error: Floats | None = None  # radians, where the file gives it apart

    @classmethod
    def of_resistivities(
        cls, frequency: Floats, rho: Floats, phase: Floats, relative_rho_error: Floats, phase_error: Floats
    ) -> Self:
        """In ohm, from phases and their errors in degrees. Either error stands in where the other is missing."""
        impedance = from_rho_phase(frequency, rho, phase)
        of_size = _known(relative_rho_error) / 2  # |Z| goes as the root of rho
        of_phase = np.radians(_known(phase_error))
        error = np.abs(impedance) * np.where(np.isnan(of_size), of_phase, of_size)
        return cls(frequency, impedance, error, np.where(np.isnan(of_phase), of_size, of_phase))


@dataclass(frozen=True, slots=True)
class Tensor:
    """The impedances of a file, in its own order and unit, with its own marks for what is missing."""

    frequency: Floats  # Hz
    impedance: Complexes  # (frequency, 2, 2)
    error: Floats  # (frequency, 2, 2)
    phase_error: Floats | None = None  # radians, where the file gives it apart

    @classmethod
    def blank(cls, frequency: Floats, with_phase_errors: bool = False) -> Self:
        """With all values missing, for a reader to fill in."""
        check_count(len(frequency))
        unknown = np.full((len(frequency), 2, 2), np.nan)
        return cls(
            frequency, unknown.astype(np.complex128), unknown, unknown.copy() if with_phase_errors else None
        )

    def has_only_zeros(self) -> bool:
        known = self.impedance[np.isfinite(self.impedance)]
        return known.size > 0 and not known.any()


class _Occurrence(NamedTuple):
    frequency: float
    repeats_before: int


def check_count(frequencies: int) -> None:
    """Refuse more frequencies than a sounding may have."""
    if frequencies > MOST_FREQUENCIES:
        raise InputError(f"a site has more than the limit of {MOST_FREQUENCIES:,} frequencies")


def from_size_and_phase(size: Floats, degrees: Floats) -> Complexes:
    return np.asarray(size * np.exp(1j * np.radians(degrees)), dtype=np.complex128)


def join_elements(elements: Mapping[str, Element]) -> Tensor:
    """One tensor from elements that each list their own frequencies. Repeats are paired in order."""
    row_of: dict[_Occurrence, int] = {}
    rows_of_element = {}
    for name, element in elements.items():
        check_count(len(element.frequency))
        occurrences = _occurrences(element.frequency)
        for occurrence in occurrences:
            row_of.setdefault(occurrence, len(row_of))
        rows_of_element[name] = [row_of[occurrence] for occurrence in occurrences]

    has_phase_errors = any(element.phase_error is not None for element in elements.values())
    tensor = Tensor.blank(np.array([occurrence.frequency for occurrence in row_of]), has_phase_errors)
    for name, element in elements.items():
        where = (rows_of_element[name], *ELEMENTS[name])
        tensor.impedance[where] = element.impedance
        tensor.error[where] = element.error
        if tensor.phase_error is not None and element.phase_error is not None:
            tensor.phase_error[where] = element.phase_error
    return tensor


def _occurrences(frequencies: Floats) -> list[_Occurrence]:
    seen: Counter[float] = Counter()
    occurrences = []
    comparable = np.where(np.isnan(frequencies), np.inf, frequencies)  # NaN would not be equal to itself
    for frequency in comparable.tolist():
        occurrences.append(_Occurrence(frequency, seen[frequency]))
        seen[frequency] += 1
    return occurrences


def _known(error: Floats) -> Floats:
    return np.where(error > 0, error, np.nan)
