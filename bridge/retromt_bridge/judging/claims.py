"""A claim is one statement of a paper on one target: what is printed, what we obtain, and a computed verdict.

`reproduced`: ours is what the paper asserts, whatever it leaves open, and nothing was fitted. `plausible`: what
it asserts lies in the range that its open choices allow, and so does ours. Otherwise `differs`.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from retromt.arrays import Booleans, Floats
from retromt_bridge.judging.bounds import Bounds, Obtained, abridged, of_digits, values_text, worked_out
from retromt_bridge.judging.ledger import Digits, Statement
from retromt_bridge.targets import Target

Verdict = Literal["reproduced", "plausible", "differs", "untestable"]
VERDICTS: tuple[Verdict, ...] = ("reproduced", "plausible", "differs", "untestable")

_ROUNDED = 0.5  # units of the last digit: all that rounds to a printed value
_MOST_NAMED = 3  # of the values that miss


@dataclass(frozen=True, eq=False)
class Letter:
    """What comes of following the text, where an assumption departs from it."""

    reading: str
    obtained: Floats
    remark: str = ""

    def __str__(self) -> str:
        return "; ".join(filter(None, [f"{self.reading}: {values_text(self.obtained)}", self.remark]))

    def to_json(self) -> dict[str, object]:
        return {"reading": self.reading, "obtained": self.obtained, "remark": self.remark}


@dataclass(frozen=True, eq=False)
class Claim:
    statement: Statement
    target: Target
    obtained: Floats
    asserted: Bounds | None  # where the paper puts the values; None if it cannot be tested here
    open_range: Bounds | None = None  # of our values, over what the paper leaves open
    letter: Letter | None = None
    remark: str = ""

    def __post_init__(self) -> None:
        if self.asserted is None:
            return
        if self.statement.is_fitted and self.open_range is None:
            raise ValueError(f"{self.statement}: a fitted assumption needs the range of its alternatives")
        if self.letter is None and any(assumption.departs for assumption in self.statement.assumptions):
            raise ValueError(f"{self.statement}: a departure needs the result of following the text")

    @property
    def verdict(self) -> Verdict:
        asserted = self.asserted
        if asserted is None:
            return "untestable"
        if self.open_range is None:
            return "reproduced" if asserted.hold(self.obtained) else "differs"
        throughout = (self.obtained, self.open_range.low, self.open_range.high)
        if not self.statement.is_fitted and all(asserted.hold(values) for values in throughout):
            return "reproduced"
        return "plausible" if self._within_reach().all() and self._ours_belong().all() else "differs"

    @property
    def failed(self) -> bool:
        """It differs for no known reason, or a known difference is no longer what it was."""
        known = self.statement.known
        if known is None or self.asserted is None:
            return self.verdict == "differs"
        return not (self.verdict == "differs" and of_digits(known.ours).hold(self.obtained))

    @property
    def verdict_text(self) -> str:
        return "differs (known)" if self.verdict == "differs" and not self.failed else self.verdict

    @property
    def printed_text(self) -> str:
        """With the paper's digits. A statement in words has none."""
        printed = self.statement.printed
        return abridged(printed.written.split()) if printed else ""

    @property
    def obtained_text(self) -> str:
        return "" if self.asserted is None else values_text(self.obtained)

    @property
    def reason(self) -> str:
        """Why the verdict is what it is."""
        if self.asserted is None:
            return self.remark
        parts = [
            self._against_the_paper(self.asserted),
            self._against_the_range(),
            self.remark,
            self._if_known(),
        ]
        return "; ".join(part for part in parts if part)

    def misses_text(self) -> str:
        """Of a claim on printed numbers: those that keep it from holding, each beside ours."""
        assert self.asserted
        if self.obtained.shape != self.asserted.low.shape:
            return f"{self.obtained.size} values for {self.asserted.low.size}"
        printed = self.statement.printed
        assert printed
        holding = (
            self._within_reach() & self._ours_belong()
            if self.open_range
            else self.asserted.each_holds(self.obtained)
        )
        written = printed.written.split()
        misses = [
            f"{self.obtained[index]:.6g} for the printed {written[index]}"
            for index in np.flatnonzero(~holding)
        ]
        return f"ours is {', '.join(misses[:_MOST_NAMED])}" if misses else ""

    def to_json(self) -> dict[str, object]:
        statement = self.statement
        printed = statement.printed
        return {
            "claim": str(statement),
            "source": statement.source,
            **self.target.identity(),
            "printed": _one_or_list(printed.values) if printed else statement.text,
            "printed_digits": printed.written.split() if printed else None,
            "obtained": None if self.asserted is None else _one_or_list(self.obtained),
            "verdict": self.verdict,
            "reason": self.reason,
            "criterion": self.asserted and self.asserted.to_json(),
            "range": self.open_range and self.open_range.to_json(),
            "assumptions": [{"text": one.text, "kind": one.kind} for one in statement.assumptions],
            "to_the_letter": self.letter and self.letter.to_json(),
            "pinned": statement.known and _one_or_list(statement.known.ours.values),
            "failed": self.failed,
        }

    def _within_reach(self) -> Booleans:
        """For each value, whether our choice or another gives what the paper asserts."""
        assert self.asserted and self.open_range
        printed = self.statement.printed
        by_another = self.open_range.each_meets(of_digits(printed, _ROUNDED) if printed else self.asserted)
        return by_another | self.asserted.each_holds(self.obtained)

    def _ours_belong(self) -> Booleans:
        """A port's own value may be the very end of the range, and is then past it by rounding."""
        assert self.asserted and self.open_range
        printed = self.statement.printed
        in_range = self.open_range.widened(_ROUNDED * printed.units) if printed else self.open_range
        return in_range.each_holds(self.obtained) | self.asserted.each_holds(self.obtained)

    def _against_the_paper(self, asserted: Bounds) -> str:
        if self.obtained.shape != asserted.low.shape:
            return self.misses_text()
        printed = self.statement.printed
        if printed is None:
            miss = _worst_miss(self.obtained, asserted) if self.failed else ""
            return f"{asserted.what}: must be {asserted.text()}{miss}"
        agreeing = asserted.each_holds(self.obtained)
        count = f"{agreeing.sum()} of {agreeing.size} within {asserted.what}"
        if self.open_range or agreeing.all():
            return count
        return f"{count}; {self.misses_text()}"

    def _against_the_range(self) -> str:
        if self.open_range is None:
            return ""
        parts = [f"over {self.open_range.what}: {self.open_range.text()}"]
        printed = self.statement.printed
        if printed and not self._within_reach().all():
            outside = np.array(printed.written.split())[~self._within_reach()]
            parts.append(f"that leaves out the printed {abridged(outside.tolist())}")
        if not self._ours_belong().all():
            parts.append("ours is outside it")
        return "; ".join(parts)

    def _if_known(self) -> str:
        known = self.statement.known
        if known is None:
            return ""
        return (
            f"this is not the known difference, in which ours is {known.ours}" if self.failed else known.why
        )


@dataclass(frozen=True, eq=False)
class Check:
    """Something that we hold our own work to. The paper does not say it."""

    text: str
    target: Target
    obtained: Floats
    expected: Bounds

    @property
    def failed(self) -> bool:
        return not self.expected.hold(self.obtained)

    @property
    def outcome(self) -> str:
        return "fails" if self.failed else "passes"

    @property
    def reason(self) -> str:
        expected = self.expected
        text = f"{expected.what}: {values_text(self.obtained)}, which must be {expected.text()}"
        return text + _worst_miss(self.obtained, expected)

    def to_json(self) -> dict[str, object]:
        return {
            "check": self.text,
            **self.target.identity(),
            "obtained": _one_or_list(self.obtained),
            "criterion": self.expected.to_json(),
            "reason": self.reason,
            "failed": self.failed,
        }


def to_its_digits(
    statement: Statement,
    target: Target,
    obtained: Obtained,
    *,
    over: Bounds | None = None,
    letter: Letter | None = None,
    authors_rounding: Floats | None = None,
    remark: str = "",
) -> Claim:
    """A claim on printed numbers. `over` is the range of ours over what the paper leaves open."""
    asserted = of_digits(digits_of(statement), what="a unit of the last printed digit")
    if authors_rounding is not None:
        what = f"{asserted.what} and the rounding of the author's machine, which is up to {authors_rounding.max():.2g}"
        asserted = of_digits(digits_of(statement), what=what).widened(authors_rounding)
    return Claim(statement, target, worked_out(obtained), asserted, over, letter, remark)


def by_criterion(
    statement: Statement,
    target: Target,
    obtained: Obtained,
    criterion: Bounds,
    *,
    over: Bounds | None = None,
    letter: Letter | None = None,
    remark: str = "",
) -> Claim:
    """A claim on a statement in words. The criterion says which values bear it out."""
    return Claim(statement, target, worked_out(obtained), criterion, over, letter, remark)


def untestable(statement: Statement, target: Target, why: str) -> Claim:
    return Claim(statement, target, np.empty(0), None, remark=why)


def check(text: str, target: Target, obtained: Obtained, expected: Bounds) -> Check:
    return Check(text, target, worked_out(obtained), expected)


def digits_of(statement: Statement) -> Digits:
    if statement.printed is None:
        raise ValueError(f"{statement} prints no numbers")
    return statement.printed


def _worst_miss(values: Floats, bounds: Bounds) -> str:
    """To add to a message, whose rounded and abridged values may not show it."""
    if values.shape != bounds.low.shape or bounds.hold(values):
        return ""
    beyond = np.maximum(bounds.low - values, values - bounds.high)
    index = int(np.argmax(beyond))
    return f"; value {index + 1} is {values[index]:.12g}, which is {beyond[index]:.2g} beyond that"


def _one_or_list(values: Floats) -> float | list[float]:
    return float(values[0]) if values.size == 1 else values.tolist()
