"""One choice of `--method`, and its options."""

from __future__ import annotations

import numbers
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from retromt import Curve, InputError
from retromt_bridge.methods.plan import Plan
from retromt_bridge.results import Progress, Result
from retromt_bridge.targets import Target

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Fix = Mapping[str, float] | str | Sequence[str]  # values by name, or texts such as rho1=100,h2=350


@dataclass(frozen=True, slots=True)
class Option:
    """A flag of the commands and a keyword of the functions. Its default is that of the method's function."""

    name: str
    help: str
    kind: type  # bool, int, float, str, or dict for values by name
    choices: tuple[str, ...] = ()  # of a str
    limits: tuple[int, int] | None = None  # of an int

    @property
    def flag(self) -> str:
        return "--" + self.name.replace("_", "-")

    def checked(self, value: Any) -> Any:
        if self.kind is dict:
            return fixed_values(value)
        if self.kind is int:
            return whole_number(self.name, value, self.limits)
        if self.kind is bool and isinstance(value, str):
            raise InputError(f"{self.name} must be True or False, not {value!r}")
        if self.choices and value not in self.choices:
            raise InputError(f"{self.name} must be one of {', '.join(self.choices)}, not {value!r}")
        return value


@dataclass(frozen=True, slots=True)
class Method:
    """Both functions get only the options that the user gave."""

    name: str
    invert: Callable[..., Result]  # (curve, target, progress, **options)
    plan: Callable[..., Plan] | None = None  # (curve, target, **options); None for a method without ports
    options: Sequence[Option] = ()
    draw_together: Callable[[Sequence[Result]], Figure] | None = None  # one figure for several soundings
    leaves_outliers_out: bool = False
    takes_any_target: bool = False  # though it has no plan


def carrying_out(plan: Callable[..., Plan]) -> Callable[..., Result]:
    """The `invert` of a method that does all its work through its plan."""

    def invert(curve: Curve, target: Target, progress: Progress, **options: Any) -> Result:
        return plan(curve, target, **options).carry_out(target, progress)

    return invert


def whole_number(name: str, value: object, limits: tuple[int, int] | None = None) -> int:
    if not isinstance(value, numbers.Integral):
        raise InputError(f"{name} must be a whole number, not {value!r}")
    if limits and not limits[0] <= int(value) <= limits[1]:
        raise InputError(f"{name} must be from {limits[0]} to {limits[1]}, not {value}")
    return int(value)


def fixed_values(fix: Fix) -> dict[str, float]:
    if isinstance(fix, Mapping):
        return dict(fix)
    values = {}
    try:
        for text in [fix] if isinstance(fix, str) else fix:
            for pair in text.split(","):
                name, _, value = pair.partition("=")
                values[name.strip().lower()] = float(value)
    except (ValueError, TypeError, AttributeError):
        raise InputError("--fix takes NAME=VALUE, such as rho1=100,h2=350") from None
    return values
