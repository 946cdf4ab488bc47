"""Timing work on this computer, where a single run is at the mercy of whatever else happens."""

from collections.abc import Callable

_FEWEST_ROUNDS = 3
_MOST_ROUNDS = 50
_LONG_ENOUGH = 0.02  # s, for all rounds together
_LONG_ROUND = 0.25  # s: two such rounds are enough


def fastest(seconds_of_a_round: Callable[[], float]) -> float:
    """The least of several rounds. Other work, and all that a first call pays for, can only add to a time."""
    rounds = [seconds_of_a_round(), seconds_of_a_round()]
    while _needs_more(rounds):
        rounds.append(seconds_of_a_round())
    return min(rounds)


def _needs_more(rounds: list[float]) -> bool:
    if min(rounds) > _LONG_ROUND or len(rounds) == _MOST_ROUNDS:
        return False
    return len(rounds) < _FEWEST_ROUNDS or len(rounds) * min(rounds) < _LONG_ENOUGH
