"""Tables as people type them or save them from a spreadsheet. It knows nothing of what the columns mean."""

import csv
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from retromt.arrays import Booleans, Floats
from retromt.errors import InputError

_SEPARATORS = ("\t", ";", ",", "|", "  ", " ")
_HEADER_WITHIN = 500  # lines
_COMMENTS = ("#", "%", "!", "//")
_HASH = r"#(?!DIV/0!|N/A|VALUE!|REF!|NUM!|NAME\?|NULL!)"  # a spreadsheet's error is a cell, and no comment
_COMMENT_ROW, _REMARK = re.compile(rf'[ \t"]*(?:{_HASH}|[%!]|//)'), re.compile(f" {_HASH}")
_MISSING = {"", "-", "--", "nan", "na", "n/a", "#n/a", "null", "none", "*"}
_SPELLING = str.maketrans(
    {"ρ": "rho", "φ": "phi", "ϕ": "phi", "ω": "ohm", "°": "deg", "%": "percent", "σ": "sd", "±": "err"}
)
_GROUPED = r"[-+]?[1-9]\d{0,2}(?:%s\d{3})+"


@dataclass(frozen=True, slots=True)
class Column:
    heading: str  # as written
    match: re.Match[str]  # of its pattern, on the heading's letters and digits in lower case
    values: Floats  # NaN for an empty cell
    lines: Sequence[int]

    def require(self, good: Booleans, what: str) -> None:
        """Refuse the first value that is present and not good."""
        for k in np.flatnonzero(~good & ~np.isnan(self.values))[:1]:
            raise InputError(f"line {self.lines[k]}: {self.heading} must be {what}, not {self.values[k]:g}")

    def positive(self) -> Floats:
        self.require(self.values > 0, "positive")
        return self.values

    def complete(self) -> "Column":
        for k in np.flatnonzero(np.isnan(self.values))[:1]:
            raise InputError(f"line {self.lines[k]}: {self.heading} is empty")
        return self


def read_columns(
    text: str, patterns: Mapping[str, str], expected: str, most_rows: int, decimal: str | None = None
) -> dict[str, Column]:
    """The columns whose headings fit a pattern, by the pattern's name. Others are ignored.

    The header is the line with the most such headings; `expected` describes it for the error message.
    `decimal` is "point" or "comma", for a table whose numbers do not settle that.
    """
    lines = text.split("\n")
    start, separator, headings = _header(lines, patterns, expected)
    chosen: dict[str, tuple[int, re.Match[str]]] = {}
    for k, heading in enumerate(headings):
        if found := _named(heading, patterns):
            if found[0] in chosen:
                raise InputError(
                    f"the columns {headings[chosen[found[0]][0]]!r} and {heading!r} mean the same: keep one"
                )
            chosen[found[0]] = k, found[1]
    rows: dict[int, list[str]] = {}
    for number, line in enumerate(lines[start + 1 :], start + 2):
        cells = [] if _COMMENT_ROW.match(line) else _cells(_REMARK.split(line)[0], separator)
        if cells == headings or not any(re.search(r"\d", cell) for cell in cells):
            if not rows and any(cell.strip("-=:") for cell in cells) and len(cells) == len(headings):
                chosen = _with_units(chosen, headings, cells, patterns)
            continue
        if any(cells[len(headings) :]) or len(cells) <= max(k for k, _ in chosen.values()):
            raise InputError(f"line {number} has {len(cells)} cells, and the header {len(headings)}")
        rows[number] = [cells[k] for k, _ in chosen.values()]
        if len(rows) > most_rows:
            raise InputError(f"the table has more than the limit of {most_rows:,} rows")
    if not rows:
        raise InputError("the table has a header and no rows")
    mark = {"point": ".", "comma": ","}.get(decimal or "") or _decimal_mark(rows, separator)
    numbered = list(rows)
    return {
        name: Column(
            headings[k],
            match,
            np.array([_number(row[j], mark, n, headings[k]) for n, row in rows.items()]),
            numbered,
        )
        for j, (name, (k, match)) in enumerate(chosen.items())
    }


def _named(heading: str, patterns: Mapping[str, str]) -> tuple[str, re.Match[str]] | None:
    plain = re.sub(r"[^a-z0-9]", "", heading.replace("mHz", "millihz").lower().translate(_SPELLING))
    return next(
        ((name, match) for name, pattern in patterns.items() if (match := re.fullmatch(pattern, plain))), None
    )


def _header(lines: list[str], patterns: Mapping[str, str], expected: str) -> tuple[int, str, list[str]]:
    best, found = (1, True), None
    for start, line in enumerate(lines[:_HEADER_WITHIN]):
        bare = line.lstrip("#%! ") if line.startswith(_COMMENTS) else line
        for separator in _SEPARATORS if len(line) < 5000 else ():
            cells = _cells(bare, separator)
            score = len({named[0] for cell in cells if (named := _named(cell, patterns))}), bare == line
            if score > best:
                best, found = score, (start, separator, cells)
        if found and best[1] and re.match(r"[\s\"|,;]*[-+]?[\d.]", line):
            break
    if not found:
        raise InputError(f"the format is not known, and no line is a table's header: {expected}")
    return found


def _with_units(
    chosen: dict[str, tuple[int, re.Match[str]]],
    headings: list[str],
    units: list[str],
    patterns: Mapping[str, str],
) -> dict[str, tuple[int, re.Match[str]]]:
    """A row of units below the header counts as part of it."""
    joined = {}
    for name, (k, match) in chosen.items():
        if match["unit"] and _named(headings[k].lower().removesuffix(units[k].lower()) + units[k], patterns):
            joined[name] = k, match  # the heading has that unit already
            continue
        if not (found := _named(f"{headings[k]} {units[k]}", patterns) or _named(units[k], patterns)):
            raise InputError(f"the unit {units[k]!r} of {headings[k]} is not known")
        headings[k] += f" ({units[k]})" if units[k] else ""
        joined[name] = k, found[1]
    return joined


def _cells(line: str, separator: str) -> list[str]:
    if separator.strip(" ") == "":
        if separator == "  " and not re.match(r"\s*[-+]?[\d.]", line):
            return re.split(r"\s{2,}", line.strip())
        return [cell.strip('"') for cell in re.findall(r'"[^"]*"|[^\s(\[]+(?: ?[(\[][^)\]]*[)\]])?', line)]
    try:
        return [
            cell.strip() for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
        ]
    except csv.Error:
        return [line]


def _decimal_mark(rows: Mapping[int, list[str]], separator: str) -> str:
    """Settled by any number that only one reading fits."""
    doubtful = None
    for number, row in rows.items():
        for cell in row:
            marks = re.findall(r"[.,]", cell)
            if marks and not re.fullmatch(_GROUPED % re.escape(marks[-1]), cell):
                return str(marks[-1])
            if len(marks) > 1:
                return "." if marks[0] == "," else ","
            if marks == [","] or (marks and separator == ";"):
                doubtful = doubtful or f"line {number}: {cell} may have a decimal mark or a thousands mark"
    if doubtful:
        raise InputError(f"{doubtful}: say which with --decimal point or --decimal comma")
    return "."


def _number(cell: str, mark: str, line: int, heading: str) -> float:
    if cell.lower() in _MISSING:
        return np.nan
    plain = unicodedata.normalize("NFKC", cell).lstrip("'").lower().replace("d", "e")
    whole, point, rest = plain.partition(mark)
    if re.fullmatch(_GROUPED % r"[,.' ’]", whole):
        whole = re.sub(r"[,.' ’]", "", whole)
    plain = whole + "." * bool(point) + rest
    if (
        not re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?", plain)
        or "." in whole
        or np.isinf(float(plain))
    ):
        raise InputError(
            f"line {line}: {cell[:20]!r} under {heading} is not a number with a decimal {'point' if mark == '.' else 'comma'}"
        )
    return float(plain)
