"""The pairs of coils whose data a table holds: from its headings, and from its head."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from retromt.errors import InputError, positive
from retromt.files.coils.geometry import Geometry, PairChoice
from retromt.files.coils.head import Head
from retromt.files.coils.header import Header
from retromt.files.coils.headings import IN_PHASE, QUADRATURE, SPACING, Pair
from retromt.summaries import listed

_Value = TypeVar("_Value")

_LOWEST_BARE_FREQUENCY = 100  # Hz: a smaller number without a unit may count the pairs, or be in kHz
_NOMINAL_WITHIN = 0.2  # relative: a pair that is called 400 Hz may run at 380
_MISMATCH = "the header's frequencies, spacings and geometries do not match the columns"


@dataclass(frozen=True, slots=True)
class Channel:
    """One pair. What is None is in a column, or is not given."""

    in_phase: int  # the index of its column
    quadrature: int
    spacing_column: int | None
    frequency: float | None  # Hz
    geometry: Geometry | None
    spacing: float | None  # m


def channels_of(header: Header, head: Head, notes: list[str]) -> list[Channel]:
    """In the order of the columns, or of their numbers where those count the pairs."""
    columns_by_pair = _columns_by_pair(header)
    pairs = list(columns_by_pair)
    frequencies: Sequence[float | None] = [None] * len(pairs)
    if _are_counted(header, pairs) and not header.is_long:
        pairs.sort(key=lambda pair: pair.number or 0)
        frequencies = _counted_frequencies(header, pairs, head)
    elif not header.is_long:
        frequencies = _named_frequencies([pair.number or 0 for pair in pairs], head, notes)
    if head.geometry and "geometry" in header.roles:
        notes.append("the column of geometries counts, not the head")
        head = replace(head, geometry=())
    if header.is_long and len(set(head.spacing)) > len(pairs):
        notes.append("the head's several spacings are passed over: a column spacing_m gives each row its own")
        head = replace(head, spacing=())
    channels = []
    of_each = zip(
        pairs, frequencies, _for_each(head.geometry, pairs), _for_each(head.spacing, pairs), strict=True
    )
    for pair, frequency, geometry, spacing in of_each:
        columns = columns_by_pair[pair]
        if pair.geometry and geometry and pair.geometry != geometry:
            notes.append(
                f"the geometry in the heading {header.headings[columns[IN_PHASE]]} counts, not the head's"
            )
        if pair.spacing and spacing and not np.isclose(pair.spacing, spacing):
            notes.append(
                f"the spacing in the heading {header.headings[columns[IN_PHASE]]} counts, not the head's"
            )
        channels.append(
            Channel(
                columns[IN_PHASE],
                columns[QUADRATURE],
                columns.get(SPACING),
                frequency,
                pair.geometry or geometry,
                pair.spacing or spacing,
            )
        )
    return channels


def taken_channels(channels: list[Channel], choice: PairChoice) -> list[Channel]:
    """At least one."""
    kept = [channel for channel in channels if choice.takes(channel.geometry)]
    if not kept:
        raise choice.none_is_taken()
    return kept


def are_bgrs(header: Header) -> bool:
    return "REAL_1" in map(str.upper, header.headings)


def _columns_by_pair(header: Header) -> dict[Pair, dict[str, int]]:
    found: dict[Pair, dict[str, int]] = {}
    for index, part in header.parts.items():
        columns = found.setdefault(part.pair, {})
        if part.kind in columns:
            earlier = header.headings[columns[part.kind]]
            raise InputError(
                f"the columns {earlier!r} and {header.headings[index]!r} mean the same: keep one"
            )
        columns[part.kind] = index
    for pair in [pair for pair, columns in found.items() if columns.keys() == {SPACING}]:
        for other, columns in found.items():  # such as `sep_400` beside `CPI400`
            if other != pair and replace(other, geometry=None) == pair:
                columns |= found.pop(pair)
                break
    for columns in found.values():
        for kind in (IN_PHASE, QUADRATURE):
            if kind not in columns:
                lone = header.headings[min(columns.values())]
                raise InputError(f"the pairs do not match the columns: {lone} has no {kind} beside it")
    return found


def _are_counted(header: Header, pairs: Sequence[Pair]) -> bool:
    if any(part.is_in_hertz for part in header.parts.values()):
        return False
    return all((pair.number or 0) < _LOWEST_BARE_FREQUENCY for pair in pairs)


def _counted_frequencies(header: Header, pairs: Sequence[Pair], head: Head) -> list[float]:
    if not head.frequency:
        heading = header.headings[min(header.parts)]
        raise InputError(
            f"nothing gives the frequency of {heading}: name it in a column frequency_hz, "
            "in the heading as in I_880Hz, or above the table as in `frequency: 880 Hz`"
        )
    numbers = [pair.number for pair in pairs]
    first = 0 if numbers[0] == 0 else 1
    is_in_step = numbers == list(range(first, first + len(pairs))) or numbers == [None]
    if len(head.frequency) == 1 and set(numbers) == {None}:
        return [*head.frequency] * len(pairs)
    if len(head.frequency) != len(pairs) or not is_in_step:
        raise InputError(_MISMATCH)
    return positive("a frequency", head.frequency).tolist()


def _named_frequencies(named: list[float], head: Head, notes: list[str]) -> list[float]:
    """Headings may have round figures, and the head the true ones."""
    positive("a frequency", named)
    if not head.frequency or set(head.frequency) >= set(named):
        return named
    if len(head.frequency) == len(named) and np.allclose(head.frequency, named, rtol=_NOMINAL_WITHIN, atol=0):
        notes.append(f"the head's frequencies count, {listed(head.frequency)} Hz, not those of the headings")
        return list(head.frequency)
    notes.append(f"the headings' frequencies count, not those of the head, {listed(head.frequency)} Hz")
    return named


def _for_each(values: Sequence[_Value], pairs: Sequence[Pair]) -> Sequence[_Value | None]:
    if len(values) == len(pairs):
        return values
    if len(set(values)) > 1:
        raise InputError(_MISMATCH)
    return [values[0] if values else None] * len(pairs)
