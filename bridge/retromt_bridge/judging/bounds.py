"""The limits within which values must lie. Each has two ends, so that no value is too wrong to fail."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from retromt import InputError
from retromt.arrays import Booleans, Floats
from retromt_bridge.judging.ledger import Digits

# Values, or the way to work them out from what a port printed.
Obtained = ArrayLike | Callable[[], ArrayLike]

_MOST_LISTED = 16
_NARROW = 1e-4  # five digits would hardly tell the ends apart
_IN_BINARY = 1 + 1e-9  # a decimal unit is no exact float, and a value just one unit away must count


@dataclass(frozen=True, eq=False)
class Bounds:
    what: str  # the values are, and why these are their limits
    low: Floats
    high: Floats

    def each_holds(self, values: Floats) -> Booleans:
        """None does if their number is wrong, and NaN never."""
        if values.shape != self.low.shape:
            return np.zeros(self.low.shape, dtype=bool)
        return (self.low <= values) & (values <= self.high)

    def hold(self, values: Floats) -> bool:
        return bool(self.each_holds(values).all())

    def each_meets(self, other: "Bounds") -> Booleans:
        return (self.low <= other.high) & (other.low <= self.high)

    def widened(self, by: Floats) -> "Bounds":
        return Bounds(self.what, self.low - by, self.high + by)

    def text(self) -> str:
        pairs = [_interval_text(low, high) for low, high in zip(self.low, self.high, strict=True)]
        return abridged(pairs[:1] if len(set(pairs)) == 1 else pairs)

    def to_json(self) -> dict[str, object]:
        return {"what": self.what, "low": self.low, "high": self.high}


def between(low: ArrayLike, high: ArrayLike, what: str) -> Bounds:
    lows, highs = np.broadcast_arrays(np.ravel(low), np.ravel(high))
    return Bounds(what, lows.astype(np.float64), highs.astype(np.float64))


def around(centre: ArrayLike, reach: ArrayLike, what: str) -> Bounds:
    return between(np.ravel(centre) - np.ravel(reach), np.ravel(centre) + np.ravel(reach), what)


def below_one(what: str, count: int = 1) -> Bounds:
    """For the ratio of something to what it is said to be less than. Equal is not less."""
    return between(np.zeros(count), np.nextafter(1, 0), what)


def of_digits(digits: Digits, units: float = 1.0, what: str = "") -> Bounds:
    """So many units of each last digit on both sides."""
    return around(digits.values, units * digits.units * _IN_BINARY, what)


def spanned_by(samples: ArrayLike, what: str) -> Bounds:
    """From the least to the greatest along the first axis."""
    values = np.asarray(samples, dtype=np.float64)
    return between(values.min(axis=0), values.max(axis=0), what)


def worked_out(obtained: Obtained) -> Floats:
    """No values, where a port printed too little or what is no earth."""
    try:
        with np.errstate(all="ignore"):
            values = obtained() if callable(obtained) else obtained
    except (LookupError, ValueError, InputError):
        return np.empty(0)
    return np.ravel(np.asarray(values, dtype=np.float64))


def _interval_text(low: float, high: float) -> str:
    ends = (f"{low:.5g}", f"{high:.5g}")
    reach = (high - low) / 2
    if low == high:
        return ends[0]
    if low == -high or reach < _NARROW * abs(high):
        return f"{low + reach:.6g} +- {reach:.1g}"
    return " to ".join(ends)


def values_text(values: Floats) -> str:
    return abridged([f"{value:.6g}" for value in values]) or "nothing"


def abridged(texts: list[str]) -> str:
    if len(texts) <= _MOST_LISTED:
        return ", ".join(texts)
    return f"{', '.join(texts[:3])}, ... {texts[-1]} ({len(texts)} values)"
