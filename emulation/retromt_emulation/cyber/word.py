"""The Cyber's 60-bit floating-point word, on exact integers. `runtime.c` is tested against it.

A word is a sign, an 11-bit exponent field and a 48-bit integer coefficient c, for the value c 2^e.
A negative number is the complement of all 60 bits.
"""

import math
from dataclasses import dataclass
from fractions import Fraction

_ALL = (1 << 60) - 1
_INFINITE, _INDEFINITE = 0o3777, 0o1777  # exponent fields
_LARGEST_EXPONENT = 1022


@dataclass(frozen=True, slots=True)
class Word:
    """Operators truncate, as the FX instructions do; the methods can round, as the RX ones do."""

    bits: int

    @classmethod
    def from_octal(cls, digits: str) -> "Word":
        return cls(int(digits, 8) & _ALL)

    @classmethod
    def from_number(cls, value: float | Fraction) -> "Word":
        """The nearest word; halves go away from zero."""
        size = abs(Fraction(value))
        exponent = size.numerator.bit_length() - size.denominator.bit_length() - 50
        coefficient = math.floor(size / Fraction(2) ** exponent)
        extra = max(coefficient.bit_length() - 48, 1)
        return _made(value < 0, (coefficient + (1 << extra - 1)) >> extra, exponent + extra)

    def __str__(self) -> str:
        return f"{self.bits:020o}"

    @property
    def kind(self) -> str:
        """ordinary, zero, infinite or indefinite."""
        field = self._magnitude >> 48
        return {_INFINITE: "infinite", _INDEFINITE: "indefinite", 0: "zero"}.get(field, "ordinary")

    @property
    def value(self) -> Fraction:
        """Of an ordinary word or a zero."""
        coefficient, exponent = self._parts
        return (-1) ** self._negative * coefficient * Fraction(2) ** exponent

    def add(self, other: "Word", rounding: bool = False) -> "Word":
        """The sum is cut to 48 bits before it is normalised, so a difference loses what cancels."""
        kinds = {self.kind, other.kind}
        if "indefinite" in kinds or (kinds == {"infinite"} and self._negative != other._negative):
            return _special(_INDEFINITE)
        if "infinite" in kinds:
            return self if self.kind == "infinite" else other
        large, small = sorted((self, other), key=lambda word: word._parts[1], reverse=True)
        (first, exponent), (second, lower) = large._parts, small._parts
        shift = exponent - lower
        first = first << 48 | (rounding and first > 0) << 47
        second = (second << 48 | (rounding and second > 0 and shift < 48) << 47) >> shift
        total = first - second if large._negative != small._negative else first + second
        carry = abs(total) >> 96
        return _made(large._negative != (total < 0), abs(total) >> 48 + carry, exponent + carry)

    def subtract(self, other: "Word", rounding: bool = False) -> "Word":
        return self.add(-other, rounding)

    def multiply(self, other: "Word", rounding: bool = False) -> "Word":
        kinds, negative = {self.kind, other.kind}, self._negative != other._negative
        if "indefinite" in kinds or kinds == {"infinite", "zero"}:
            return _special(_INDEFINITE)
        if "infinite" in kinds:
            return _special(_INFINITE, negative)
        (first, exponent), (second, more) = self._parts, other._parts
        return _made(negative, first * second and first * second + (rounding << 46), exponent + more)

    def divide(self, other: "Word", rounding: bool = False) -> "Word":
        kinds, negative = {self.kind, other.kind}, self._negative != other._negative
        if "indefinite" in kinds or kinds in ({"infinite"}, {"zero"}):
            return _special(_INDEFINITE)
        if self.kind == "infinite" or other.kind == "zero":
            return _special(_INFINITE, negative)
        if self.kind == "zero" or other.kind == "infinite":
            return Word(0)
        (first, exponent), (second, less) = self._parts, other._parts
        return _made(negative, (first << 48 | rounding * 0o2525252525252525) // second, exponent - less - 48)

    def __neg__(self) -> "Word":
        return Word(self.bits ^ _ALL)

    __add__, __sub__, __mul__, __truediv__ = add, subtract, multiply, divide

    @property
    def _negative(self) -> bool:
        return bool(self.bits >> 59)

    @property
    def _magnitude(self) -> int:
        return self.bits ^ _ALL if self._negative else self.bits

    @property
    def _parts(self) -> tuple[int, int]:
        """Coefficient and exponent."""
        field, coefficient = divmod(self._magnitude, 1 << 48)
        return coefficient if field else 0, field - (1024 if field >= 1024 else 1023)


def _special(field: int, negative: bool = False) -> Word:
    return -Word(field << 48) if negative else Word(field << 48)


def _made(negative: bool, coefficient: int, exponent: int) -> Word:
    """Keep the leading 48 bits, or fill up with zeros."""
    extra = coefficient.bit_length() - 48
    exponent += extra
    if not coefficient or exponent < -_LARGEST_EXPONENT:
        return Word(0)
    if exponent > _LARGEST_EXPONENT:
        return _special(_INFINITE, negative)
    field = exponent + (1024 if exponent >= 0 else 1023)
    word = Word(field << 48 | (coefficient >> extra if extra >= 0 else coefficient << -extra))
    return -word if negative else word
