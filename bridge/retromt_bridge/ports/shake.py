"""Rounding, imitated: how the bridge learns what an answer's arithmetic can explain."""

from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from retromt.arrays import Booleans, Complexes, Floats

_Array = TypeVar("_Array", Floats, Complexes)


@dataclass(frozen=True, slots=True)
class Shake:
    """Disturbs values as rounding would: each by up to `size` of its magnitude. By default it leaves them."""

    size: float = 0.0
    random: "np.random.Generator | None" = None  # as text, since numpy.random is slow to import
    round_size: float = 0.0  # in place of `size`, if larger, for a nearly round number
    truncates: bool = False  # then the errors of a sum all have one sign, and add up in full

    def summed(self, terms: int) -> "Shake":
        """For a sum of so many terms, each of which is rounded in turn."""
        growth = terms / 2 if self.truncates else terms**0.5
        return replace(self, size=self.size * growth)

    def at_least(self, size: float) -> "Shake":
        """For a value that an iteration leaves open by so much, since it stops there."""
        return replace(self, size=max(self.size, size))

    def noise(self, shape: tuple[int, ...] = ()) -> Floats:
        """To add to values that are differences of numbers near 1, and so have their absolute error."""
        if self.random is None:
            return np.zeros(shape)
        return np.asarray(self.size * self.random.uniform(-1, 1, shape))

    def __call__(self, values: _Array) -> _Array:
        if self.random is None:
            return values
        size = np.asarray(self.size)
        if self.round_size > self.size:
            size = np.where(_is_nearly_round(values), self.round_size, self.size)
        real, imaginary = size * self.random.uniform(-1, 1, (2, *np.shape(values)))
        noise = real + 1j * imaginary if np.iscomplexobj(values) else real
        shaken: _Array = values * (1 + noise)
        return shaken


def _is_nearly_round(values: Floats | Complexes) -> Booleans:
    """Such as 2.0000001: of the mantissa's first four bytes the middle two are zero, and the last is not."""
    mantissa, _ = np.frexp(np.abs(values))
    after_first_byte = mantissa % 2.0**-8
    return (after_first_byte > 2.0**-33) & (after_first_byte < 2.0**-24)
