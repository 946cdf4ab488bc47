"""Which numbers a machine holds."""

import math
from dataclasses import dataclass, replace
from decimal import Context
from fractions import Fraction

_DECIMALS = Context(prec=40)  # more than 113 bits need, so that a compiler reads back the very number


@dataclass(frozen=True, slots=True)
class Format:
    """Floating point: a fraction whose first digit is not zero, times a power of the radix."""

    bits: int  # of the fraction
    least_exponent: int
    greatest_exponent: int
    digit_bits: int = 1  # 4 for the radix 16

    @property
    def radix(self) -> int:
        return 1 << self.digit_bits

    @property
    def least_spacing(self) -> Fraction:
        """Of the numbers just below 1."""
        return Fraction(1, 1 << self.bits)

    @property
    def greatest_spacing(self) -> Fraction:
        """Of the numbers just above 1."""
        return self.radix * self.least_spacing

    @property
    def smallest(self) -> Fraction:
        return Fraction(self.radix) ** (self.least_exponent - 1)

    @property
    def largest(self) -> Fraction:
        return (1 - self.least_spacing) * Fraction(self.radix) ** self.greatest_exponent

    @property
    def decimals(self) -> int:
        """So many digits show all that the fraction holds."""
        return math.ceil(self.bits * math.log10(2))

    @property
    def log10_of_radix(self) -> Fraction:
        return Fraction(_DECIMALS.log10(self.radix))

    def exponent_of(self, value: Fraction) -> int:
        """Of a number that is not zero."""
        size = abs(value)
        power_of_two = size.numerator.bit_length() - size.denominator.bit_length()
        if size >= Fraction(2) ** power_of_two:
            power_of_two += 1
        return -(-power_of_two // self.digit_bits)

    def nearest(self, value: Fraction) -> Fraction:
        """Halves go away from zero. What is too small gives 0; what is too large raises OverflowError."""
        if value == 0:
            return value
        spacing = self.least_spacing * Fraction(self.radix) ** self.exponent_of(value)
        size = math.floor(abs(value) / spacing + Fraction(1, 2)) * spacing
        if size > self.largest:
            raise OverflowError
        if size < self.smallest:
            return Fraction(0)
        return size if value > 0 else -size


@dataclass(frozen=True, slots=True)
class Numbers:
    """Those of each of Fortran's types."""

    real: Format
    double: Format
    integer_bits: int  # without the sign
    word_bits: int
    characters: int  # in a word

    def promoted(self) -> "Numbers":
        """As they are when every REAL is made DOUBLE PRECISION."""
        return replace(self, real=self.double)


IEEE = Numbers(
    real=Format(bits=24, least_exponent=-125, greatest_exponent=128),
    double=Format(bits=53, least_exponent=-1021, greatest_exponent=1024),
    integer_bits=31,
    word_bits=32,
    characters=4,
)


def decimal_text(value: Fraction) -> str:
    """As in 1.25E+3."""
    return f"{_DECIMALS.divide(value.numerator, value.denominator):E}"
