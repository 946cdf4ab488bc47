"""What tells one mainframe from another."""

from dataclasses import dataclass
from pathlib import Path

from retromt_emulation.fortran.formats import Numbers


@dataclass(frozen=True, slots=True)
class Machine:
    name: str  # as a target
    title: str
    numbers: Numbers
    folder: Path  # it holds arithmetic.h and prices.toml
    is_promoted: bool = False  # every REAL is made DOUBLE PRECISION
    settings: tuple[tuple[str, str], ...] = ()  # of the environment, for its arithmetic.h

    @property
    def numbers_in_use(self) -> Numbers:
        return self.numbers.promoted() if self.is_promoted else self.numbers
