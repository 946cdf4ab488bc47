"""Telling apart the sites or lines of one file that have one name."""

from collections import Counter
from collections.abc import Iterable, Iterator


def distinct_names(names: Iterable[str]) -> Iterator[str]:
    """The second of a name is "name (2)". A number is passed over if another is called so already."""
    given = list(names)
    taken = set(given)
    last_number: Counter[str] = Counter()
    for name in given:
        last_number[name] += 1
        if last_number[name] == 1:
            yield name
            continue
        while (numbered := f"{name} ({last_number[name]})") in taken:
            last_number[name] += 1
        yield numbered
