import csv
import random
from decimal import Context
from fractions import Fraction
from pathlib import Path

import pytest

from retromt_emulation import cyber
from retromt_emulation.cyber import Word, run_cyber
from retromt_emulation.cyber.prices import estimate
from retromt_emulation.errors import BadProgramError, RunError

ROWS = list(
    csv.DictReader(
        (Path(__file__).with_name("fixtures") / "cyber_float_vectors.csv").read_text().splitlines()
    )
)
OPERATIONS = {"add": Word.add, "sub": Word.subtract, "mul": Word.multiply, "div": Word.divide}
DRIVER = """
      PROGRAM MAIN
   10 READ (*, *, END=20) K, A, B
      CALL WORK(K, A, B, C)
      WRITE (*, '(E50.38E4)') C
      GO TO 10
   20 END
"""
FOUR = [
    "IF (K .EQ. 0) C = A + B",
    "IF (K .EQ. 1) C = A - B",
    "IF (K .EQ. 2) C = A*B",
    "IF (K .EQ. 3) C = A/B",
]


@pytest.fixture
def run(tmp_path):
    def ran(statements, stdin, rounding=""):
        (tmp_path / "main.f").write_text(DRIVER)
        (tmp_path / "work.f").write_text(
            "".join(f"      {line}\n" for line in ["SUBROUTINE WORK(K, A, B, C)", *statements, "END"])
        )
        return run_cyber([tmp_path / "main.f"], [tmp_path / "work.f"], stdin, rounding=rounding)

    return ran


def decimal(word):
    if word.kind in ("infinite", "indefinite"):
        return {"infinite": "Inf", "indefinite": "NaN"}[word.kind]
    return Context(prec=38).divide(word.value.numerator, word.value.denominator)


def through_fortran(run, cases, rounding):
    stdin = "".join(f"{list(OPERATIONS).index(name)} {decimal(a)} {decimal(b)}\n" for name, a, b in cases)
    special = {"NaN": Word(0o1777 << 48), "Infinity": Word(0o3777 << 48)}
    return [
        special.get(x.lstrip("+-")) or Word.from_number(Fraction(x))
        for x in run(FOUR, stdin, "+-*/" * rounding).output.split()
    ]


def case(row):
    return row["op"], Word.from_octal(row["a"]), Word.from_octal(row["b"])


def same(word, row):
    return (
        word.kind == Word.from_octal(row["result"]).kind
        if row["kind"] == "special"
        else str(word) == row["result"]
    )


def test_the_word_matches_the_304_vectors():
    assert len(ROWS) == 304
    assert [
        row for row in ROWS if not same(OPERATIONS[row["op"]](*case(row)[1:], row["mode"] == "RX"), row)
    ] == []


@pytest.mark.gfortran
@pytest.mark.parametrize("mode", ["FX", "RX"])
def test_the_fortran_matches_the_vectors_or_stops_on_their_operands(run, mode):
    rows = [row for row in ROWS if row["mode"] == mode]
    stopping = [row for row in rows if {word.kind for word in case(row)[1:]} & {"infinite", "indefinite"}]
    rows = [row for row in rows if row not in stopping]
    found = through_fortran(run, map(case, rows), mode == "RX")
    assert [row for row, word in zip(rows, found, strict=True) if not same(word, row)] == []
    for row in stopping:
        with pytest.raises(RunError, match=r"(infinite|indefinite) operand"):
            through_fortran(run, [case(row)], mode == "RX")


@pytest.mark.gfortran
@pytest.mark.parametrize("rounding", [False, True])
def test_both_implementations_agree_on_100000_operations(run, rounding):
    rng = random.Random(rounding)

    def word():
        coefficient = rng.choice([rng.getrandbits(47), rng.getrandbits(4), 2**47 - 1 - rng.getrandbits(4)])
        made = Word(
            (0o1720 + rng.randint(-1, 1) * rng.choice([0, 1, 1, 20, 23, 24, 30])) << 48
            | 1 << 47
            | coefficient
        )
        return rng.choice([made, -made])

    cases = [(rng.choice(list(OPERATIONS)), word(), word()) for _ in range(50_000)]
    assert through_fortran(run, cases, rounding) == [OPERATIONS[name](a, b, rounding) for name, a, b in cases]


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
@pytest.mark.parametrize(
    "statements", [["DOUBLE PRECISION D", "D = K", "C = D*D"], ["C = ERF(A)"], ["PRINT *, A"]]
)
def test_an_operation_that_escapes_fails_the_build(run, statements):
    with pytest.raises(BadProgramError, match=r"work\.f escapes"):
        run(statements, "")


def test_prices_give_the_range_worked_out_for_a_trial_inversion():
    found = estimate(
        {"add": 70, "multiply": 89, "divide": 20, "sqrt": 4, "cabs": 3, "csqrt": 1, "clog": 1, "cexp": 3}
    )
    assert [round(1e3 * seconds, 1) for seconds in (found.low, found.middle, found.high)] == [1.1, 2.0, 3.8]


def test_status_says_why_the_build_cannot_be_done(monkeypatch):
    monkeypatch.setenv("FC", "no-such-compiler")
    [(_, at_hand, why)] = cyber.status()
    assert not at_hand
    assert "no-such-compiler was not found" in why
