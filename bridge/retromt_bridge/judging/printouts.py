"""What several runs of one program printed, line against line and number against number."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from difflib import SequenceMatcher
from functools import cached_property

MOST_LINES = 3000  # of each printout that are compared

# Fortran drops the E before an exponent of three digits, and fills a field that is too narrow with asterisks.
_NUMBER = re.compile(
    r"""
      (?P<digits> [-+]? (?: \d{1,60} \.? \d{0,120} | \.\d{1,120} ) )
      (?: [EeDd] (?P<exponent> [-+]?\d{1,4} ) | (?<=\d) (?P<bare> [-+]\d{3} ) (?![\d.]) )?
    | [-+]?Inf(?:inity)?\b | \bNaN\b | \*{2,}
    """,
    re.VERBOSE | re.ASCII,
)


@dataclass(frozen=True)
class Line:
    text: str

    @cached_property
    def numbers(self) -> list[str]:
        return [found.group() for found in _NUMBER.finditer(self.text)]

    @cached_property
    def words(self) -> str:
        """All but its numbers and blanks, by which it is matched with another run's line."""
        return "".join(_NUMBER.sub("#", self.text).split())

    def words_before(self, index: int) -> str:
        """Those between a number and the one before it."""
        spans = [(0, 0), *(found.span() for found in _NUMBER.finditer(self.text))]
        return " ".join(self.text[spans[index][1] : spans[index + 1][0]].split())


@dataclass(frozen=True, slots=True)
class Difference:
    """One number that the runs do not all print alike."""

    words: str
    printed: Mapping[str, str]  # by run
    digits: Mapping[str, float]  # in common with the first run's, for each run that differs from it


@dataclass(frozen=True, slots=True)
class Row:
    """The lines that have the same words at the same place, by run. The first run's comes first."""

    lines: dict[str, Line]

    @property
    def first(self) -> Line:
        return next(iter(self.lines.values()))

    def differences(self) -> Iterator[Difference]:
        for index, reference in enumerate(self.first.numbers):
            printed = {run: line.numbers[index] for run, line in self.lines.items()}
            agreeing = {run: common_digits(number, reference) for run, number in printed.items()}
            digits = {run: count for run, count in agreeing.items() if count is not None}
            if digits:
                yield Difference(self.first.words_before(index), printed, digits)


def aligned(printouts: Mapping[str, str]) -> list[Row]:
    """Each printout is fitted to the rows of those before it."""
    rows: list[Row] = []
    for run, text in printouts.items():
        lines = [Line(line.rstrip()) for line in text.splitlines()[:MOST_LINES]]
        rows = list(_merged(rows, run, lines))
    return rows


def common_digits(one: str, other: str) -> float | None:
    """None if they are the same, as far as the shorter is printed. Zero is the same as zero alone."""
    first, second = _value(one), _value(other)
    if first is None or second is None:
        return None if one.lstrip("+")[:3] == other.lstrip("+")[:3] else 0.0
    gap = abs(first - second)
    last_place = max(int(first.as_tuple().exponent), int(second.as_tuple().exponent))
    if gap == 0 or (first and second and 2 * gap <= Decimal(1).scaleb(last_place)):
        return None
    return max(0.0, -math.log10(gap / max(abs(first), abs(second))))


def _value(number: str) -> Decimal | None:
    found = _NUMBER.fullmatch(number)
    if not found or not found["digits"]:
        return None
    return Decimal(f"{found['digits']}E{found['exponent'] or found['bare'] or 0}")


def _merged(rows: Sequence[Row], run: str, lines: Sequence[Line]) -> Iterator[Row]:
    for kind, start, end, own_start, own_end in _matches(rows, lines):
        theirs, own = rows[start:end], lines[own_start:own_end]
        if kind == "equal":
            yield from (Row({**row.lines, run: line}) for row, line in zip(theirs, own, strict=True))
        else:
            yield from theirs
            yield from (Row({run: line}) for line in own)


def _matches(rows: Sequence[Row], lines: Sequence[Line]) -> Sequence[tuple[str, int, int, int, int]]:
    """As difflib gives them. It is slow on long tables, so it gets only what follows the common beginning."""
    theirs = [(row.first.words, len(row.first.numbers)) for row in rows]
    own = [(line.words, len(line.numbers)) for line in lines]
    pairs = enumerate(zip(theirs, own, strict=False))
    common = next((index for index, (one, other) in pairs if one != other), min(len(theirs), len(own)))
    later = SequenceMatcher(None, theirs[common:], own[common:], autojunk=False).get_opcodes()
    shifted = [(kind, a + common, b + common, c + common, d + common) for kind, a, b, c, d in later]
    return [("equal", 0, common, 0, common), *shifted]
