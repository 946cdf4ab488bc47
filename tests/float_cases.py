"""Seeded operands for comparing two BASICs' arithmetic, rich in the cases where they could part."""

import random

EXPRESSIONS = (
    *("A+B", "A-B", "A*B", "A/B", "A^B", "A<B", "A=B", "-A", "A AND B", "A OR B", "NOT A"),
    *("INT(A)", "ABS(A)", "SGN(A)", "SQR(A)", "LOG(A)", "EXP(A)", "SIN(A)", "COS(A)", "TAN(A)", "ATN(A)"),
    *("A+A*B", "A-A*B", "B-A/B", "A*B-A", "A*(A+B)", "A/(A-B)", "(A+B)/(A-B)", "A*B=B*A", "A>A*B/B"),
    *("A<A/B*B", "INT(A*B)", "INT(A/B*B)", "-(A*B)", "SQR(A*A+B*B)", "LOG(ABS(A*B))", "EXP(A*B)"),
    *("SIN(A*B)", "COS(A/B)", "TAN(A-B)", "ATN(A/B)", "A^INT(B)", "A^(B/3*3)", "A+SIN(B)", "A*EXP(B)"),
    *(
        "A-SQR(B)",
        "LOG(A*A)",
        "A+INT(B)",
        "A+(A-A)",
        "A+0*B",
        "A*B AND 255",
        "RND(-ABS(A)-1E-30)",
        "RND(-1)*0+RND(1)",
    ),
    *("STR$(A)", "STR$(A*B)", "STR$(A/B)", "VAL(STR$(A))"),
)


def operand(rng, near=None):
    """Five stored bytes, in hex."""
    exponent = rng.choice(
        [rng.randint(0x7C, 0x86)] * 6
        + [rng.randint(0x58, 0xA8)] * 3
        + [rng.randint(0, 255), rng.choice([0, 1, 2, 0x40, 0x41, 0x87, 0x88, 0x90, 0xA0, 0xC0, 0xFE, 0xFF])]
    )
    mantissa = [rng.randrange(256) for _ in range(4)]
    if rng.random() < 0.35:
        mantissa = [rng.choice([0, 0, 0, 0xFF, 0x80, 1, byte, byte]) for byte in mantissa]
    if near and rng.random() < 0.25:
        other = bytes.fromhex(near)
        exponent = min(255, max(0, other[0] + rng.choice([0, 0, 0, 1, -1, 8, -8, 32, -32, -33])))
        same = rng.randint(2, 4)
        mantissa[:same] = other[1 : same + 1]
        mantissa[0] ^= rng.choice([0, 0x80])
    return bytes([exponent, *mantissa]).hex()


def numeral(rng):
    """The text of a number, as a person or a program might write it."""
    digits = "".join(rng.choices("0123456789009", k=rng.choice([1, 2, 3, 5, 9, 10, 12, 20])))
    cut = rng.randint(0, len(digits))
    exponent = rng.choice(
        ["", "", f"E{rng.randint(-45, 40)}", f"E+{rng.randint(0, 9):02}", "E", "E-120", "E100"]
    )
    return (
        rng.choice(["", "", "-", "+"])
        + digits[:cut]
        + rng.choice([".", ".", "", " "])
        + digits[cut:]
        + exponent
    )


def cases(seed, each):
    """(expression, a, b), `each` times for every expression, and as many numerals."""
    rng = random.Random(seed)
    for expression in EXPRESSIONS:
        for _ in range(each):
            a = operand(rng)
            yield expression, a, operand(rng, near=a)
    for _ in range(each):
        yield rng.choice(['VAL("{}")', "{}"]).format(numeral(rng)), "00" * 5, "00" * 5


def same_result(one, other):
    """A stored exponent of 0 means zero, whatever the other bytes hold."""
    return one == other or (len(one) == len(other) == 10 and one[:2] == other[:2] == "00")
