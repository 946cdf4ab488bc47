"""The TR 440's arithmetic and the Cyber's double precision, against exact fractions; and what a probe finds."""

import operator
import random
from fractions import Fraction
from pathlib import Path

import pytest

from fortran_programs import run_file, written
from retromt_emulation import tr440
from retromt_emulation.errors import BadProgramError, RunError
from retromt_emulation.fortran.formats import decimal_text
from retromt_emulation.tr440 import Word

OPERATIONS = [operator.add, operator.sub, operator.mul, operator.truediv]
BITS = {"single": 38, "double": 84}
CALCULATOR = """
    {declared} A, B, C
    10 READ (*, *, END=20) K, A, B
    IF (K .EQ. 0) C = A + B
    IF (K .EQ. 1) C = A - B
    IF (K .EQ. 2) C = A*B
    IF (K .EQ. 3) C = A/B
    WRITE (*, '(E50.38E4)') C
    GO TO 10
    20 END
"""


def calculated(folder, where, declared, cases):
    """Each case is the number of an operation and two exact values."""
    stdin = "".join(f"{number} {decimal_text(a)} {decimal_text(b)}\n" for number, a, b in cases)
    program = written(folder, CALCULATOR.format(declared=declared))
    return run_file(program, where, stdin, time_limit=300)


def random_mantissa(rng, bits, spare_bits):
    """Some try the carries, and those with few bits set give exact results and ties."""
    length = bits - rng.randint(0, spare_bits)
    few = 1 << rng.randrange(length) | 1 << rng.randrange(length)
    rest = rng.choice(
        [rng.getrandbits(length), rng.getrandbits(3), (1 << length) - 1 - rng.getrandbits(3), few]
    )
    return rng.choice([1, -1]) * (1 << (length - 1) | rest)


def random_word(rng, precision):
    exponent = rng.choice([-1, 1]) * rng.choice([0, 0, 0, 1, 1, 4, 5, 9, 10, 11, 21, 22, 32, 63])
    return Word(random_mantissa(rng, BITS[precision], spare_bits=3), exponent, precision)


@pytest.mark.gfortran
@pytest.mark.parametrize("precision", BITS)
@pytest.mark.usefixtures("untraced")
def test_both_implementations_of_the_tr_440_agree_on_100000_operations(tmp_path, precision):
    rng = random.Random(precision)
    cases = [
        (rng.randrange(4), random_word(rng, precision), random_word(rng, precision)) for _ in range(100_000)
    ]
    run = calculated(
        tmp_path, f"tr440 {precision}", "REAL", [(number, a.value, b.value) for number, a, b in cases]
    )
    assert run.error is None
    printed = [Fraction(text) for text in run.output.split()]
    expected = [OPERATIONS[number](a, b).value for number, a, b in cases]
    # 38 digits are printed, and neighbours differ in the 25th.
    pairs = zip(cases, printed, expected, strict=True)
    assert [case for case, found, value in pairs if abs(found - value) * 10**36 > abs(value)] == []


@pytest.mark.gfortran
@pytest.mark.usefixtures("untraced")
def test_the_cybers_double_precision_is_the_exact_result_cut_to_96_bits(tmp_path):
    rng = random.Random(0)

    def number():
        return random_mantissa(rng, 96, spare_bits=0) * Fraction(2) ** rng.choice(
            [0, 0, 1, 30, 95, 96, 97, 140]
        )

    cases = [(rng.randrange(4), number(), number()) for _ in range(5000)]
    printed = calculated(tmp_path, "cyber", "DOUBLE PRECISION", cases).output.split()
    for (operation, a, b), text in zip(cases, printed, strict=True):
        exact = OPERATIONS[operation](a, b)
        unit = Fraction(2) ** (int(abs(exact) * 2**400).bit_length() - 400 - 96)
        assert round(Fraction(text) / unit) == int(exact / unit)


@pytest.mark.parametrize(
    ("value", "precision", "written_out"),
    [
        (1, "single", "0.1000000000 x 16^1"),
        (Fraction(1, 10), "single", "0.1999999998 x 16^0"),  # 0.199999999|9... has 10|01 in its tenth digit
        (Fraction(-2, 3), "single", "-0.AAAAAAAAAC x 16^0"),  # and this 10|10, which rounds up
        (Fraction(1, 10), "double", "0.19999999999999999999A x 16^0"),
        (1 + Fraction(1, 2**35), "single", "0.1000000004 x 16^1"),  # a half goes away from zero
        (1 - Fraction(1, 2**39), "single", "0.1000000000 x 16^1"),
        (Fraction(16) ** -128, "single", "0.1000000000 x 16^-127"),
        (Fraction(16) ** -128 * Fraction(15, 16), "single", "0.0000000000 x 16^0"),
    ],
)
def test_a_word_is_what_one_works_out_in_hexadecimal(value, precision, written_out):
    assert str(Word.from_number(value, precision)) == written_out


def test_words_of_two_precisions_give_the_longer():
    assert (Word.from_number(1) / Word.from_number(3, "double")).precision == "double"
    for make in (lambda: Word.from_number(1, "half"), lambda: tr440.machine(precision="half")):
        with pytest.raises(BadProgramError, match="double or single"):
            make()


@pytest.mark.gfortran
@pytest.mark.parametrize("precision", BITS)
@pytest.mark.parametrize(
    ("operation", "a", "b", "alarm"),
    [(2, 16**64, 16**63, "overflow"), (0, 15 * 16**126, 16**126, "overflow"), (3, 1, 0, "division by zero")],
)
def test_both_raise_the_alarm(tmp_path, precision, operation, a, b, alarm):
    with pytest.raises(RunError, match=alarm):
        OPERATIONS[operation](Word.from_number(a, precision), Word.from_number(b, precision))
    run = calculated(tmp_path, f"tr440 {precision}", "REAL", [(operation, Fraction(a), Fraction(b))])
    assert run.error == f"main.f, line {3 + operation}: arithmetic alarm: {alarm}"


TO_EVEN, HALF_UP, TRUNCATING = [0, 0, 1], [0, 1, 1], [0, 0, 0]


@pytest.mark.gfortran
@pytest.mark.parametrize(
    ("where", "declared", "bits", "radix", "rounding", "least", "most", "largest"),
    [
        ("single", "REAL", 24, 2, TO_EVEN, -126, 128, 3.4e38),
        ("double", "REAL", 53, 2, TO_EVEN, -1022, 1024, Fraction("1.8e308")),
        ("cyber", "REAL", 48, 2, TRUNCATING, -975, 1070, Fraction("1.3e322")),
        ("cyber", "DOUBLE PRECISION", 96, 2, TRUNCATING, -975, 1070, Fraction("1.3e322")),
        ("tr440 single", "REAL", 38, 16, HALF_UP, -128, 127, 8.4e152),
        ("tr440 single", "DOUBLE PRECISION", 84, 16, HALF_UP, -128, 127, 8.4e152),
        ("tr440 double", "REAL", 84, 16, HALF_UP, -128, 127, 8.4e152),
    ],
)
def test_a_probe_finds_the_documented_numbers(
    tmp_path, where, declared, bits, radix, rounding, least, most, largest
):
    probe = (Path(__file__).with_name("fixtures") / "probe.f").read_text()
    (tmp_path / "probe.f").write_text(probe.replace("IMPLICIT REAL", f"IMPLICIT {declared}"))
    lines = [line.split() for line in run_file(tmp_path / "probe.f", where).output.splitlines()]
    assert [int(line[1]) for line in lines[:6]] == [bits, radix, *rounding, least]
    _, exponent, value = lines[-1]
    assert int(exponent) == most
    assert abs(Fraction(value) / largest - 1) < 0.05  # the manual gives two digits
