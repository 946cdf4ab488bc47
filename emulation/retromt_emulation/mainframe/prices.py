"""From counted operations to a modelled time."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from retromt_emulation.mainframe.machine import Machine

_LIBRARY = Path(__file__).with_name("library.toml")
_MICROSECOND = 1e-6  # s
PREFIXES = {"single": "", "double": "double_"}  # of what is counted in each precision


@dataclass(frozen=True, slots=True)
class Estimate:
    """Seconds under three sets of assumptions. It is not a confidence interval."""

    low: float
    middle: float
    high: float


def estimate(machine: Machine, counts: Mapping[str, int]) -> Estimate:
    def seconds(scenario: str) -> float:
        each = prices(machine, scenario)
        return sum(each[name] * count for name, count in counts.items())

    return Estimate(low=seconds("low"), middle=seconds("middle"), high=seconds("high"))


def prices(machine: Machine, scenario: str) -> dict[str, float]:
    """The seconds of all that is counted.

    An operation or a step also pays the scenario's `overhead`, for loads, stores and subscripts. A library function
    is multiplied by its `library_factor`. All is divided by its `speed`.
    """
    own = _read(machine.folder / "prices.toml")
    library = _read(_LIBRARY)
    assumed = own["scenarios"][scenario]
    found = {name: entry["price"] for name, entry in own["control"].items()}
    found |= {name: entry["price"] + assumed["overhead"] for name, entry in own["steps"].items()}
    for precision, form in (("single", machine.numbers.real), ("double", machine.numbers.double)):
        operations = {name: entry["price"] for name, entry in own[precision].items()}
        operations["subtract"] = operations["add"]
        term = operations["add"] + operations["multiply"]
        scale = assumed["library_factor"] * term / library["term"] * form.bits / library["bits"]
        prefix = PREFIXES[precision]
        found |= {prefix + name: price + assumed["overhead"] for name, price in operations.items()}
        found |= {prefix + name: price * scale for name, price in library["functions"].items()}
    unit = _MICROSECOND * own["microseconds"] / assumed["speed"]
    return {name: price * unit for name, price in found.items()}


def is_step(machine: Machine, name: str) -> bool:
    """Whether what is counted under that name is neither floating-point arithmetic nor a library function."""
    own = _read(machine.folder / "prices.toml")
    return name in own["steps"] or name in own["control"]


@cache
def _read(path: Path) -> dict[str, Any]:
    return tomllib.loads(path.read_text(encoding="utf-8"))
