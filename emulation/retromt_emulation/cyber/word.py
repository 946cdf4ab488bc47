"""The Cyber's 60-bit floating-point word, on exact integers. `arithmetic.h` is tested against it.

A word is a sign, an 11-bit exponent field and a 48-bit integer coefficient c, for the value c 2^e.
A negative number is the complement of all 60 bits.
"""

import math
from dataclasses import dataclass
from fractions import Fraction

_ALL_BITS = (1 << 60) - 1
_SIGN_BIT = 59
_COEFFICIENT_BITS = 48
_COEFFICIENT_MASK = (1 << _COEFFICIENT_BITS) - 1

# The exponent is in ones' complement too, so it has a minus zero. That field means "indefinite",
# and the negative exponents lie below it.
_INFINITE_FIELD = 0o3777
_PLUS_ZERO_FIELD = 0o2000
_MINUS_ZERO_FIELD = 0o1777
_LARGEST_EXPONENT = 1022
_SPECIAL_KINDS = {_INFINITE_FIELD: "infinite", _MINUS_ZERO_FIELD: "indefinite", 0: "zero"}

# The RX instructions round beforehand: they put these in the 48 bits below a coefficient.
_ADDEND_ROUNDING = 1 << 47  # half of the last place
_PRODUCT_ROUNDING = 1 << 46  # a quarter, which is a half once the product is shifted left
_DIVIDEND_ROUNDING = 0o2525252525252525  # a third


@dataclass(frozen=True, slots=True)
class Word:
    """Operators truncate, as the FX instructions do; the methods can round, as the RX ones do."""

    bits: int

    @classmethod
    def from_octal(cls, digits: str) -> "Word":
        return cls(int(digits, 8) & _ALL_BITS)

    @classmethod
    def from_number(cls, value: float | Fraction) -> "Word":
        """The nearest word; halves go away from zero."""
        size = abs(Fraction(value))
        if size == 0:
            return _ZERO
        # Scale it to an integer with two or three bits to spare, and round those away.
        rough_logarithm = size.numerator.bit_length() - size.denominator.bit_length()
        exponent = rough_logarithm - (_COEFFICIENT_BITS + 2)
        scaled = math.floor(size / Fraction(2) ** exponent)
        spare_bits = scaled.bit_length() - _COEFFICIENT_BITS
        half = 1 << (spare_bits - 1)
        return _normalised(value < 0, (scaled + half) >> spare_bits, exponent + spare_bits)

    def __str__(self) -> str:
        """Twenty octal digits, as in a dump."""
        return f"{self.bits:020o}"

    @property
    def kind(self) -> str:
        """ordinary, zero, infinite or indefinite."""
        return _SPECIAL_KINDS.get(self._field, "ordinary")

    @property
    def value(self) -> Fraction:
        """Of an ordinary word or a zero."""
        size = self._coefficient * Fraction(2) ** self._exponent
        return -size if self._negative else size

    def add(self, other: "Word", rounding: bool = False) -> "Word":
        """The sum is cut to 48 bits before it is normalised, so a difference loses what cancels."""
        kinds = {self.kind, other.kind}
        signs_differ = self._negative != other._negative
        if "indefinite" in kinds or (kinds == {"infinite"} and signs_differ):
            return _INDEFINITE
        if self.kind == "infinite":
            return self
        if other.kind == "infinite":
            return other
        if self._exponent < other._exponent:
            return other._add_smaller(self, rounding)
        return self._add_smaller(other, rounding)

    def subtract(self, other: "Word", rounding: bool = False) -> "Word":
        return self.add(-other, rounding)

    def multiply(self, other: "Word", rounding: bool = False) -> "Word":
        kinds = {self.kind, other.kind}
        negative = self._negative != other._negative
        if "indefinite" in kinds or kinds == {"infinite", "zero"}:
            return _INDEFINITE
        if "infinite" in kinds:
            return _infinite(negative)
        product = self._coefficient * other._coefficient
        if rounding and product != 0:
            product += _PRODUCT_ROUNDING
        return _normalised(negative, product, self._exponent + other._exponent)

    def divide(self, other: "Word", rounding: bool = False) -> "Word":
        kinds = {self.kind, other.kind}
        negative = self._negative != other._negative
        if "indefinite" in kinds or kinds == {"infinite"} or kinds == {"zero"}:
            return _INDEFINITE
        if self.kind == "infinite" or other.kind == "zero":
            return _infinite(negative)
        if self.kind == "zero" or other.kind == "infinite":
            return _ZERO
        dividend = self._coefficient << _COEFFICIENT_BITS
        if rounding:
            dividend |= _DIVIDEND_ROUNDING
        exponent = self._exponent - other._exponent - _COEFFICIENT_BITS
        return _normalised(negative, dividend // other._coefficient, exponent)

    def __neg__(self) -> "Word":
        return Word(self.bits ^ _ALL_BITS)

    __add__ = add
    __sub__ = subtract
    __mul__ = multiply
    __truediv__ = divide

    def _add_smaller(self, other: "Word", rounding: bool) -> "Word":
        """The sum with a finite word of no larger exponent, made in a register of twice 48 bits."""
        shift = self._exponent - other._exponent
        larger = self._addend(rounding)
        smaller = other._addend(rounding and shift < _COEFFICIENT_BITS) >> shift
        total = larger + smaller if self._negative == other._negative else larger - smaller
        negative = self._negative != (total < 0)
        size = abs(total)
        carry = size >> (2 * _COEFFICIENT_BITS)
        upper_half = size >> (_COEFFICIENT_BITS + carry)
        return _normalised(negative, upper_half, self._exponent + carry)

    def _addend(self, rounding: bool) -> int:
        """The coefficient in the upper half of the adder's register."""
        addend = self._coefficient << _COEFFICIENT_BITS
        if rounding and addend != 0:
            addend |= _ADDEND_ROUNDING
        return addend

    @property
    def _negative(self) -> bool:
        return bool(self.bits >> _SIGN_BIT)

    @property
    def _magnitude(self) -> int:
        return self.bits ^ _ALL_BITS if self._negative else self.bits

    @property
    def _field(self) -> int:
        return self._magnitude >> _COEFFICIENT_BITS

    @property
    def _coefficient(self) -> int:
        """A field of 0 means zero, whatever the other bits hold."""
        return self._magnitude & _COEFFICIENT_MASK if self._field else 0

    @property
    def _exponent(self) -> int:
        field = self._field
        bias = _PLUS_ZERO_FIELD if field >= _PLUS_ZERO_FIELD else _MINUS_ZERO_FIELD
        return field - bias


_ZERO = Word(0)
_INDEFINITE = Word(_MINUS_ZERO_FIELD << _COEFFICIENT_BITS)


def _infinite(negative: bool) -> Word:
    return _packed(negative, _INFINITE_FIELD, coefficient=0)


def _normalised(negative: bool, coefficient: int, exponent: int) -> Word:
    """Keep the leading 48 bits, or fill up with zeros. An underflow gives zero, an overflow infinite."""
    excess_bits = coefficient.bit_length() - _COEFFICIENT_BITS
    if excess_bits >= 0:
        coefficient >>= excess_bits
    else:
        coefficient <<= -excess_bits
    exponent += excess_bits
    if coefficient == 0 or exponent < -_LARGEST_EXPONENT:
        return _ZERO
    if exponent > _LARGEST_EXPONENT:
        return _infinite(negative)
    bias = _PLUS_ZERO_FIELD if exponent >= 0 else _MINUS_ZERO_FIELD
    return _packed(negative, exponent + bias, coefficient)


def _packed(negative: bool, field: int, coefficient: int) -> Word:
    magnitude = Word((field << _COEFFICIENT_BITS) | coefficient)
    return -magnitude if negative else magnitude
