"""The runs of one program, set side by side."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from retromt import Table
from retromt.tables import Cell
from retromt_bridge.judging.printouts import MOST_LINES, Difference, Row, aligned
from retromt_bridge.targets import IEEE_DOUBLE, ProgramRun

_OUTPUT = "Output"
_LONGEST_LABEL = 24  # characters


@dataclass(frozen=True)
class Printout:
    """The output, or one file, of all runs."""

    title: str
    rows: Sequence[Row]

    @cached_property
    def differences(self) -> list[tuple[int, Difference]]:
        """Each with the number of its line."""
        return [(number, found) for number, row in enumerate(self.rows, 1) for found in row.differences()]


@dataclass(frozen=True)
class SideBySide:
    runs: Mapping[str, ProgramRun]  # by the name of their arithmetic

    @cached_property
    def reference(self) -> str:
        """IEEE double, unless another came to its end and that did not."""
        return min(self.runs, key=lambda name: (self.runs[name].error is not None, name != IEEE_DOUBLE.name))

    @cached_property
    def printouts(self) -> list[Printout]:
        ran = {name: run for name, run in self.runs.items() if not math.isnan(run.time.seconds)}
        in_order = {name: ran[name] for name in sorted(ran, key=lambda name: name != self.reference)}
        found = [Printout(_OUTPUT, aligned({name: run.output for name, run in in_order.items()}))]
        for file in dict.fromkeys(file for run in ran.values() for file in run.files):
            texts = {name: as_text(run.files.get(file, b"")) for name, run in in_order.items()}
            if None not in texts.values():
                found.append(Printout(file, aligned({name: text or "" for name, text in texts.items()})))
        return found

    def digits(self, run: str) -> float | None:
        """The fewest that one of its numbers has in common with the reference's. None if no number differs."""
        counts = [
            difference.digits[run]
            for printout in self.printouts
            for _, difference in printout.differences
            if run in difference.digits and self.reference in difference.printed
        ]
        return min(counts, default=None)

    def unmatched_lines(self, run: str) -> int:
        """Those that either it or the reference prints, and not both."""
        rows = [row for printout in self.printouts for row in printout.rows]
        return sum((run in row.lines) != (self.reference in row.lines) for row in rows)

    def notes(self) -> list[str]:
        notes = []
        if self._is_cut:
            notes.append(f"only the first {MOST_LINES:,} lines are shown and compared")
        if None in self._texts:
            notes.append("a file that is no text was written, and is not compared")
        return notes

    def listing(self, printout: Printout) -> Table:
        """Its lines as the reference prints them, and those that only other runs print."""
        fewest: dict[int, float] = {}
        for number, difference in printout.differences:
            fewest[number] = min(fewest.get(number, math.inf), *difference.digits.values())
        everyone = {name for row in printout.rows for name in row.lines}
        columns: dict[str, list[Cell]] = {
            "line": list(range(1, len(printout.rows) + 1)),
            "digits": [_digits_text(fewest.get(number)) for number in range(1, len(printout.rows) + 1)],
            "only in": [self._only_in(row, everyone) for row in printout.rows],
        }
        columns = {heading: cells for heading, cells in columns.items() if any(cells)}
        columns[f"as {self.reference} prints it"] = [row.first.text for row in printout.rows]
        return Table(printout.title, list(columns), list(zip(*columns.values(), strict=True)))

    def numbers(self, printout: Printout) -> Table:
        """A row for each number that differs, and a column for each run."""
        rows: list[Sequence[Cell]] = [
            (
                line,
                *(difference.printed.get(name, "") for name in self.runs),
                _digits_text(min(difference.digits.values())),
                difference.words[-_LONGEST_LABEL:],
            )
            for line, difference in printout.differences
        ]
        return Table(_title_of_numbers(printout), ("line", *self.runs, "digits", "after"), rows)

    def numbers_in_a_column(self, printout: Printout) -> Table:
        """The same, for a narrow screen."""
        rows = [row for line, difference in printout.differences for row in self._stacked(line, difference)]
        return Table(_title_of_numbers(printout), ("line", "after", "run", "digits", "value"), rows)

    def summary(self) -> Table:
        rows = [
            (name, self._agreement(name), _time_text(run), run.time.kind) for name, run in self.runs.items()
        ]
        by_how: dict[str, list[str]] = {}
        for name, run in self.runs.items():
            by_how.setdefault(run.time.how, []).append(name)
        on_digits = [
            f"The digits are the fewest that a printed number has in common with {self.reference}'s.",
            "That is agreement, not accuracy: a mainframe's double precision is longer than IEEE double.",
        ]
        on_times = [f"{', '.join(names)}: {how}." for how, names in by_how.items() if " " in how]
        caption = " ".join(on_digits + on_times if len(self.runs) > 1 else on_times)
        return Table("Runs", ("run", "digits", "time", "how"), rows, caption)

    def counts(self) -> Table:
        """Of the runs that count."""
        counted = {name: _counts(run) for name, run in self.runs.items() if _counts(run)}
        kinds = dict.fromkeys(kind for counts in counted.values() for kind in counts)
        rows: list[Sequence[Cell]] = [
            (kind.replace("_", " "), *(counts.get(kind, 0) for counts in counted.values())) for kind in kinds
        ]
        return Table(
            "Counts",
            ("", *counted),
            rows,
            "Input, output, subscripts and expressions of constants are not counted.",
        )

    @cached_property
    def _texts(self) -> list[str | None]:
        return [
            text for run in self.runs.values() for text in (run.output, *map(as_text, run.files.values()))
        ]

    @property
    def _is_cut(self) -> bool:
        return any(text.count("\n") > MOST_LINES for text in self._texts if text)

    def _only_in(self, row: Row, everyone: set[str]) -> str:
        if row.lines.keys() == everyone:
            return ""
        missing = [name for name in self.runs if name in everyone and name not in row.lines]
        if len(missing) < len(row.lines):
            return f"all but {', '.join(missing)}"
        return ", ".join(name for name in self.runs if name in row.lines)

    def _stacked(self, line: int, difference: Difference) -> Iterator[tuple[Cell, ...]]:
        head: tuple[Cell, Cell] = (line, difference.words[-_LONGEST_LABEL:])
        for name in self.runs:
            if name in difference.printed:
                yield (*head, name, _digits_text(difference.digits.get(name)), f"{difference.printed[name]} ")
                head = ("", "")

    def _agreement(self, name: str) -> str:
        if name == self.reference or math.isnan(self.runs[name].time.seconds):
            return ""
        digits = _digits_text(self.digits(name)) or "all"
        if self._is_cut:
            digits += f" to line {MOST_LINES:,}"
        unmatched = self.unmatched_lines(name)
        return (
            f"{digits}, but for {unmatched} {'line' if unmatched == 1 else 'lines'}" if unmatched else digits
        )


def as_text(content: bytes) -> str | None:
    """None for an unformatted file."""
    return None if b"\0" in content else content.decode(errors="replace")


def _title_of_numbers(printout: Printout) -> str:
    return "Numbers that differ" + ("" if printout.title == _OUTPUT else f" in {printout.title}")


def _digits_text(digits: float | None) -> str:
    return "" if digits is None else f"{digits:.1f}"


def _time_text(run: ProgramRun) -> str:
    if math.isnan(run.time.seconds):
        return ""
    return run.time.text() + (", unfinished" if run.error else "")


def _counts(run: ProgramRun) -> dict[str, int]:
    groups = [run.time.details.get(key) for key in ("operations", "steps")]
    return {kind: count for group in groups if isinstance(group, Mapping) for kind, count in group.items()}
