"""The names of sites above a section."""

from collections.abc import Iterable

import numpy as np

from retromt.arrays import Floats
from retromt.legible import legible

_MOST_NAMES = 60  # that fit side by side
_LONGEST_NAME = 14  # characters


def short_name(site: str) -> str:
    return " ".join(legible(site).split())[:_LONGEST_NAME]


def with_room(position: Floats, in_order: Iterable[int]) -> list[int]:
    """Of these sites along the line, those whose name would not cover the one before it."""
    room = np.ptp(position) / _MOST_NAMES
    named: list[int] = []
    for index in in_order:
        if not named or position[index] - position[named[-1]] >= room:
            named.append(index)
    return named
