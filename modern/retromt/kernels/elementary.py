"""Complex functions without a call or a branch, either of which would keep a loop off the vector units."""

import math

from retromt.kernels.compiling import piece

FAINT = 40.0  # what is damped by exp(-40), or 4e-18, is not seen
_DOUBLINGS = 5
# Of cosh x - 1 and of sinh x. For |x| up to 40 / 2^5, the first term that is left out is 2e-18.
_EVEN_SERIES = tuple(1 / math.factorial(power) for power in range(20, 0, -2))
_ODD_SERIES = tuple(1 / math.factorial(power) for power in range(19, 0, -2))


@piece
def _even_and_odd(x: float, square: float) -> tuple[float, float]:
    """cosh x - 1 and sinh x if `square` is x^2; cos x - 1 and sin x if it is -x^2."""
    even = _EVEN_SERIES[0]
    odd = _ODD_SERIES[0]
    for term in range(1, len(_EVEN_SERIES)):
        even = even * square + _EVEN_SERIES[term]
        odd = odd * square + _ODD_SERIES[term]
    return even * square, odd * x


@piece
def decay(exponent: complex) -> complex:
    """exp(-exponent) to some 1e-16, for an exponent whose angle is 0 to 45 degrees.

    Series give exp - 1 of a small part of the exponent, which is then doubled again and again.
    """
    x = min(exponent.real, FAINT) * -(0.5**_DOUBLINGS)
    y = min(exponent.imag, FAINT) * -(0.5**_DOUBLINGS)
    cosh_less_one, sinh = _even_and_odd(x, x * x)
    cos_less_one, sin = _even_and_odd(y, -y * y)
    size_less_one = cosh_less_one + sinh
    size = 1 + size_less_one
    less_one = complex(size_less_one + size * cos_less_one, size * sin)
    for _ in range(_DOUBLINGS):
        real, imaginary = less_one.real, less_one.imag
        less_one = complex(real * (2 + real) - imaginary * imaginary, 2 * imaginary * (1 + real))
    is_seen = exponent.real < FAINT
    return scaled(complex(1 + less_one.real, less_one.imag), 1.0 * is_seen)


@piece
def scaled(number: complex, factor: float) -> complex:
    """Numba would make the factor complex first, and multiply twice as often."""
    return complex(number.real * factor, number.imag * factor)


@piece
def reciprocal(number: complex) -> complex:
    return scaled(number.conjugate(), 1 / (number.real * number.real + number.imag * number.imag))


@piece
def quadrant_root(real: float, imaginary: float) -> complex:
    """Of a number in the first quadrant."""
    size = math.sqrt(real * real + imaginary * imaginary)
    root_real = math.sqrt(0.5 * (size + real))
    return complex(root_real, 0.5 * imaginary / root_real)
