"""The names of a file's lines and stations, and choosing among them."""

import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from retromt.arrays import Booleans
from retromt.errors import InputError
from retromt.files.coils.line import CoilLine
from retromt.files.names import distinct_names
from retromt.files.numerals import number_or_nan
from retromt.summaries import named

_KIND = re.compile(r"^(?:line|tie|station|site)\s*", re.IGNORECASE)
_Key = Callable[[str], Hashable]
_KEYS: tuple[_Key, ...] = (str, str.casefold, lambda name: _KIND.sub("", name).casefold(), number_or_nan)


def named_after(stem: str, lines: Sequence[CoilLine]) -> list[CoilLine]:
    """The only one takes the name of its file or sheet, and so do those without a name, with a number."""
    if len(lines) == 1:
        return [replace(lines[0], name=stem)]
    return [replace(line, name=line.name or f"{stem} {number}") for number, line in enumerate(lines, 1)]


def with_distinct_names(lines: Sequence[CoilLine]) -> list[CoilLine]:
    names = distinct_names(line.name for line in lines)
    return [replace(line, name=name) for line, name in zip(lines, names, strict=True)]


def chosen_lines(lines: Sequence[CoilLine], names: str | Iterable[str]) -> list[CoilLine]:
    """Those that are named, or that lie on a line that is; and the named stations, out of their lines.

    A name is sought as it is, then in any case, then without a word such as Line, then as a number.
    """
    whole: set[int] = set()
    stations: dict[int, Booleans] = {}
    for name in names if isinstance(names, Iterable) and not isinstance(names, str) else [names]:
        wanted = str(name).strip()
        for key in _KEYS:
            if found := _lines_called(wanted, lines, key):
                whole.update(found)
                break
            if within := _stations_called(wanted, lines, key):
                stations |= {index: marks | stations.get(index, False) for index, marks in within.items()}
                break
        else:
            raise InputError(f"there is no line or station {wanted!r}, only {named(_names(lines))}")
    chosen = []
    for index, line in enumerate(lines):
        if index in whole or (index in stations and stations[index].all()):
            chosen.append(line)
        elif index in stations:
            chosen += _stations_of(line, stations[index], with_line=len(lines) > 1)
    return with_distinct_names(chosen)


def _lines_called(wanted: str, lines: Sequence[CoilLine], key: _Key) -> list[int]:
    by_name = [index for index, line in enumerate(lines) if key(line.name) == key(wanted)]
    return by_name or [
        index for index, line in enumerate(lines) if line.line and key(line.line) == key(wanted)
    ]


def _stations_called(wanted: str, lines: Sequence[CoilLine], key: _Key) -> dict[int, Booleans]:
    sought = key(wanted)
    found = {}
    for index, line in enumerate(lines):
        if line.stations is not None:
            marks = np.fromiter((key(station) == sought for station in line.stations), dtype=bool)
            if marks.any():
                found[index] = marks
    return found


def _stations_of(line: CoilLine, marks: Booleans, with_line: bool) -> list[CoilLine]:
    """One for each name, with all its soundings."""
    assert line.stations is not None
    found = []
    for station in dict.fromkeys(line.stations[marks].tolist()):
        own = line.with_soundings(line.stations == station)
        found.append(replace(own, name=f"{line.name} {station}" if with_line else station))
    return found


def _names(lines: Sequence[CoilLine]) -> list[str]:
    """Of a single line, its stations' too."""
    first, *others = lines
    if others:
        return [line.name for line in lines]
    stations = [] if first.stations is None else first.stations.tolist()
    return list(dict.fromkeys(filter(None, [first.name, first.line, *stations])))
