"""What each machine's `status()` reports."""

from typing import NamedTuple


class Availability(NamedTuple):
    """Whether one machine, engine or ROM can be used on this computer."""

    what: str
    at_hand: bool
    detail: str  # a version or a remark if it is at hand; otherwise why not, or how to get it
