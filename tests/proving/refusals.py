"""Streams that a port must refuse, and how it does."""

import re
from typing import NamedTuple

from retromt_bridge.ports import Job, Port
from retromt_emulation.commodore import run_basic
from retromt_emulation.errors import RunError


class Refusal(NamedTuple):
    program: str
    stream: str
    fortran: str | None  # a pattern of its message; None if it takes the stream on trust
    basic: str | None


def out_of_range(program, before, low, high, high_in_basic=None):
    """The first number below the range, after the numbers `before`. The message gives both ends."""
    fortran = rf"MUST LIE BETWEEN +{low} AND +{high}\b"
    return Refusal(program, f"{before} {low - 1}", fortran, rf"FROM {low} TO {high_in_basic or high}\b")


def not_above(program, stream, bound, fortran=None):
    return Refusal(program, stream, fortran, rf"IT MUST BE ABOVE {bound}")


SIX_STEEP_PERIODS = " ".join(f"{2**k} {100 * 8**k} 80" for k in range(6))
REFUSALS = [
    out_of_range("rodemann", "", 0, 4, 5),
    out_of_range("rodemann", "1", 2, 4),
    out_of_range("rodemann", "1 2", 1, 9999999, 30000),
    out_of_range("rodemann", "2", 1, 20),
    out_of_range("rodemann", "2 1", 3, 100),
    out_of_range("rodemann", "2 1 3", 1, 30268),
    Refusal("rodemann", "6", "BETWEEN +0 AND +4", "FROM 0 TO 5"),
    Refusal("rodemann", "3", "A TASK OF THE BASIC ALONE", None),
    Refusal("rodemann", "1 2.5", "Q FAILED", "FROM 2 TO 4"),
    not_above("rodemann", "1 2 1 0 4 9 45 8 45 7 45", 0, "INVERSION FAILED WITH STATUS +-2"),
    not_above("rodemann", "1 3 1 4 4 9 45 8 45 7 45", 4, "INVERSION FAILED WITH STATUS +-2"),
    not_above("rodemann", "1 2 1 1 4 0 45", 0, "DATUM FAILED WITH STATUS +-1"),
    not_above("rodemann", "2 2 3 1 0 0 10 50 1 9", 0, "RODROW FAILED WITH STATUS +-2"),
    not_above("rodemann", "2 2 3 1 0 5 10 -50 1 9", 0, "RODROW FAILED WITH STATUS +-3"),
    not_above("rodemann", "2 1 3 1 0 10 9 9", 9, "RODROW FAILED WITH STATUS +-4"),
    out_of_range("fischer", "", 0, 4),
    out_of_range("fischer", "1", 2, 1000, 120),
    out_of_range("fischer", "1 2", 1, 3),
    out_of_range("fischer", "2", 6, 1000, 120),
    out_of_range("fischer", "2 6", 1, 3),
    out_of_range("fischer", "4 6", 2, 6),
    out_of_range("fischer", "4 6 2", 1, 5),
    out_of_range("fischer", "3", 1, 100),
    out_of_range("fischer", "3 1", 1, 1000),
    not_above("fischer", "1 2 1 100 3 50 45 3", 3),
    not_above("fischer", "3 1 1 0 5", 0, "DISPER FAILED WITH STATUS +-2"),
    not_above("fischer", "3 1 1 10 -5", 0, "DISPER FAILED WITH STATUS +-4"),
    out_of_range("janoth", "", 0, 4, 2),
    out_of_range("janoth", "1", 1, 1000, 40),
    out_of_range("janoth", "1 1", 1, 400, 56),
    out_of_range("janoth", "1 1 1", 1, 100, 56),
    out_of_range("janoth", "1 1 1 1", 0, 1000, 56),
    out_of_range("janoth", "2", 2, 200, 40),
    out_of_range("janoth", "2 9", 1, 200),
    out_of_range("janoth", "2 9 1", 0, 1),
    out_of_range("janoth", "2 9 1 0", 0, 4),
    out_of_range("janoth", "2 9 1 0 0", 1, 9),
    out_of_range("janoth", "2 9 1 0 0 1", 1, 9),
    not_above("janoth", "1 1 1 1 0 0", 0),
    Refusal("janoth", "3", None, "FROM 0 TO 2"),
    *(
        out_of_range("janoth", *case)._replace(basic=None)
        for case in [
            ("3", 2, 200),
            ("3 9", 1, 200),
            ("3 9 1", 1, 10),
            ("3 9 1 1", 1, 20),
            ("3 9 1 1 1 1 2 .5 .4", 0, 1),
            ("4", 2, 200),
        ]
    ),
    out_of_range("siemon", "", 0, 5),
    out_of_range("siemon", "1", 2, 1000, 120),
    out_of_range("siemon", "2", 1, 50),
    out_of_range("siemon", "2 1", 1, 9999999, 30000),
    out_of_range("siemon", "3", 1, 9999999, 30000),
    out_of_range("siemon", "5", 1, 3),
    out_of_range("siemon", "5 1", 2, 50),
    out_of_range("siemon", "5 1 2", 3, 1000, 120),
    not_above("siemon", "5 1 2 3 10 20 30 7 7", 7, "THE MODEL OR THE BAND FAILED WITH STATUS +-4"),
    out_of_range("pracser", "", 0, 2),
    out_of_range("pracser", "1", 2, 10, 6),
    out_of_range("pracser", "1 5", 1, 23, 4),
    out_of_range("pracser", "1 2", 1, 30, 22),
    out_of_range("pracser", "1 2 1", 1, 4000, 30),
    out_of_range("pracser", "1 2 1 2 100", 1, 3900, 200),
    out_of_range("pracser", "1 2 1 1 1", 0, 1),
    out_of_range("pracser", "2 2 1 1 1 0 0 0", 1, 200),
    not_above("pracser", "1 2 1 1 1 0 0 0 0 0", 0),
]
# It takes a Commodore 41 searches, and some two hours, to give up.
SLOW_REFUSAL = Refusal(
    "fischer", f"4 6 3 4 {SIX_STEEP_PERIODS}", "CONTINUING THE CURVE", "NO TWO LAYERS CONTINUE"
)


def expected(refusal, target):
    return refusal.basic if target.port is Port.BASIC else refusal.fortran


def keys_of(refusal):
    """At a listing's prompts."""
    return "".join(f"{number}\n" for number in ["2", *refusal.stream.split()])


def answer(refusal, target):
    """What the port says."""
    if target.port is Port.BASIC:
        listing = target.sources.whole_listing(refusal.program)
        limit = 2 * 10**10 if refusal is SLOW_REFUSAL else 10**8
        return run_basic(
            listing, machine=target.name, rom=target.rom, keys=keys_of(refusal), cycle_limit=limit
        ).output
    try:
        target.run(as_job(refusal))
    except RunError as error:
        return str(error)
    return ""


def as_job(refusal):
    task, *numbers = map(float, refusal.stream.split())
    return Job(program=refusal.program, task=task, settings=(), data={"all": numbers}, python=None)


def is_refused(refusal, target):
    return re.search(expected(refusal, target), answer(refusal, target)) is not None


def refusals_of(program, target):
    return [refusal for refusal in REFUSALS if refusal.program == program and expected(refusal, target)]
