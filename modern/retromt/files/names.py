"""Telling apart the sites or lines of one file that have one name."""

from collections import Counter
from collections.abc import Iterable, Iterator


def distinct_names(names: Iterable[str]) -> Iterator[str]:
    """The second of a name is "name (2)"."""
    uses: Counter[str] = Counter()
    for name in names:
        uses[name] += 1
        yield name if uses[name] == 1 else f"{name} ({uses[name]})"
