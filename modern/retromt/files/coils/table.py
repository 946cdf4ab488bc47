"""From the text of a table or an XYZ file to its lines and stations."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from retromt.errors import InputError
from retromt.files.coils.channels import channels_of
from retromt.files.coils.geometry import PairChoice
from retromt.files.coils.header import Opening, find_header, given_header, header_in
from retromt.files.coils.headings import NotCoilDataError
from retromt.files.coils.limits import Budget
from retromt.files.coils.line import CoilLine
from retromt.files.coils.long import long_lines
from retromt.files.coils.rows import Rows
from retromt.files.coils.sections import sections_in
from retromt.files.coils.unread import meter_or, refusal_without_header, refuse_soundings
from retromt.files.coils.values import blank_dummies, convert_data
from retromt.files.coils.wide import wide_lines
from retromt.files.tabular.columns import Labels, passed_over
from retromt.summaries import named

_OPENING = 100_000  # characters, within which the header must come
_OPENING_LINES = 2000
_MOST_NOTES = 30


@dataclass(frozen=True, slots=True)
class CoilOptions:
    """What a user says of a file."""

    unit: str | None = None
    decimal: str | None = None
    columns: Sequence[str] | None = None
    pairs: PairChoice = field(default_factory=PairChoice)


def parse_coil_table(text: str, options: CoilOptions, budget: Budget) -> list[CoilLine]:
    """Each has the name that the text gives it, or none."""
    start = text[:_OPENING]
    notes: list[str] = []
    opening = _opening(start, options, notes)
    rows_at_most = text.count("\n") - text.count("\n\n") - opening.length
    budget.foresee(
        rows_at_most, data_in_a_row=1 if opening.header.is_long else len(opening.header.parts) // 2
    )
    lines = []
    try:
        for rows in sections_in(text, opening, options.decimal, notes):
            lines += _lines_in(rows, options, budget)
    except NotCoilDataError as error:
        raise meter_or(error, start) from None
    if all(np.isnan(line.q).all() for line in lines):
        raise InputError("no row has both an in-phase and a quadrature value")
    of_the_text = _distinct(notes)
    return [replace(line, notes=(*line.notes, *of_the_text)) for line in lines]


def _opening(start: str, options: CoilOptions, notes: list[str]) -> Opening:
    lines = start.split("\n")[:_OPENING_LINES]
    if options.columns:
        refuse_soundings(start, has_header=False)
        opening = given_header(lines, options.columns)
        if any(header_in(line) for line in opening.lines_above):
            notes.append("--columns counts, not the file's header")
        return replace(opening, lines_above=[line for line in opening.lines_above if not header_in(line)])
    found = find_header(lines)
    refuse_soundings(start, has_header=found is not None)
    if found is None:
        raise refusal_without_header(start)
    return found


def _lines_in(rows: Rows, options: CoilOptions, budget: Budget) -> list[CoilLine]:
    notes: list[str] = []
    header = rows.header
    try:
        channels = channels_of(header, rows.head, notes)
    except InputError as error:
        unknown = named([repr(header.headings[index]) for index in rows.unread])
        raise NotCoilDataError(f"{error} (not understood: {unknown})" if unknown else str(error)) from None
    blank_dummies(rows, notes)
    convert_data(rows, channels, options.unit, notes)
    lines = list((long_lines if header.is_long else wide_lines)(rows, channels, options.pairs, budget, notes))
    notes += passed_over([Labels(header.headings[index], None, []) for index in rows.unread])
    shared = _distinct(notes)
    return [replace(line, notes=shared) for line in lines]


def _distinct(notes: list[str]) -> tuple[str, ...]:
    distinct = list(dict.fromkeys(notes))
    if len(distinct) > _MOST_NOTES:
        return (*distinct[: _MOST_NOTES - 1], f"and {len(distinct) - _MOST_NOTES:,} more notes", distinct[-1])
    return tuple(distinct)
