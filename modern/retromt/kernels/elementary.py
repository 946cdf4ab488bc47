"""Small functions of the kernels. A call or a branch in the complex ones would keep a loop off the vector units."""

import math

from retromt.arrays import Complexes, Floats
from retromt.kernels.compiling import multiply_add, piece, step

FAINT = 40.0  # what is damped by exp(-40), or 4e-18, is not seen
_DOUBLINGS = 4
# Of cosh x - 1 and of sinh x. For an exponent e, the first term that is left out adds
# 16 exp(-e) (e / 16)^15 / 15! to the decay, which is 1.4e-18 at most.
_EVEN_SERIES = tuple(1 / math.factorial(power) for power in range(14, 0, -2))
_ODD_SERIES = tuple(1 / math.factorial(power) for power in range(13, 0, -2))


@piece
def _even_and_odd(x: float, square: float) -> tuple[float, float]:
    """cosh x - 1 and sinh x if `square` is x^2; cos x - 1 and sin x if it is -x^2."""
    even = _EVEN_SERIES[0]
    odd = _ODD_SERIES[0]
    for term in range(1, len(_EVEN_SERIES)):
        even = multiply_add(even, square, _EVEN_SERIES[term])
        odd = multiply_add(odd, square, _ODD_SERIES[term])
    return even * square, odd * x


@step
def decays(direction: Complexes, factor: float, decay: Complexes) -> None:
    """Fill `decay` with exp(-factor direction) to some 1e-16, for directions of 0 to 45 degrees.

    Series give exp - 1 of a small part of each exponent, which is then doubled again and again. The loops are
    kept short, so that the processor can overlap their turns.
    """
    for k in range(len(decay)):
        decay[k] = _small_part_less_one(scaled(direction[k], factor))
    for k in range(len(decay)):
        less_one = decay[k]
        for _ in range(_DOUBLINGS):
            less_one = _doubled(less_one)
        is_seen = direction[k].real * factor < FAINT
        decay[k] = scaled(complex(1 + less_one.real, less_one.imag), 1.0 * is_seen)


@piece
def _small_part_less_one(exponent: complex) -> complex:
    x = min(exponent.real, FAINT) * -(0.5**_DOUBLINGS)
    y = min(exponent.imag, FAINT) * -(0.5**_DOUBLINGS)
    cosh_less_one, sinh = _even_and_odd(x, x * x)
    cos_less_one, sin = _even_and_odd(y, -y * y)
    size_less_one = cosh_less_one + sinh
    size = 1 + size_less_one
    return complex(multiply_add(size, cos_less_one, size_less_one), size * sin)


@piece
def _doubled(less_one: complex) -> complex:
    """exp(2 z) - 1 from exp(z) - 1."""
    real = less_one.real
    imaginary = less_one.imag
    doubled_real = multiply_add(real, 2 + real, -imaginary * imaginary)
    return complex(doubled_real, multiply_add(2 * imaginary, real, 2 * imaginary))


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


@step
def dot(first: Floats, second: Floats) -> float:
    total = 0.0
    for k in range(len(first)):
        total += first[k] * second[k]
    return total
