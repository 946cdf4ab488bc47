"""What a paper says, as data. Nothing here is computed, and nothing here judges."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

import numpy as np

from retromt.arrays import Floats


@dataclass(frozen=True, slots=True)
class Digits:
    """Numbers as they are written, so that their last digits are known."""

    written: str  # separated by blanks
    unit: float | None = None  # of every last digit, where zeros at the end were dropped
    zeros_fill: bool = False  # those at the end are no digits, as in "about 900"

    def __str__(self) -> str:
        return ", ".join(self.written.split())

    @property
    def values(self) -> Floats:
        return np.array([float(number) for number in self.written.split()])

    @property
    def units(self) -> Floats:
        """One unit of each number's last digit."""
        if self.unit is not None:
            return np.full(len(self.values), self.unit)
        numbers = [Decimal(number) for number in self.written.split()]
        if self.zeros_fill:
            numbers = [number.normalize() for number in numbers]
        return 10.0 ** np.array([int(number.as_tuple().exponent) for number in numbers])


@dataclass(frozen=True, slots=True)
class Assumption:
    # inferred: one of a few readings of the text, or a repaired scan. fitted: chosen since it gives the answer.
    kind: Literal["inferred", "fitted"]
    text: str
    departs: bool = False  # from the text, so that the result of following the text must stand beside it

    def __str__(self) -> str:
        return f"{self.kind}: {self.text}"


@dataclass(frozen=True, slots=True)
class Known:
    """A difference that is understood. It is no failure while our values stay what they are here."""

    ours: Digits
    why: str


@dataclass(frozen=True, slots=True)
class Statement:
    source: str  # the table, equation, figure or section
    text: str  # in our words
    printed: Digits | None = None
    assumptions: tuple[Assumption, ...] = ()
    known: Known | None = None
    untestable: str = ""  # why, if the paper does not give enough

    def __str__(self) -> str:
        return f"{self.source}: {self.text}"

    @property
    def is_fitted(self) -> bool:
        return any(assumption.kind == "fitted" for assumption in self.assumptions)


class Ledger:
    """One paper's statements, in the paper's order."""

    def __init__(self) -> None:
        self._statements: list[Statement] = []

    def __iter__(self) -> Iterator[Statement]:
        return iter(self._statements)

    def says(self, source: str, text: str, *assumptions: Assumption, known: Known | None = None) -> Statement:
        """A statement in words."""
        return self._entered(Statement(source, text, None, assumptions, known))

    def prints(
        self, source: str, text: str, printed: Digits, *assumptions: Assumption, known: Known | None = None
    ) -> Statement:
        return self._entered(Statement(source, text, printed, assumptions, known))

    def cannot_be_tested(self, source: str, text: str, why: str, printed: Digits | None = None) -> None:
        self._entered(Statement(source, text, printed, untestable=why))

    def place_of(self, statement: Statement) -> int:
        """By its source and its words, since a target may add an assumption."""
        return [str(entry) for entry in self._statements].index(str(statement))

    def _entered(self, statement: Statement) -> Statement:
        self._statements.append(statement)
        return statement
