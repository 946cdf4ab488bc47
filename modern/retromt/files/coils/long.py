"""Coil tables with a row for each frequency, of one station or of many."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from retromt.arrays import Complexes, Floats, Integers
from retromt.errors import InputError
from retromt.files.coils.channels import Channel, taken_channels
from retromt.files.coils.geometry import Geometry, PairChoice
from retromt.files.coils.groups import count_of, first_rows, groups_of, place_in_group, rows_of_each
from retromt.files.coils.limits import Budget, check_lines
from retromt.files.coils.line import CoilLine
from retromt.files.coils.marks import Orientations, accepted_rows, note_on_geometry
from retromt.files.coils.places import Places
from retromt.files.coils.rows import Rows
from retromt.files.coils.stations import grouping_of, repeats
from retromt.files.coils.values import heights_of, secondary_field, spacings_of
from retromt.files.table_values import frequency_of
from retromt.files.tensors import MOST_FREQUENCIES
from retromt.summaries import named

_KINDS = tuple(Geometry)
_SAME_FREQUENCY = 1e-4  # relative: an instrument may log 7040.0 Hz at one station and 7040.1 at the next
_REPEATS = (
    "a frequency comes more than once in a sounding, and each datum is fitted by itself: "
    "if they are of several stations, name those in a column `station`"
)


@dataclass(frozen=True, slots=True)
class _Grid:
    """The place of each of a site's rows in its (sounding, frequency) arrays."""

    sounding: Integers
    pair: Integers
    frequency: Floats  # of each pair
    kind: NDArray[np.int8]  # likewise

    @property
    def shape(self) -> tuple[int, int]:
        return count_of(self.sounding), len(self.frequency)

    @property
    def has_a_frequency_twice(self) -> bool:
        return bool((np.diff(self.frequency) == 0).any())

    def filled(self, values: Floats | Complexes) -> Any:
        grid = np.full(self.shape, np.nan, dtype=values.dtype)
        grid[self.sounding, self.pair] = values
        return grid

    def steady(self, values: Floats, axis: int) -> Floats:
        """Without that axis, if the values that are given do not change along it."""
        grid = self.filled(values)
        highest = np.fmax.reduce(grid, axis=axis)
        return highest if np.array_equal(highest, np.fmin.reduce(grid, axis=axis), equal_nan=True) else grid


def long_lines(
    rows: Rows, channels: list[Channel], choice: PairChoice, budget: Budget, notes: list[str]
) -> Iterator[CoilLine]:
    """A column that names the stations is taken off `rows.unread`."""
    orientations = Orientations.of(rows)
    orientations.check(channels, choice)
    channels = _modelled(rows, channels, choice, notes)
    notes += note_on_geometry(rows, channels, choice)
    used, frequency = _used_rows(rows, orientations, choice, notes)
    places = Places.of(rows, notes)
    heights = heights_of(rows, notes)
    spacings = _interleaved([spacings_of(rows, channel, notes)[used] for channel in channels])
    kinds = _interleaved([_kinds(channel, orientations, choice)[used] for channel in channels])
    used = _interleaved([used] * len(channels))
    frequency = _interleaved([frequency] * len(channels))
    points = groups_of(frequency, spacings, kinds)
    grouping = grouping_of(places, used, points, notes)
    if grouping.naming_column is not None:
        rows.unread.remove(grouping.naming_column)
    check_lines(count_of(grouping.sites))
    has_lines = len({places.line_name(row) for row in used[first_rows(grouping.sites)]}) > 1
    for within in rows_of_each(grouping.sites):
        own = used[within]
        grid = _grid(
            groups_of(grouping.soundings[within]), frequency[within], spacings[within], kinds[within]
        )
        budget.spend(grid.shape[0] * grid.shape[1])
        firsts = first_rows(grid.sounding)
        stations = None if grouping.stations is None else grouping.stations[within[firsts]]
        line = name = places.line_name(own[0])
        if grouping.is_by_station and stations is not None:
            name = f"{line if has_lines else ''} {stations[0]}".strip()
        has_repeats = grid.has_a_frequency_twice and repeats(grid.sounding, points[within])
        q = np.choose(within % len(channels), [secondary_field(rows, channel, own) for channel in channels])
        yield CoilLine(
            name=name,
            frequency=grid.frequency,
            q=grid.filled(q),
            height=grid.steady(heights[own], axis=1),
            spacing=grid.steady(spacings[within], axis=0),
            record=places.records(own[firsts]),
            distance=places.distances(own[firsts]),
            warnings=(_REPEATS,) if has_repeats else (),
            line=line,
            stations=stations,
            geometry=choice.names(_KINDS[kind] for kind in grid.kind),
        )


def _interleaved(of_channels: list[NDArray[Any]]) -> NDArray[Any]:
    """A row with several pairs counts as so many rows, each with one."""
    return of_channels[0] if len(of_channels) == 1 else np.column_stack(of_channels).ravel()


def _kinds(channel: Channel, orientations: Orientations, choice: PairChoice) -> NDArray[np.int8]:
    """The geometry in each row, as an index of _KINDS."""
    settled = [_KINDS.index(choice.settled(channel.geometry or one)) for one in orientations.stated]
    return np.array(settled, dtype=np.int8)[orientations.of_rows]


def _modelled(rows: Rows, channels: list[Channel], choice: PairChoice, notes: list[str]) -> list[Channel]:
    kept = taken_channels(channels, choice)
    headings = rows.header.headings
    if len({choice.settled(one.geometry) for one in kept}) < len(kept):
        raise InputError(
            f"{named([headings[one.in_phase] for one in kept])} each give the in-phase: keep one"
        )
    notes += choice.left_out_notes(
        f"the pair of {headings[one.in_phase]}" for one in channels if one not in kept
    )
    return kept


def _used_rows(
    rows: Rows, orientations: Orientations, choice: PairChoice, notes: list[str]
) -> tuple[Integers, Floats]:
    """And the frequency of each. A row without one must have no data either."""
    axes = {name: column for name in ("frequency", "period") if (column := rows.column(name))}
    is_blank = np.isnan([column.values for column in axes.values()]).all(axis=0)
    for index in rows.header.parts:
        is_blank &= np.isnan(rows.numbers[index].values)
    accepted = np.flatnonzero(accepted_rows(rows, notes) & ~is_blank)
    if not len(accepted):
        raise InputError("no row has both an in-phase and a quadrature value")
    frequency = frequency_of({name: column.take(accepted) for name, column in axes.items()})
    if not np.isfinite(frequency).all() or not frequency.all():
        raise InputError("a frequency is out of range")
    is_modelled = orientations.taken_rows(choice)[accepted]
    if not is_modelled.any():
        raise choice.none_is_taken()
    left_out = np.unique(frequency[~is_modelled])
    has_another_pair = np.isin(left_out, frequency[is_modelled])
    names = [
        f"{'a pair at ' if is_shared else ''}{hertz:g} Hz"
        for hertz, is_shared in zip(left_out[:MOST_FREQUENCIES], has_another_pair, strict=False)
    ]
    notes += choice.left_out_notes(names)
    return accepted[is_modelled], frequency[is_modelled]


def _grid(sounding: Integers, frequency: Floats, spacing: Floats, kind: NDArray[np.int8]) -> _Grid:
    """A frequency that comes twice in a sounding takes two places, by geometry and rising spacing."""
    if count_of(sounding) > 1:
        frequency = _without_jitter(frequency)
    repeat = _repeat_of_rows(groups_of(sounding, frequency, kind), spacing)
    pairs = groups_of(frequency, kind, repeat)
    firsts = first_rows(pairs)
    if len(firsts) > MOST_FREQUENCIES:
        raise InputError(f"a sounding has more than the limit of {MOST_FREQUENCIES:,} frequencies")
    rising = np.lexsort((repeat[firsts], kind[firsts], frequency[firsts]))
    return _Grid(sounding, np.argsort(rising)[pairs], frequency[firsts[rising]], kind[firsts[rising]])


def _repeat_of_rows(alike: Integers, spacing: Floats) -> Integers:
    """Each row's place among those that are alike."""
    repeat = np.zeros(len(alike), dtype=np.int64)
    if count_of(alike) < len(alike):
        by_spacing = np.argsort(spacing, kind="stable")
        repeat[by_spacing] = place_in_group(alike[by_spacing])
    return repeat


def _without_jitter(frequency: Floats) -> Floats:
    """Each is moved to the lowest of those that are the same but for their last digits."""
    distinct = np.unique(frequency)
    lowest = distinct[np.diff(np.log(distinct), prepend=-np.inf) > _SAME_FREQUENCY]
    moved = lowest[np.searchsorted(lowest, frequency, side="right") - 1]
    return np.where(frequency / moved - 1 <= _SAME_FREQUENCY, moved, frequency)
