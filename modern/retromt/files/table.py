"""Soundings as a table: frequency or period, with resistivity and phase or with the impedance."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from retromt.arrays import Booleans, Floats, Integers
from retromt.errors import InputError
from retromt.files import conventions, variances
from retromt.files.assembly import Record, rejected_note
from retromt.files.options import Options
from retromt.files.sweeps import check_one_site
from retromt.files.table_elements import DATA_QUANTITIES, Measured, measured
from retromt.files.table_headings import (
    ELEMENT_OF_MODE,
    INVARIANT,
    LABEL_PATTERNS,
    SOUNDING_PATTERNS,
    columns_of_mode,
)
from retromt.files.table_remarks import with_titles
from retromt.files.table_rows import elements_of_rows, kept_rows
from retromt.files.table_sites import Site, sites_in
from retromt.files.table_values import frequency_of
from retromt.files.tabular.columns import Column, Columns, passed_over, read_columns
from retromt.files.tabular.dummies import declared_dummies, without_dummies
from retromt.files.tabular.header import NoHeaderError
from retromt.files.tensors import join_elements
from retromt.files.unread import refusal_of
from retromt.summaries import named
from retromt.tensor import ELEMENTS

MOST_ROWS = 200_000

_EXPECTED = "it should name frequency_hz or period_s, rho_a and phase_deg"
_OF_A_TABLE = variances.Variance(variances.PART, "as is taken for a table")


class NoTableError(InputError):
    """The text is no table at all."""


def parse_table(text: str, options: Options) -> list[Record]:
    try:
        table = read_columns(
            text,
            SOUNDING_PATTERNS,
            _EXPECTED,
            MOST_ROWS,
            options.decimal,
            labels=LABEL_PATTERNS,
            names=options.columns,
        )
    except NoHeaderError:
        raise NoTableError(str(refusal_of(text, _EXPECTED))) from None
    try:
        return _records(table)
    except InputError as error:
        if table.unknown and not str(error).startswith("line "):
            raise InputError(
                f"{error} (not understood: {named([repr(one.heading) for one in table.unknown])})"
            ) from None
        raise


def _records(table: Columns) -> list[Record]:
    notes: list[str] = []
    table = with_titles(table, notes)
    kept = kept_rows(table.labels, table.line_numbers, notes)
    columns, is_dummy = _without_dummies(table)
    is_empty = _empty_data(table)
    convention = conventions.declared_in(table.preamble)
    _check_phase_units(columns)
    is_used = kept & ~_lacks_its_axis(table, columns)
    frequency = np.full(len(kept), np.nan)
    frequency[is_used] = frequency_of({name: column.take(is_used) for name, column in columns.items()})
    elements = elements_of_rows(table)
    points = list(zip(np.nan_to_num(frequency).tolist(), elements or [""] * len(kept), strict=True))
    sites, on_sites, unused = sites_in(table, points)
    if elements is None and "component" in table.labels:
        unused.append(table.labels["component"])
    notes += [*on_sites, *passed_over(unused)]

    def record_of(site: Site) -> Record:
        rows = site.rows[is_used[site.rows]]
        record = _record(columns, frequency, rows, elements)
        own_notes = [
            *rejected_note(int((~kept[site.rows]).sum()), "marked as rejected"),
            *rejected_note(int(is_dummy[site.rows].sum()), "a dummy, such as -999 or 1e32"),
            *rejected_note(int(is_empty[rows].sum()), "an empty cell"),
        ]
        return replace(
            record,
            site=site.name,
            rotation=_rotation(table, rows, frequency, record),
            latitude=site.latitude,
            longitude=site.longitude,
            position=site.position,
            place=site.place,
            convention=convention,
            notes=[*notes, *own_notes, *record.notes],
        )

    records = list(map(record_of, sites))
    if not any(np.isfinite(record.tensor.impedance).any() for record in records):
        raise InputError(
            "no row has all that a datum needs: each has an empty cell or a dummy, or is rejected"
        )
    return records


def _without_dummies(table: Columns) -> tuple[dict[str, Column], Integers]:
    """And how many each row had."""
    declared = declared_dummies(table.preamble)
    columns = {}
    for name, column in table.numbers.items():
        quantity = name.rpartition(" ")[0]
        zero = [0.0] if quantity == "rho" and not column.meaning.logarithm else []
        columns[name] = without_dummies(column, declared + zero, is_angle=name.startswith("phase"))
    changed = [np.isnan(columns[name].values) & ~np.isnan(one.values) for name, one in table.numbers.items()]
    return columns, np.sum(changed, axis=0)


def _empty_data(table: Columns) -> Integers:
    """How many each row has, in the columns of data that have any."""
    data = [column for name, column in table.numbers.items() if name.rpartition(" ")[0] in DATA_QUANTITIES]
    are_empty = [np.isnan(column.values) for column in data if not np.isnan(column.values).all()]
    return np.sum([np.zeros(len(table.line_numbers), dtype=int), *are_empty], axis=0)


def _lacks_its_axis(table: Columns, columns: Mapping[str, Column]) -> Booleans:
    """The rows whose frequency or period is a dummy."""
    lacks = np.zeros(len(table.line_numbers), dtype=bool)
    for name in columns.keys() & {"frequency", "period"}:
        lacks |= np.isnan(columns[name].values) & ~np.isnan(table.numbers[name].values)
    return lacks


def _check_phase_units(columns: Mapping[str, Column]) -> None:
    for name, column in columns.items():
        is_a_phase = name.startswith("phase") and "error" not in name
        if is_a_phase and not column.unit and 0 < np.nanmax(np.abs(column.values), initial=0) < np.pi / 2:
            raise InputError(f"{column.heading} may be in radians: name the column phase_rad or phase_deg")


def _record(
    columns: Mapping[str, Column], frequency: Floats, rows: Integers, elements: Sequence[str] | None
) -> Record:
    found: dict[str, Measured] = {}
    notes: list[str] = []
    for element, quantities, own_rows in _sets_of_columns(columns, rows, elements, notes):
        if element in found:
            raise InputError(f"two sets of columns give the {element} component: keep one")
        found[element] = measured(
            frequency[own_rows], {name: one.take(own_rows) for name, one in quantities.items()}
        )
        check_one_site(found[element].element, notes)
    units = {one.unit.in_ohm for one in found.values()} - {None}
    if len(units) > 1:
        raise InputError("the components differ in their unit")
    unit = min((one.unit for one in found.values()), key=lambda one: one.in_ohm is None)
    notes += [
        f"the column {column.heading!r} is passed over" for one in found.values() for column in one.unused
    ]
    return Record(
        join_elements({name: one.element for name, one in found.items()}),
        "table",
        unit,
        _OF_A_TABLE if any(one.has_errors_of_z for one in found.values()) else None,
        yx_may_be_turned=True,
        notes=notes,
    )


def _sets_of_columns(
    columns: Mapping[str, Column], rows: Integers, elements: Sequence[str] | None, notes: list[str]
) -> Iterator[tuple[str, Mapping[str, Column], Integers]]:
    """Each with its element and its rows."""
    by_mode = {mode: columns_of_mode(columns, mode) for mode in (*ELEMENT_OF_MODE, INVARIANT)}
    with_data = [mode for mode, quantities in by_mode.items() if not DATA_QUANTITIES.isdisjoint(quantities)]
    if not with_data:
        raise InputError(f"no column holds data that can be read: {_EXPECTED}")
    used = [mode for mode in with_data if mode != INVARIANT] or with_data
    unused = [
        repr(one.heading)
        for mode, quantities in by_mode.items()
        if mode not in used
        for one in quantities.values()
    ]
    if unused:
        notes.append(f"{named(unused)}: passed over, since other columns hold the data")
    for mode in used:
        if mode or elements is None:
            yield ELEMENT_OF_MODE.get(mode, "xy"), by_mode[mode], rows
            continue
        of_rows = np.array([elements[row] for row in rows.tolist()], dtype=str)
        if others := sorted(set(of_rows.tolist()) - ELEMENTS.keys()):
            notes.append(
                f"the rows of the component {named([repr(other) for other in others])} are passed over"
            )
        yield from ((element, by_mode[mode], rows[of_rows == element]) for element in ELEMENTS)


def _rotation(table: Columns, rows: Integers, frequency: Floats, record: Record) -> Floats | float:
    """At each frequency of the record."""
    if "rotation" not in table.labels:
        return 0.0
    labels = table.labels["rotation"]
    own = replace(table, line_numbers=table.line_numbers[rows]).numbers_in(
        replace(labels, cells=[labels.cells[row] for row in rows])
    )
    by_frequency = dict(zip(frequency[rows].tolist(), own.values.tolist(), strict=True))
    return np.array([by_frequency[hertz] for hertz in record.tensor.frequency.tolist()])
