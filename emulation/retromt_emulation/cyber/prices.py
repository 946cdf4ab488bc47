"""From counted operations to a modelled time."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

_PRICES = Path(__file__).with_name("prices.toml")
_MICROSECOND = 1e-6  # s


@dataclass(frozen=True, slots=True)
class Estimate:
    """Seconds under three sets of assumptions. It is not a confidence interval."""

    low: float
    middle: float
    high: float


def estimate(counts: Mapping[str, int]) -> Estimate:
    """The time of so many operations and library calls, by the formula and prices in `prices.toml`."""
    prices = tomllib.loads(_PRICES.read_text(encoding="utf-8"))
    operation_prices = prices["operations"]
    call_prices = prices["library"]["us"]

    operations = {name: counts.get(name, 0) for name in operation_prices}
    calls = {name: count for name, count in counts.items() if name not in operations}
    arithmetic_us = sum(operation_prices[name]["us"] * count for name, count in operations.items())
    library_us = sum(call_prices[name] * count for name, count in calls.items())

    def seconds(scenario: Mapping[str, float]) -> float:
        overhead_us = scenario["overhead"] * sum(operations.values())
        on_a_6400_us = arithmetic_us + overhead_us + scenario["library_factor"] * library_us
        return _MICROSECOND * on_a_6400_us / scenario["speed"]

    scenarios = prices["scenarios"]
    return Estimate(
        low=seconds(scenarios["low"]),
        middle=seconds(scenarios["middle"]),
        high=seconds(scenarios["high"]),
    )
