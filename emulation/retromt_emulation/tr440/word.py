"""The TR 440's floating-point numbers, on exact fractions. `arithmetic.h` is tested against them.

Read in the maker's list of instructions: the radix is 16, the mantissa has 38 bits or 84, results are normalised
and rounded, and an overflow raises an alarm. Assumed: the exponent runs from -127 to 127, the exact result is
rounded to nearest with halves away from zero, an underflow gives zero, and a division by zero raises the alarm.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from retromt_emulation.errors import BadProgramError, RunError

_RADIX = Fraction(16)
_GREATEST_EXPONENT = 127
_MANTISSA_BITS = {"single": 38, "double": 84}


@dataclass(frozen=True, slots=True)
class Word:
    """The number mantissa / 2^bits x 16^exponent. In double precision it took two of the machine's words."""

    mantissa: int  # with its sign. Unless it is 0, one of its first four bits is set
    exponent: int
    precision: str = "single"

    @classmethod
    def from_number(cls, value: float | Fraction, precision: str = "single") -> Word:
        """The nearest one. Raises RunError for the alarm."""
        if precision not in _MANTISSA_BITS:
            raise BadProgramError(f"precision must be double or single, not {precision!r}")
        if value == 0:
            return cls(0, 0, precision)
        whole = 1 << _MANTISSA_BITS[precision]
        fraction, exponent = _normalised(abs(Fraction(value)))
        mantissa = int(fraction * whole + Fraction(1, 2))
        if mantissa == whole:  # rounded up to 1, which is 0.1 x 16 in hexadecimal
            mantissa //= 16
            exponent += 1
        if exponent > _GREATEST_EXPONENT:
            raise RunError("arithmetic alarm: overflow")
        if exponent < -_GREATEST_EXPONENT:
            return cls(0, 0, precision)
        return cls(mantissa if value > 0 else -mantissa, exponent, precision)

    @property
    def value(self) -> Fraction:
        return Fraction(self.mantissa, 1 << _MANTISSA_BITS[self.precision]) * _RADIX**self.exponent

    def __str__(self) -> str:
        """In hexadecimal, as in 0.1999999998 x 16^0. The last digit of 38 bits has only two."""
        digits, spare_bits = divmod(_MANTISSA_BITS[self.precision] + 3, 4)
        filled = abs(self.mantissa) << (3 - spare_bits)
        return f"{'-' if self.mantissa < 0 else ''}0.{filled:0{digits}X} x 16^{self.exponent}"

    def __neg__(self) -> Word:
        return Word(-self.mantissa, self.exponent, self.precision)

    def __add__(self, other: Word) -> Word:
        return self._rounded(self.value + other.value, other)

    def __sub__(self, other: Word) -> Word:
        return self + -other

    def __mul__(self, other: Word) -> Word:
        return self._rounded(self.value * other.value, other)

    def __truediv__(self, other: Word) -> Word:
        if other.mantissa == 0:
            raise RunError("arithmetic alarm: division by zero")
        return self._rounded(self.value / other.value, other)

    def _rounded(self, exact: Fraction, other: Word) -> Word:
        """To the longer of the two operands."""
        return Word.from_number(exact, max(self.precision, other.precision, key=_MANTISSA_BITS.__getitem__))


def _normalised(size: Fraction) -> tuple[Fraction, int]:
    """A fraction from 1/16 to below 1, and the power of 16 that goes with it."""
    exponent = (size.numerator.bit_length() - size.denominator.bit_length()) // 4  # right, or one too small
    fraction = size / _RADIX**exponent
    return (fraction / _RADIX, exponent + 1) if fraction >= 1 else (fraction, exponent)
