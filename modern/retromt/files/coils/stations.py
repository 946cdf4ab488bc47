"""Which rows of a long coil table make one station, and which one sounding."""

from typing import NamedTuple

import numpy as np

from retromt.arrays import Integers
from retromt.files.assembly import MOST_SITES
from retromt.files.coils.groups import AnyArray, count_of, filled_labels, groups_of
from retromt.files.coils.line import Texts
from retromt.files.coils.places import Places
from retromt.files.coils.rows import Rows

_MOSTLY = 0.5  # of the rows


class Grouping(NamedTuple):
    """Each array has a value for every row that is used."""

    sites: Integers  # each gives a result: a station, or a line
    soundings: Integers
    stations: Texts | None
    is_by_station: bool
    naming_column: int | None  # an unknown one that turned out to name the stations


def grouping_of(places: Places, used: Integers, points: Integers, notes: list[str]) -> Grouping:
    """`points` numbers what tells the rows of one sounding apart: their frequency and spacing."""
    rows = places.rows
    lines = groups_of(places.lines()[used])
    stations = _named_stations(rows, used, lines, points)
    of_stations = None if stations is None else groups_of(lines, stations)
    soundings = lines if of_stations is None else of_stations
    if stations is None or repeats(soundings, points):
        for key in (places.coordinates, [] if places.record is None else [places.record]):
            soundings = _parted(soundings, [values[used] for values in key], points)
    naming_column = None
    if _repeats_mostly(soundings, points) and stations is None:
        naming_column = _parting_column(rows, used, soundings, points)
    if naming_column is not None:
        stations = filled_labels(rows.texts[naming_column])[used]
        soundings = groups_of(soundings, stations)
        heading = rows.header.headings[naming_column]
        notes.append(f"the frequencies repeat, so the stations are told apart by the column {heading!r}")
    if _repeats_mostly(soundings, points):
        soundings = _by_rounds(soundings, points, notes)
    if stations is None:
        return Grouping(lines, soundings, None, False, None)
    sites = soundings if soundings is of_stations else groups_of(lines, stations)
    if count_of(sites) > MOST_SITES:
        notes.append(f"more than {MOST_SITES:,} stations are not given a result each, but one for their line")
        return Grouping(lines, soundings, stations, False, naming_column)
    return Grouping(sites, soundings, stations, True, naming_column)


def _named_stations(rows: Rows, used: Integers, lines: Integers, points: Integers) -> Texts | None:
    """A column such as `id` may only count the rows."""
    if (stations := rows.labels("station")) is not None:
        return filled_labels(stations)[used]
    if (names := rows.labels("name")) is not None:
        names = filled_labels(names)[used]
        return None if _counts_rows(groups_of(lines, names), points) else names
    return None


def _counts_rows(groups: Integers, points: Integers) -> bool:
    """With several frequencies, most soundings have more than one row."""
    lone_rows = int(np.count_nonzero(np.bincount(groups) == 1))
    return count_of(points) > 1 and lone_rows > _MOSTLY * len(groups)


def _parted(soundings: Integers, key: list[AnyArray], points: Integers) -> Integers:
    parted = groups_of(soundings, *key) if key else soundings
    return soundings if _counts_rows(parted, points) else parted


def repeats(soundings: Integers, points: Integers) -> bool:
    """Whether any sounding has a point twice."""
    return count_of(groups_of(soundings, points)) < len(points)


def _repeats_mostly(soundings: Integers, points: Integers) -> bool:
    """Whether most rows share their sounding and their frequency with another."""
    sizes = np.bincount(groups_of(soundings, points))
    return bool(np.count_nonzero(sizes > 1) > _MOSTLY * len(sizes))


def _parting_column(rows: Rows, used: Integers, soundings: Integers, points: Integers) -> int | None:
    if count_of(points) == 1:  # then any column would do
        return None
    for index in rows.header.unknown:
        if index in rows.texts:
            parted = groups_of(soundings, filled_labels(rows.texts[index])[used])
            if not repeats(parted, points) and not _counts_rows(parted, points):
                return index
    return None


def _by_rounds(soundings: Integers, points: Integers, notes: list[str]) -> Integers:
    """Where the frequencies run through again and again, each round is a sounding."""
    is_start = np.zeros(len(points), dtype=bool)
    seen: set[int] = set()
    for row, point in enumerate(map(int, points)):
        if point in seen or (row and soundings[row] != soundings[row - 1]):
            is_start[row] = True
            seen.clear()
        seen.add(point)
    rounds = groups_of(soundings, np.cumsum(is_start))
    most_repeats = np.zeros(count_of(soundings), dtype=np.int64)
    alike = groups_of(soundings, points)
    np.maximum.at(most_repeats, soundings, np.bincount(alike)[alike])
    if count_of(rounds) > most_repeats.sum():  # they do not come in rounds
        return soundings
    notes.append("the frequencies repeat, so each round of them is taken as a sounding of its own")
    return rounds
