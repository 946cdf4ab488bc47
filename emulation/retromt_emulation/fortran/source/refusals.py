"""Saying what cannot be read or modelled, and where it stands."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from retromt_emulation.errors import BadProgramError


@dataclass(frozen=True, slots=True)
class Place:
    file: str
    line: int

    def __str__(self) -> str:
        return f"{self.file}, line {self.line}"


class RefusalError(Exception):
    """Raised where the place is not known. `at` adds it."""


def not_fortran_77(construct: str) -> RefusalError:
    return RefusalError(f"{construct} is not Fortran 77, and is not modelled")


@contextmanager
def at(place: Place) -> Iterator[None]:
    try:
        yield
    except RefusalError as refusal:
        raise BadProgramError(f"{place}: {refusal}") from None
    except RecursionError:
        raise BadProgramError(f"{place}: the statement is nested too deeply") from None
