"""Grouping millions of rows by their cells, without a Python object for each."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from retromt.arrays import Booleans, Integers

AnyArray = NDArray[Any]


def groups_of(first: AnyArray, *others: AnyArray) -> Integers:
    """A number for each row, the same where the rows agree in all the columns. They count from 0 as they come."""
    groups = _groups_in(first)
    for column in others:
        of_column = _groups_in(column)
        groups *= count_of(of_column)
        groups += of_column
        del of_column
        groups = _groups_in(groups)
    return groups


def count_of(groups: Integers) -> int:
    return int(groups.max(initial=-1)) + 1


def first_rows(groups: Integers) -> Integers:
    """Of each group."""
    highest_so_far = np.maximum.accumulate(groups)
    return np.flatnonzero(np.diff(highest_so_far, prepend=-1))


def rows_of_each(groups: Integers) -> Iterator[Integers]:
    order = np.argsort(groups, kind="stable")
    yield from np.split(order, np.cumsum(np.bincount(groups))[:-1])


def place_in_group(groups: Integers) -> Integers:
    """0 for a group's first row, 1 for its second, and so on."""
    order = np.argsort(groups, kind="stable")
    sizes = np.bincount(groups)
    place = np.empty_like(groups)
    place[order] = np.arange(len(groups)) - np.repeat(np.cumsum(sizes) - sizes, sizes)
    return place


def filled_down(column: AnyArray, is_empty: Booleans) -> AnyArray:
    """An empty cell repeats that above it, as merged cells are saved."""
    if not is_empty.any():
        return column
    source = np.maximum.accumulate(np.where(is_empty, 0, np.arange(len(column))))
    return column[source]


def filled_labels(labels: AnyArray) -> AnyArray:
    """The same for a column of text."""
    return filled_down(labels, labels == "")


def _groups_in(column: AnyArray) -> Integers:
    """It holds few arrays of the column's length at a time, where `np.unique` would hold seven."""
    order = np.argsort(column, kind="stable")
    is_new = _differs_from_the_last(column[order])
    first_of_each = order[is_new]
    is_first = np.zeros(len(column), dtype=bool)
    is_first[first_of_each] = True
    as_they_come = np.cumsum(is_first, dtype=np.int32)[first_of_each] - 1
    del first_of_each
    groups = np.empty(len(column), dtype=np.int64)
    groups[order] = as_they_come[np.cumsum(is_new, dtype=np.int32) - 1]
    return groups


def _differs_from_the_last(column: AnyArray) -> Booleans:
    """NaN is like NaN."""
    differs = np.ones(len(column), dtype=bool)
    differs[1:] = column[1:] != column[:-1]
    if column.dtype.kind == "f":
        differs[1:] &= ~(np.isnan(column[1:]) & np.isnan(column[:-1]))
    return differs
