"""Where a coil table's rows were measured: on which line, at which station, and how far along."""

from dataclasses import dataclass

import numpy as np

from retromt.arrays import Floats, Integers
from retromt.files.coils.groups import filled_down, filled_labels, groups_of
from retromt.files.coils.line import Texts
from retromt.files.coils.rows import Rows
from retromt.files.coils.values import in_metres
from retromt.summaries import counted

_METRES_IN_A_DEGREE = 111_195.0  # on a sphere of the earth's mean radius


@dataclass(frozen=True, slots=True)
class Places:
    """Each array has a value for every row."""

    rows: Rows
    line_labels: Texts | None
    coordinates: list[Floats]  # m; none, one or two
    record: Floats | None

    @classmethod
    def of(cls, rows: Rows, notes: list[str]) -> "Places":
        labels = rows.labels("line")
        if labels is not None:
            labels = filled_labels(labels)
        coordinates = (
            _lengths(rows, ("position",), notes) or _lengths(rows, ("x", "y"), notes) or _mapped(rows)
        )
        record = _numbers(rows, "record", notes)
        if rows.header.is_long:
            coordinates = [filled_down(values, np.isnan(values)) for values in coordinates]
            record = None if record is None else filled_down(record, np.isnan(record))
        if coordinates and (unplaced := int(np.isnan(sum(coordinates)).sum())):
            notes.append(f"{counted(unplaced, 'row')} without a position: each stays at the one before it")
        return cls(rows, labels, coordinates, record)

    def lines(self) -> Integers:
        """A number for each row's line."""
        if self.line_labels is None:
            return self.rows.stretch
        return groups_of(self.rows.stretch, self.line_labels)

    def line_name(self, row: int) -> str:
        label = "" if self.line_labels is None else str(self.line_labels[row])
        return label or self.rows.stretch_names[self.rows.stretch[row]]

    def records(self, soundings: Integers) -> Floats:
        """For the soundings in these rows."""
        return np.arange(1.0, len(soundings) + 1) if self.record is None else self.record[soundings]

    def distances(self, soundings: Integers) -> Floats:
        """Along the track. A sounding without a position stays at the one before it; without any, they are counted."""
        if not self.coordinates:
            return np.arange(float(len(soundings)))
        squared_steps = np.zeros(len(soundings) - 1)
        is_unknown = np.isnan(sum(values[soundings] for values in self.coordinates))
        for values in self.coordinates:
            known = np.where(is_unknown, np.nan, values[soundings])
            squared_steps += np.diff(filled_down(known, is_unknown)) ** 2
        return np.append(0, np.cumsum(np.nan_to_num(np.sqrt(squared_steps))))


def _numbers(rows: Rows, role: str, notes: list[str]) -> Floats | None:
    column = rows.column(role)
    if column is None:
        return None
    if np.isnan(column.values).all():
        notes.append(f"the column {column.heading!r} holds no numbers, and is passed over")
        return None
    return column.values if role == "record" else in_metres(column, rows)


def _lengths(rows: Rows, roles: tuple[str, ...], notes: list[str]) -> list[Floats]:
    return [values for role in roles if (values := _numbers(rows, role, notes)) is not None]


def _mapped(rows: Rows) -> list[Floats]:
    """East and north, from latitudes and longitudes."""
    latitude, longitude = rows.column("latitude"), rows.column("longitude")
    if not latitude or not longitude or np.isnan(latitude.values + longitude.values).all():
        return []
    first = np.flatnonzero(~np.isnan(latitude.values + longitude.values))[0]
    eastwards = (longitude.values - longitude.values[first] + 180) % 360 - 180
    east = eastwards * np.cos(np.radians(latitude.values))
    return [_METRES_IN_A_DEGREE * east, _METRES_IN_A_DEGREE * latitude.values]
