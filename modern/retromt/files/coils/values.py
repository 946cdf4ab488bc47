"""A coil table's data, heights and spacings in SI units, with NaN for the numbers that mean "missing"."""

import numpy as np

from retromt.arrays import Booleans, Complexes, Floats, Integers
from retromt.errors import InputError
from retromt.files.assembly import rejected_note
from retromt.files.coils.channels import Channel, are_bgrs
from retromt.files.coils.groups import filled_down, filled_labels, first_rows, groups_of
from retromt.files.coils.headings import ALTIMETERS, METRES, SPACING, NotCoilDataError
from retromt.files.coils.line import COIL_UNITS
from retromt.files.coils.rows import Rows
from retromt.files.tabular.columns import Column
from retromt.files.tabular.dummies import without_dummies
from retromt.files.tabular.headings import plain_heading
from retromt.summaries import counted, named

_ALTIMETERS_AGREE = 1.5  # within this factor. One on the helicopter reads twice the height of the bird
_NINES = (999, 9999)
_BGRS_ALTIMETERS = ["H_LASER", "H_RADAR"]


def blank_dummies(rows: Rows, notes: list[str]) -> None:
    """In place. A note counts those that the head does not declare."""
    undeclared = _blank_rows_of_nines(rows)
    for column in rows.numbers.values():
        column.values[np.isin(column.values, rows.head.dummies)] = np.nan
        if column.meaning.name == "record":
            continue
        is_small = column.meaning.name in (*ALTIMETERS, SPACING)  # so that 999 cannot be meant either
        is_dummy = np.isnan(without_dummies(column, [], is_small).values) & ~np.isnan(column.values)
        undeclared += int(is_dummy.sum())
        column.values[is_dummy] = np.nan
    notes += rejected_note(undeclared, "a dummy, such as -999 or 1e32")


def _blank_rows_of_nines(rows: Rows) -> int:
    """One datum may well be 999 or 9999 ppm, but not two of one row. Returns how many there were."""
    data = [rows.numbers[index].values for index, part in rows.header.parts.items() if part.kind != SPACING]
    nines_in_row = np.zeros(len(rows), dtype=np.int32)
    for values in data:
        nines_in_row += np.isin(values, _NINES)
    dummy_rows = np.flatnonzero(nines_in_row > 1)
    for values in data:
        values[dummy_rows[np.isin(values[dummy_rows], _NINES)]] = np.nan
    return int(nines_in_row[dummy_rows].sum())


def convert_data(rows: Rows, channels: list[Channel], unit: str | None, notes: list[str]) -> None:
    """In place, to fractions of the primary field. The user's unit counts, then a heading's, a column's, the head's."""
    if rows.head.has_unit_factor and unit is None:
        raise InputError("the header's UNITFACTOR is not 1: give the data's unit with --unit")
    if unit:
        stated = {part.unit for part in rows.header.parts.values() if part.kind != SPACING}
        stated |= {*rows.head.units, "ppm" if are_bgrs(rows.header) else ""}
        if others := [
            *sorted(stated - {"", unit}),
            *(["column of units"] if "unit" in rows.header.roles else []),
        ]:
            notes.append(f"--unit {unit} counts, not the file's {named(others)}")
    of_rows = None if unit else _factors_of_rows(rows)
    for channel in channels:
        for index, partner in (
            (channel.in_phase, channel.quadrature),
            (channel.quadrature, channel.in_phase),
        ):
            own = unit or rows.header.parts[index].unit
            if of_rows is not None and not own:
                factor: Floats | float = of_rows
            else:
                factor = COIL_UNITS[own or _implied_unit(rows, index, partner, notes)]
            if own and not unit and (set(rows.head.units) - {own} or of_rows is not None):
                notes.append("the units in the headings count, not those elsewhere in the file")
            np.multiply(rows.numbers[index].values, factor, out=rows.numbers[index].values)


def secondary_field(rows: Rows, channel: Channel, chosen: Integers) -> Complexes:
    return (
        rows.numbers[channel.in_phase].values[chosen] + 1j * rows.numbers[channel.quadrature].values[chosen]
    )


def in_metres(column: Column, rows: Rows) -> Floats:
    factor = METRES.get(column.unit or rows.head.length_unit)
    return column.values * factor if factor else column.values


def heights_of(rows: Rows, notes: list[str]) -> Floats:
    """For each row, from the best altimeter that gives a positive value; or else from the head."""
    columns = [column for name in ALTIMETERS if (column := rows.column(name))]
    if not columns:
        of_head = rows.head.height[0] if rows.head.height else np.nan
        return np.broadcast_to(of_head, len(rows))
    best, *others = columns
    height = _above_ground(best, rows)
    for column in others:
        stand_in = _above_ground(column, rows)
        if _agree(height, stand_in):
            height = np.where(np.isnan(height), stand_in, height)
    is_in_doubt = others or best.meaning.name == "altitude" or rows.head.height
    if is_in_doubt and [column.heading.upper() for column in columns] != _BGRS_ALTIMETERS:
        notes.append(f"the column {best.heading!r} is taken as the coils' height above the ground")
    if np.isnan(height).all() and rows.head.height:
        notes.append(f"the head's height counts, as {best.heading!r} has none above 0")
        return np.broadcast_to(rows.head.height[0], len(rows))
    if below := int(np.count_nonzero(np.isnan(height) & (best.values <= 0))):
        notes.append(f"{best.heading!r} is not above 0 in {counted(below, 'row')}, which thus have no height")
    return height


def spacings_of(rows: Rows, channel: Channel, notes: list[str]) -> Floats:
    """For each row."""
    column = rows.column(SPACING) if channel.spacing_column is None else rows.numbers[channel.spacing_column]
    if column is None or np.isnan(column.values).all():
        return np.broadcast_to(channel.spacing or np.nan, len(rows))
    column.require(column.values > 0, "positive")
    spacing = in_metres(column, rows)
    if channel.spacing and not np.allclose(spacing[~np.isnan(spacing)], channel.spacing):
        notes.append(f"the column {column.heading!r} counts, not the spacing given elsewhere in the file")
    is_empty = np.isnan(spacing)
    if is_empty.any():
        notes.append(f"where {column.heading!r} is empty, the spacing above it is taken")
    return filled_down(spacing, is_empty)


def _above_ground(column: Column, rows: Rows) -> Floats:
    return np.where(column.values > 0, in_metres(column, rows), np.nan)


def _agree(height: Floats, stand_in: Floats) -> bool:
    ratio = stand_in / height
    is_known: Booleans = ~np.isnan(ratio)
    return not is_known.any() or bool(abs(np.log(np.median(ratio[is_known]))) < np.log(_ALTIMETERS_AGREE))


def _factors_of_rows(rows: Rows) -> Floats | None:
    """Where a column names each row's unit."""
    labels = rows.labels("unit")
    if labels is None:
        return None
    labels = filled_labels(labels)
    groups = groups_of(labels)
    factors = []
    for row in first_rows(groups):
        unit = plain_heading(labels[row])
        if unit not in COIL_UNITS:
            raise _unknown_unit(labels[row], f"line {rows.line_numbers[row]}")
        factors.append(COIL_UNITS[unit])
    return np.array(factors)[groups]


def _implied_unit(rows: Rows, index: int, partner: int, notes: list[str]) -> str:
    """For a column whose heading gives none."""
    if len(rows.head.units) > 1:
        raise InputError(f"the head names the units {named(rows.head.units)}: give the data's with --unit")
    for unit in rows.head.units:
        if unit not in COIL_UNITS:
            raise _unknown_unit(unit, "the head")
        notes.append(f"the data are in {unit}, as the head says")
        return unit
    if unit := rows.header.parts[partner].unit:
        notes.append(f"{rows.header.headings[index]!r} is taken to be in {unit}, as the other part is")
        return unit
    if rows.header.parts[index].is_maxmins:
        notes.append("the file gives no unit: per cent is taken, as MaxMin's headings imply; see --unit")
        return "percent"
    if not are_bgrs(rows.header):
        notes.append("the file gives no unit: ppm is taken; see --unit")
    return "ppm"


def _unknown_unit(unit: str, where: str) -> InputError:
    return NotCoilDataError(f"the unit {unit[:20]!r} in {where} is not ppm, ppt or percent: see --unit")
