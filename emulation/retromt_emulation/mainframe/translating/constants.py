"""Constants, rounded to the machine's format and written so that the compiler changes nothing in them."""

import struct
from decimal import Decimal
from fractions import Fraction

from retromt_emulation.fortran.formats import decimal_text
from retromt_emulation.fortran.source.refusals import RefusalError
from retromt_emulation.fortran.source.squeezing import bytes_of
from retromt_emulation.fortran.source.types import Type
from retromt_emulation.mainframe.translating.context import Context

_WORD_BYTES = 8
_FRACTION_BITS = 48  # of a binary128, in its upper word
_FIELD_OF_ONE = 0x3FFF
_FAR_OUTSIDE = 9999  # a decimal exponent beyond every format, and still quick to work with


def of_text(context: Context, text: str, held: Type) -> Fraction:
    """The value of a constant such as 1.5D-3."""
    digits, _, exponent = text.replace("D", "E").partition("E")
    power = max(-_FAR_OUTSIDE, min(int(exponent or 0), _FAR_OUTSIDE))
    return rounded(context, Fraction(Decimal(digits)) * Fraction(10) ** power, held, text)


def rounded(context: Context, value: Fraction, held: Type, spelling: str) -> Fraction:
    try:
        return context.format_of(held).nearest(value)
    except OverflowError:
        raise RefusalError(f"the constant {spelling} is beyond the {context.machine.title}'s range") from None


def binary128(value: Fraction) -> str:
    return f"{decimal_text(value)}_16"


def in_storage(value: Fraction, held: Type) -> str:
    """A constant with the bits that `runtime/storage.h` gives a REAL or DOUBLE PRECISION of that value."""
    if held.is_double:
        return binary128(value)
    if value == 0:
        return _word(bytes(_WORD_BYTES))
    size = abs(value)
    power = size.numerator.bit_length() - size.denominator.bit_length()  # the denominator is a power of 2
    fraction = int((size / Fraction(2) ** power - 1) * 2**_FRACTION_BITS)
    bits = (value < 0) << 63 | (_FIELD_OF_ONE + power) << _FRACTION_BITS | fraction
    return _word(struct.pack("Q", bits))


def text_in(held: Type, literal: str) -> str:
    """A constant of that type whose bytes are the text, filled up with blanks."""
    text = bytes_of(literal).rstrip()
    most = _WORD_BYTES if held is Type.INTEGER else _WORD_BYTES * (2 if held.is_double else 1) - 1
    if held.is_complex or len(text) > most:
        raise RefusalError(f"a Hollerith text of {len(text)} characters in one {held.value} is not modelled")
    if held is Type.INTEGER:
        return str(struct.unpack("q", text.ljust(_WORD_BYTES))[0])
    if held.is_double:
        return binary128(_as_binary128(text.ljust(2 * _WORD_BYTES)))
    return _word(text.ljust(_WORD_BYTES))


def in_whole_words(hollerith: str) -> str:
    """As an array of double words, filled up with blanks, so that it may stand for an argument of any type."""
    text = bytes_of(hollerith)
    size = 2 * _WORD_BYTES
    words = [_as_binary128(text[start : start + size].ljust(size)) for start in range(0, len(text), size)]
    return f"[{','.join(map(binary128, words))}]"


def _word(content: bytes) -> str:
    [value] = struct.unpack("d", content)
    return f"{value:.17E}_8"


def _as_binary128(content: bytes) -> Fraction:
    """Of the bytes of a text, which always make a normalised number."""
    fraction_bits = _FRACTION_BITS + 8 * _WORD_BYTES
    head, fraction = divmod(int.from_bytes(content, "little"), 1 << fraction_bits)
    is_negative, field = divmod(head, 1 << 15)
    size = (1 + Fraction(fraction, 1 << fraction_bits)) * Fraction(2) ** (field - _FIELD_OF_ONE)
    return -size if is_negative else size
