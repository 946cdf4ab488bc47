"""What a user says of a file. Each option is obeyed, refused, or said to have had no effect."""

from collections.abc import Sequence
from dataclasses import dataclass

from retromt.errors import InputError

_CHOICES = {"decimal": ("point", "comma"), "z_unit": ("ohm", "field"), "variance": ("part", "complex")}


@dataclass(frozen=True, slots=True)
class Options:
    decimal: str | None = None
    z_unit: str | None = None
    columns: Sequence[str] | None = None
    variance: str | None = None
    are_shared: bool = False  # among several files, so that they need not suit each

    def __post_init__(self) -> None:
        for name, choices in _CHOICES.items():
            if getattr(self, name) not in (None, *choices):
                raise InputError(f"{name} must be {' or '.join(choices)}, not {getattr(self, name)!r}")

    def refuse(self, flag: str, why: str, warnings: list[str]) -> None:
        """An option that does not suit this file. One that is shared only brings a warning."""
        if not self.are_shared:
            raise InputError(f"{flag} does not suit this file: {why}")
        warnings.append(f"{flag} is not applied here: {why}")


def column_names(columns: str | Sequence[str] | None) -> list[str] | None:
    """One text may hold them all, separated by commas."""
    if columns is None:
        return None
    names = columns.split(",") if isinstance(columns, str) else columns
    if not isinstance(names, Sequence) or not names or not all(isinstance(name, str) for name in names):
        raise InputError("columns must be names, such as period,rho,phase")
    return [name.strip() for name in names]
