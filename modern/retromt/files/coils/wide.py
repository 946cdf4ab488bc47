"""Coil tables with a row for each sounding, and two columns for each frequency."""

from collections.abc import Iterator

import numpy as np

from retromt.arrays import Floats, Integers
from retromt.files.coils.channels import Channel, taken_channels
from retromt.files.coils.geometry import PairChoice
from retromt.files.coils.groups import count_of, groups_of, rows_of_each
from retromt.files.coils.limits import Budget, check_lines
from retromt.files.coils.line import CoilLine
from retromt.files.coils.marks import Orientations, accepted_rows, note_on_geometry
from retromt.files.coils.places import Places
from retromt.files.coils.rows import Rows
from retromt.files.coils.values import heights_of, secondary_field, spacings_of
from retromt.summaries import counted


def wide_lines(
    rows: Rows, channels: list[Channel], choice: PairChoice, budget: Budget, notes: list[str]
) -> Iterator[CoilLine]:
    orientations = Orientations.of(rows)
    orientations.check(channels, choice)
    channels = _modelled(rows, channels, choice, notes)
    used = _used_rows(rows, orientations, choice, notes)
    places = Places.of(rows, notes)
    heights = heights_of(rows, notes)
    spacings = [spacings_of(rows, channel, notes) for channel in channels]
    stations = rows.labels("station" if "station" in rows.header.roles else "name")
    oriented = orientations.of_rows[used]
    is_mixed = oriented.min() < oriented.max()  # then each orientation makes a line of its own
    lines = groups_of(places.lines()[used], oriented) if is_mixed else groups_of(places.lines()[used])
    check_lines(count_of(lines))
    for within in rows_of_each(lines):
        own = used[within]
        budget.spend(len(own) * len(channels))
        q = np.empty((len(own), len(channels)), dtype=np.complex128)
        for index, channel in enumerate(channels):
            q[:, index] = secondary_field(rows, channel, own)
        name = places.line_name(own[0])
        geometries = [choice.settled(orientations.stated_for(channel, own[0])) for channel in channels]
        yield CoilLine(
            name=f"{name} {geometries[0].value}".strip() if is_mixed else name,
            frequency=np.array([channel.frequency for channel in channels], dtype=np.float64),
            q=q,
            height=heights[own],
            spacing=_spacing(spacings, own),
            record=places.records(own),
            distance=places.distances(own),
            line=name,
            stations=None if stations is None else stations[own],
            geometry=choice.names(geometries),
        )


def _modelled(rows: Rows, channels: list[Channel], choice: PairChoice, notes: list[str]) -> list[Channel]:
    """By rising frequency."""
    kept = taken_channels(channels, choice)
    notes += choice.left_out_notes(f"{channel.frequency:g} Hz" for channel in channels if channel not in kept)
    notes += note_on_geometry(rows, kept, choice)
    return sorted(kept, key=lambda channel: channel.frequency or 0)


def _used_rows(rows: Rows, orientations: Orientations, choice: PairChoice, notes: list[str]) -> Integers:
    accepted = accepted_rows(rows, notes)
    modelled = orientations.taken_rows(choice)
    if not (accepted & modelled).any():
        raise choice.none_is_taken()
    if others := int(np.count_nonzero(accepted & ~modelled)):
        notes.append(f"{counted(others, 'row')} left out, whose coils are {choice.objection}")
    return np.flatnonzero(accepted & modelled)


def _spacing(of_channels: list[Floats], own: Integers) -> Floats:
    """For each frequency, unless it changes along the line."""
    first = np.array([spacings[own[0]] for spacings in of_channels])
    is_steady = all(
        np.array_equal(spacings[own[1:]], spacings[own[:-1]], equal_nan=True) for spacings in of_channels
    )
    return first if is_steady else np.column_stack([spacings[own] for spacings in of_channels])
