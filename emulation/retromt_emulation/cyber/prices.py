"""From counted operations to a modelled time."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True, slots=True)
class Estimate:
    """Seconds under three sets of assumptions. It is not a confidence interval."""

    low: float
    middle: float
    high: float


def estimate(counts: Mapping[str, int]) -> Estimate:
    prices = tomllib.loads(Path(__file__).with_name("prices.toml").read_text(encoding="utf-8"))
    operations = {name: counts.get(name, 0) for name in prices["operations"]}
    arithmetic = sum(prices["operations"][name]["us"] * count for name, count in operations.items())
    library = sum(prices["library"]["us"][name] * n for name, n in counts.items() if name not in operations)
    return Estimate(
        **{
            name: 1e-6
            * (arithmetic + case["overhead"] * sum(operations.values()) + case["library_factor"] * library)
            / case["speed"]
            for name, case in prices["scenarios"].items()
        }
    )
