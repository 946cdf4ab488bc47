"""Wigan's nine benchmarks, written from his description, with the times that he gives for real machines.

M. R. Wigan, "BASIC, FORTRAN, S-ALGOL and Pascal benchmarks on microcomputers", Proceedings of the National
Conference on Microcomputer Software, Canberra, 1982, Tables 3, 7 and 8. The first seven are Rugg and Feldman's of 1977.
In his Fortran the counter is an INTEGER, and the eighth makes 101 passes.
"""

from collections.abc import Sequence
from typing import NamedTuple

CYBER_172_OVER_171 = (1.5, 2.7)  # in speed, from the ratings in Norsk Data's newsletter of December 1983
C64_SECONDS_FOR_PRIMES = 1077.0  # recorded: emulated clock, original ROM, PAL. A test keeps it true


class Benchmark(NamedTuple):
    name: str
    what: str
    fortran: Sequence[str]  # statements, with any label in front
    basic: str
    cyber_171_seconds: (
        float  # in Fortran: FTN 4 at OPT=1 under NOS 1.4, for the whole program with its loading
    )
    pet_2001_seconds: float  # in BASIC


def _counting(*body: str, passes: int = 1000) -> list[str]:
    loop = ["KOUNT = 0", "10 KOUNT = KOUNT + 1", *body, f"IF (KOUNT .LT. {passes}) GO TO 10"]
    return ["INTEGER KEPT(5)", *loop, "END", "SUBROUTINE IDLE", "END"]


def _counting_in_basic(*body: str, passes: int = 1000) -> str:
    lines = [
        "1 DIM M(5)",
        "400 K=0",
        "500 K=K+1",
        *body,
        f"600 IF K<{passes} THEN 500",
        "700 END",
        "820 RETURN",
    ]
    return "\n".join(lines)


_CONSTANTS = "VALUE = KOUNT/2*3 + 4 - 5"
_CALL = (_CONSTANTS, "CALL IDLE")
_CONSTANTS_IN_BASIC = "510 A=K/2*3+4-5"
_CALL_IN_BASIC = (_CONSTANTS_IN_BASIC, "520 GOSUB 820")

_PRIMES = (
    "DO 30 NUMBER = 1, 1000",
    "DO 10 KOUNT = 2, 500",
    "RATIO = REAL(NUMBER)/KOUNT",
    "LOWER = INT(RATIO)",
    "IF (LOWER .EQ. 0) GO TO 20",
    "IF (LOWER .EQ. 1) GO TO 10",
    "IF (RATIO .GT. LOWER) GO TO 10",
    "GO TO 30",
    "10 CONTINUE",
    "20 PRINT *, NUMBER",
    "30 CONTINUE",
    "END",
)
_PRIMES_IN_BASIC = """\
100 FOR N=1 TO 1000
110 FOR K=2 TO 500
120 Q=N/K
130 W=INT(Q)
140 IF W=0 THEN 190
150 IF W=1 THEN 180
160 IF Q>W THEN 180
170 GOTO 200
180 NEXT K
190 PRINT N;
200 NEXT N"""

BENCHMARKS = (
    Benchmark(
        "BM1",
        "an empty loop, 1,000 times",
        ["DO 10 KOUNT = 1, 1000", "10 CONTINUE", "END"],
        "400 FOR K=1 TO 1000\n500 NEXT K",
        cyber_171_seconds=0.06,
        pet_2001_seconds=1.7,
    ),
    Benchmark("BM2", "the same by counting", _counting(), _counting_in_basic(), 0.07, 9.9),
    Benchmark(
        "BM3",
        "BM2, arithmetic on variables",
        _counting("VALUE = KOUNT/KOUNT*KOUNT + KOUNT - KOUNT"),
        _counting_in_basic("510 A=K/K*K+K-K"),
        cyber_171_seconds=0.08,
        pet_2001_seconds=18.4,
    ),
    Benchmark(
        "BM4",
        "BM2, arithmetic on constants",
        _counting(_CONSTANTS),
        _counting_in_basic(_CONSTANTS_IN_BASIC),
        cyber_171_seconds=0.08,
        pet_2001_seconds=20.4,
    ),
    Benchmark("BM5", "BM4 and a call", _counting(*_CALL), _counting_in_basic(*_CALL_IN_BASIC), 0.09, 21.7),
    Benchmark(
        "BM6",
        "BM5 and an inner loop",
        _counting(*_CALL, "DO 20 INNER = 1, 5", "20 CONTINUE"),
        _counting_in_basic(*_CALL_IN_BASIC, "530 FOR L=1 TO 5", "540 NEXT L"),
        cyber_171_seconds=0.13,
        pet_2001_seconds=32.5,
    ),
    Benchmark(
        "BM7",
        "BM6, filling an array",
        _counting(*_CALL, "DO 20 INNER = 1, 5", "KEPT(INNER) = VALUE", "20 CONTINUE"),
        _counting_in_basic(*_CALL_IN_BASIC, "530 FOR L=1 TO 5", "535 M(L)=A", "540 NEXT L"),
        cyber_171_seconds=0.14,
        pet_2001_seconds=50.9,
    ),
    Benchmark(
        "BM8",
        "square, logarithm, sine",
        _counting("SQUARE = KOUNT**2", "X = KOUNT", "XLOG = LOG(X)", "XSIN = SIN(X)", passes=101),
        _counting_in_basic("530 A=K^2", "540 B=LOG(K)", "550 C=SIN(K)", passes=100),
        cyber_171_seconds=0.08,
        pet_2001_seconds=12.3,
    ),
    Benchmark("BM9", "primes to 1,000", _PRIMES, _PRIMES_IN_BASIC, 2.5, 1374.0),
)
EMPTY_LOOP, *_, PRIMES = BENCHMARKS


def fixed_form(benchmark: Benchmark) -> str:
    """Its Fortran as a file."""
    cards = []
    for statement in benchmark.fortran:
        label, _, rest = statement.partition(" ")
        cards.append(f"{label:6}{rest}\n" if label.isdigit() else f"{'':6}{statement}\n")
    return "".join(cards)
