import csv
import random
from decimal import Context
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

import pytest

from retromt_emulation import cyber
from retromt_emulation.cyber import Word, run_cyber
from retromt_emulation.errors import BadProgramError, RunError
from retromt_emulation.mainframe.prices import estimate

VECTORS = Path(__file__).with_name("fixtures") / "cyber_float_vectors.csv"
ROWS = list(csv.DictReader(VECTORS.read_text().splitlines()))
OPERATIONS = {"add": Word.add, "sub": Word.subtract, "mul": Word.multiply, "div": Word.divide}
DRIVER = """
      PROGRAM MAIN
   10 READ (*, *, END=20) K, A, B
      CALL WORK(K, A, B, C)
      WRITE (*, '(E50.38E4)') C
      GO TO 10
   20 END
"""
FOUR_OPERATIONS = [
    "IF (K .EQ. 0) C = A + B",
    "IF (K .EQ. 1) C = A - B",
    "IF (K .EQ. 2) C = A*B",
    "IF (K .EQ. 3) C = A/B",
]


FORTRAN_NAMES = {"infinite": "Inf", "indefinite": "NaN"}
PRINTED_SPECIALS = {"Infinity": Word(0o3777 << 48), "NaN": Word(0o1777 << 48)}
FIELD_OF_ONE = 0o1720


class Case(NamedTuple):
    operation: str
    a: Word
    b: Word

    @classmethod
    def from_row(cls, row):
        return cls(row["op"], Word.from_octal(row["a"]), Word.from_octal(row["b"]))

    def result(self, rounding):
        return OPERATIONS[self.operation](self.a, self.b, rounding)

    def stops_the_job(self):
        return self.a.kind in FORTRAN_NAMES or self.b.kind in FORTRAN_NAMES


@pytest.fixture
def run(tmp_path):
    """Runs the statements as the routine WORK, once for each line K, A, B of `stdin`."""

    def run_statements(statements, stdin, rounding=""):
        lines = ["SUBROUTINE WORK(K, A, B, C)", *statements, "END"]
        (tmp_path / "main.f").write_text(DRIVER)
        (tmp_path / "work.f").write_text("".join(f"      {line}\n" for line in lines))
        return run_cyber([tmp_path / "main.f"], [tmp_path / "work.f"], stdin, rounding=rounding)

    return run_statements


def as_input(word):
    if word.kind in FORTRAN_NAMES:
        return FORTRAN_NAMES[word.kind]
    return Context(prec=38).divide(word.value.numerator, word.value.denominator)


def from_output(text):
    return PRINTED_SPECIALS.get(text.lstrip("+-")) or Word.from_number(Fraction(text))


def through_fortran(run, cases, rounding):
    numbers = {name: number for number, name in enumerate(OPERATIONS)}
    stdin = "".join(f"{numbers[case.operation]} {as_input(case.a)} {as_input(case.b)}\n" for case in cases)
    output = run(FOUR_OPERATIONS, stdin, "+-*/" if rounding else "").output
    return [from_output(text) for text in output.split()]


def is_expected(word, row):
    expected = Word.from_octal(row["result"])
    if row["kind"] == "special":
        return word.kind == expected.kind
    return str(word) == row["result"]


def random_word(rng):
    """Normalised and near 1, with coefficients and exponents that try the carries and the shifts."""
    anything = rng.getrandbits(47)
    nearly_least = rng.getrandbits(4)
    nearly_greatest = 2**47 - 1 - rng.getrandbits(4)
    coefficient = 2**47 + rng.choice([anything, nearly_least, nearly_greatest])
    field = FIELD_OF_ONE + rng.randint(-1, 1) * rng.choice([0, 1, 1, 20, 23, 24, 30])
    word = Word((field << 48) | coefficient)
    return rng.choice([word, -word])


def test_the_word_matches_the_304_vectors():
    assert len(ROWS) == 304
    for row in ROWS:
        assert is_expected(Case.from_row(row).result(rounding=row["mode"] == "RX"), row), row


@pytest.mark.gfortran
@pytest.mark.parametrize(("mode", "rounding"), [("FX", False), ("RX", True)])
def test_the_fortran_matches_the_vectors_or_stops_on_their_operands(run, mode, rounding):
    rows = [row for row in ROWS if row["mode"] == mode]
    stopping = [row for row in rows if Case.from_row(row).stops_the_job()]
    finishing = [row for row in rows if row not in stopping]
    found = through_fortran(run, map(Case.from_row, finishing), rounding)
    for row, word in zip(finishing, found, strict=True):
        assert is_expected(word, row), row
    for row in stopping:
        with pytest.raises(RunError, match=r"(infinite|indefinite) operand"):
            through_fortran(run, [Case.from_row(row)], rounding)


@pytest.mark.gfortran
@pytest.mark.parametrize("rounding", [False, True])
@pytest.mark.usefixtures("untraced")
def test_both_implementations_agree_on_100000_operations(run, rounding):
    rng = random.Random(rounding)
    cases = [Case(rng.choice(list(OPERATIONS)), random_word(rng), random_word(rng)) for _ in range(50_000)]
    assert through_fortran(run, cases, rounding) == [case.result(rounding) for case in cases]


@pytest.mark.gfortran
def test_counts_are_those_made_on_paper(run):
    statements = ["COMPLEX Z", "Z = CMPLX(A, B)*CMPLX(B, A)", "C = SQRT(A*A + B)/ABS(Z) - EXP(A)**K"]
    assert run(statements, "5 1 2\n").counts == {
        "add": 2,
        "subtract": 2,
        "multiply": 8,
        "divide": 1,
        "sqrt": 1,
        "exp": 1,
        "cabs": 1,
    }


@pytest.mark.gfortran
def test_a_function_that_would_escape_fails_the_build(run):
    with pytest.raises(BadProgramError, match=r"work\.f, line 2: ERF is no array, no intrinsic function"):
        run(["C = ERF(A)"], "")


def test_prices_give_the_range_worked_out_for_a_trial_inversion():
    found = estimate(
        cyber.machine(),
        {"add": 70, "multiply": 89, "divide": 20, "sqrt": 4, "cabs": 3, "csqrt": 1, "clog": 1, "cexp": 3},
    )
    assert [round(1e3 * seconds, 1) for seconds in (found.low, found.middle, found.high)] == [1.1, 2.0, 3.8]


def test_status_says_why_the_build_cannot_be_done(monkeypatch):
    monkeypatch.setenv("FC", "no-such-compiler")
    [check] = cyber.status()
    assert not check.at_hand
    assert "no-such-compiler was not found" in check.detail


@pytest.mark.gfortran
def test_the_probe_passes_where_gfortran_is():
    [check] = cyber.status()
    assert check.at_hand, check.detail


def test_only_the_four_operators_can_round(run):
    with pytest.raises(BadProgramError, match="rounding must be made of"):
        run(FOUR_OPERATIONS, "", rounding="+^")
