"""How the host talks to a port.

A program is c64/NAME.bas and fortran_ref/NAME/. Both read the same stream of numbers: a task with its
settings, then measured values, and at the end task 0. Both print every result as `NAME= value`; values
under one name form an array. The host does none of the method's arithmetic.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Complexes, Floats

Outputs = dict[str, Floats]
_Array = TypeVar("_Array", Floats, Complexes)

_PACKAGE = Path(__file__).parent
_PAIR = re.compile(r"\b([A-Z][A-Z0-9]*)= *(-?(?:\d+\.?\d*|\.\d+)(?:E[-+]?\d+)?|[-+]?Inf|NaN)")


@dataclass(frozen=True, slots=True)
class Sources:
    """A folder that holds c64/ and fortran_ref/: the installed package, or a checkout."""

    root: Path = _PACKAGE if (_PACKAGE / "c64").is_dir() else _PACKAGE.parents[1]

    def listing(self, program: str) -> Path:
        return self.root / "c64" / f"{program}.bas"

    def drivers(self, program: str) -> list[Path]:
        """The Fortran that reads, prints and stops."""
        return [self.root / "fortran_ref" / program / "main.f", self.root / "fortran_ref" / "io.f"]

    def routines(self, program: str) -> list[Path]:
        """The Fortran that computes."""
        folders = [self.root / "fortran_ref" / name for name in (program, "common")]
        return [path for folder in folders for path in sorted(folder.glob("*.f")) if path.name != "main.f"]


@dataclass(frozen=True, slots=True)
class Shake:
    """Disturbs values as rounding would: each by up to `size` of its magnitude. Size 0 leaves them alone."""

    size: float = 0.0
    random: np.random.Generator | None = None
    # A Commodore's multiplication misplaces the last byte of a factor whose two middle bytes are zero, so a
    # nearly round number such as 2.0000001 is good to 2^-24 only.
    round_size: float = 0.0
    truncates: bool = False  # then the errors of a sum all have one sign, and add up in full

    def summed(self, terms: int) -> "Shake":
        """For a sum of so many terms, each of which is rounded in turn."""
        return replace(self, size=self.size * (terms / 2 if self.truncates else terms**0.5))

    def __call__(self, values: _Array) -> _Array:
        if self.random is None:
            return values
        beyond_round = np.frexp(np.abs(values))[0] % 2.0**-8
        size = np.where(
            (beyond_round > 2.0**-33) & (beyond_round < 2.0**-24), max(self.round_size, self.size), self.size
        )
        noise = size * self.random.uniform(-1, 1, (2, *np.shape(values)))
        shaken: _Array = values * (1 + (noise[0] + 1j * noise[1] if np.iscomplexobj(values) else noise[0]))
        return shaken


@dataclass(frozen=True, slots=True)
class Job:
    """One task of one program, with the Python that does the same."""

    program: str
    settings: tuple[float, ...]  # the task's number first; taken as exact
    data: Floats  # read in C order after the settings
    # Gets `data`, already shaken when the bridge estimates conditioning. Where the method's own
    # intermediate results matter more than its input, it passes those through the Shake too.
    python: Callable[[Floats, Shake], Mapping[str, ArrayLike]]
    decisions: tuple[str, ...] = ()  # discrete outputs on which the others depend; compared first
    scales: Mapping[str, float] = field(default_factory=dict)  # smaller values count by absolute error
    stopping_error: float = 0.0  # relative; what an iteration's stopping rule leaves open
    timed_lines: range | None = None  # the listing's lines that a Commodore's time covers; None for all

    def numbers(self) -> list[float]:
        """The stream that a port reads."""
        return [*self.settings, *self.data.ravel().tolist(), 0]

    def in_python(self, shake: Shake | None = None) -> Outputs:
        shake = shake or Shake()
        found = self.python(shake(self.data), shake)
        arrays = {name: np.asarray(values, dtype=np.float64).ravel() for name, values in found.items()}
        return {name: values for name, values in arrays.items() if values.size}


def parse_outputs(text: str) -> Outputs:
    """Every `NAME= value` that a port printed."""
    found: dict[str, list[float]] = {}
    for name, number in _PAIR.findall(text):
        found.setdefault(name, []).append(float(number))
    return {name: np.array(values) for name, values in found.items()}


def commodore_number(value: float) -> str:
    """Ten digits, which is all that a 32-bit mantissa holds."""
    return re.sub(r"^(-?)0\.", r"\1.", f"{value:.10G}")
