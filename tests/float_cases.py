"""Seeded operands for comparing two BASICs' arithmetic, rich in the cases where they could part.

A stored number is an exponent, biased by 0x80, and four bytes of mantissa whose top bit is the sign.
Digests of the results are recorded, so the order of the lists and of the random draws must stay.
"""

import random
from typing import NamedTuple

NUMBER_SIZE = 5  # bytes
ZERO = "00" * NUMBER_SIZE

EXPRESSIONS = (
    # one operation
    "A+B", "A-B", "A*B", "A/B", "A^B", "A<B", "A=B", "-A", "A AND B", "A OR B", "NOT A",
    "INT(A)", "ABS(A)", "SGN(A)", "SQR(A)", "LOG(A)", "EXP(A)", "SIN(A)", "COS(A)", "TAN(A)", "ATN(A)",
    # chains, in which a result goes on before it is rounded and stored
    "A+A*B", "A-A*B", "B-A/B", "A*B-A", "A*(A+B)", "A/(A-B)", "(A+B)/(A-B)", "A*B=B*A", "A>A*B/B",
    "A<A/B*B", "INT(A*B)", "INT(A/B*B)", "-(A*B)", "SQR(A*A+B*B)", "LOG(ABS(A*B))", "EXP(A*B)",
    "SIN(A*B)", "COS(A/B)", "TAN(A-B)", "ATN(A/B)", "A^INT(B)", "A^(B/3*3)", "A+SIN(B)", "A*EXP(B)",
    "A-SQR(B)", "LOG(A*A)", "A+INT(B)", "A+(A-A)", "A+0*B", "A*B AND 255",
    # random numbers from a seed
    "RND(-ABS(A)-1E-30)", "RND(-1)*0+RND(1)",
    # to text and back
    "STR$(A)", "STR$(A*B)", "STR$(A/B)", "VAL(STR$(A))",
)  # fmt: skip

# Near underflow and overflow, in a number or its square, and where integers of 8, 16 and 32 bits end.
_EDGE_EXPONENTS = (0, 1, 2, 0x40, 0x41, 0x87, 0x88, 0x90, 0xA0, 0xC0, 0xFE, 0xFF)
_EXPONENT_STEPS = (0, 0, 0, 1, -1, 8, -8, 32, -32, -33)  # none, a bit, a byte, the whole mantissa
_SIGN_BIT = 0x80


class Case(NamedTuple):
    expression: str
    a: str = ZERO  # stored bytes, in hex
    b: str = ZERO


def cases(seed, each):
    """`each` cases for every expression, and as many numerals."""
    rng = random.Random(seed)
    for expression in EXPRESSIONS:
        for _ in range(each):
            a = _operand(rng)
            b = _second_operand(rng, a)
            yield Case(expression, a.hex(), b.hex())
    for _ in range(each):
        form = rng.choice(['VAL("{}")', "{}"])
        yield Case(form.format(_numeral(rng)))


def same_result(one, other):
    return one == other or (_is_stored_zero(one) and _is_stored_zero(other))


def _is_stored_zero(result):
    """A stored exponent of 0 means zero, whatever the other bytes hold."""
    return len(result) == len(ZERO) and result.startswith("00")


def _operand(rng):
    exponent = _exponent(rng)
    mantissa = [rng.randrange(256) for _ in range(NUMBER_SIZE - 1)]
    if rng.random() < 0.35:  # runs of zeros and of ones, which try the carries
        mantissa = [rng.choice([0, 0, 0, 0xFF, 0x80, 1, byte, byte]) for byte in mantissa]
    return bytes([exponent, *mantissa])


def _exponent(rng):
    everyday = rng.randint(0x7C, 0x86)  # 0.03 to 64
    wide = rng.randint(0x58, 0xA8)  # 1e-12 to 1e12
    anything = rng.randint(0, 255)
    edge = rng.choice(_EDGE_EXPONENTS)
    return rng.choice([everyday] * 6 + [wide] * 3 + [anything, edge])


def _second_operand(rng, first):
    """A quarter of them begin as the first does, but for the sign, so that digits cancel."""
    exponent, *mantissa = _operand(rng)
    if rng.random() < 0.25:
        first_exponent, *first_mantissa = first
        exponent = first_exponent + rng.choice(_EXPONENT_STEPS)
        exponent = min(255, max(0, exponent))
        shared = rng.randint(2, 4)
        mantissa[:shared] = first_mantissa[:shared]
        mantissa[0] ^= rng.choice([0, _SIGN_BIT])
    return bytes([exponent, *mantissa])


def _numeral(rng):
    """The text of a number, as a person or a program might write it."""
    length = rng.choice([1, 2, 3, 5, 9, 10, 12, 20])
    digits = "".join(rng.choices("0123456789009", k=length))  # more of 0 and 9, which try the rounding
    cut = rng.randint(0, length)
    usual_exponent = f"E{rng.randint(-45, 40)}"
    padded_exponent = f"E+{rng.randint(0, 9):02}"
    exponent = rng.choice(["", "", usual_exponent, padded_exponent, "E", "E-120", "E100"])
    sign = rng.choice(["", "", "-", "+"])
    point = rng.choice([".", ".", "", " "])
    return sign + digits[:cut] + point + digits[cut:] + exponent
