"""Any number of soundings as curves, each with its position along a line if that is known."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from retromt import InputError, Sounding
from retromt.inputs import Data
from retromt.pracser import along_line
from retromt_bridge.api.inputs import Item, items_in
from retromt_bridge.api.keywords import FILE_OPTIONS
from retromt_bridge.disk.sites import Placed
from retromt_bridge.results.batch import Failure


class PlacedCurves(NamedTuple):
    placed: list[Placed]
    notes: list[str]
    warnings: list[str]  # on what was left out


def placed_curves(data: Data | Iterable[Data], options: Mapping[str, Any]) -> PlacedCurves:
    """Positions are those of a file, or else follow from the coordinates of all.

    What cannot be read costs the others nothing.
    """
    for_reading = {name: value for name, value in options.items() if name in FILE_OPTIONS}
    for_curve = {name: value for name, value in options.items() if name not in FILE_OPTIONS}
    curves = []
    items = []
    refusals = []
    for item in items_in(data, for_reading):
        if isinstance(item, Failure):
            refusals.append(item.error)
            continue
        try:
            curves.append(item.curve(for_curve))
            items.append(item)
        except InputError as refusal:
            refusals.append(refusal)
    if not items:
        raise refusals[0]
    positions, notes = _positions(items)
    warnings = [f"left out: {refusal}" for refusal in refusals]
    return PlacedCurves(list(map(Placed, curves, positions)), notes, warnings)


def _positions(items: Sequence[Item]) -> tuple[list[float], list[str]]:
    own = [item.data.position if isinstance(item.data, Sounding) else None for item in items]
    positions = [position or 0.0 for position in own]
    if None not in own or len(items) == 1:
        return positions, []
    with_coordinates = [
        item.data for item in items if isinstance(item.data, Sounding) and item.data.latitude is not None
    ]
    if len(with_coordinates) < len(items):
        return positions, [f"{own.count(None)} soundings get the position 0, since not all have coordinates"]
    note = "positions are along the line that fits the sites' coordinates best"
    return along_line(with_coordinates).round().tolist(), [note]
