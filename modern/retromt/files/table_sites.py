"""Which rows of a table belong to which site, and what its columns of labels say of each."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from retromt.arrays import Floats, Integers
from retromt.errors import InputError
from retromt.files.assembly import check_sites
from retromt.files.numerals import degrees_or_nan
from retromt.files.tabular.columns import Columns, Labels
from retromt.files.tabular.headings import plain_heading
from retromt.positions import along_best_line

_METRES = {"km": 1e3, "ft": 0.3048, "feet": 0.3048}  # 1 for the other units
_KILOMETRE = 1e3
_NAMING = ("line", "site")
_LENGTHS = ("position", "x", "y")
_PLACING = (*_LENGTHS, "latitude", "longitude")
_ON_A_MAP = ("east", "north", "utm")  # such headings are in m unless they say otherwise
# Rows that differ in such a column are still one site's.
_OF_REPEATS = ("run", "repeat", "band", "stack", "reading", "measurement", "time", "date")
_MOSTLY = 0.5  # of the frequencies: bands of one sounding overlap in fewer


class Site(NamedTuple):
    name: str
    rows: Integers
    position: float | None = None  # m
    latitude: float = np.nan
    longitude: float = np.nan
    place: tuple[float, float] | None = None  # x and y, m


class Sites(NamedTuple):
    sites: list[Site]
    notes: list[str]
    unused: list[Labels]  # the columns that are still not understood


def sites_in(table: Columns, points: Sequence[Hashable]) -> Sites:
    """`points` tells the rows of one site apart: each one's frequency, with its component if a column has that."""
    telling = _filled_columns(table, _NAMING)
    counters = [labels for labels in telling if _only_counts_rows(labels, points)]
    naming = [labels for labels in telling if labels not in counters]
    grouping = list(naming)
    if not any(map(_is_of_sites, naming)):
        grouping += [one for one in _filled_columns(table, _PLACING) if not _only_counts_rows(one, points)]
    keys = [_keys(table, labels) for labels in grouping] or [[""] * len(points)]
    rows_of_each = list(_grouped(zip(*keys, strict=True)).values())
    in_the_name = [labels for labels in naming if _is_of_sites(labels) or len(set(labels.cells)) > 1]
    names = [" ".join(labels.cells[rows[0]] for labels in in_the_name) for rows in rows_of_each]
    notes: list[str] = []
    unused = [*table.unknown, *counters]
    if any(_repeats_mostly(points, rows) for rows in rows_of_each):
        names, rows_of_each = _split_further(table, points, names, rows_of_each, unused, notes)
    for labels in _filled_columns(table, _LENGTHS):
        if not _unit_of(labels):
            notes.append(
                f"the column {labels.heading!r} gives no position, since it lacks a unit such as (m) or (km)"
            )
    return Sites(_placed(table, names, rows_of_each), notes, unused)


def _filled_columns(table: Columns, names: Sequence[str]) -> list[Labels]:
    return [_filled(table.labels[name]) for name in names if name in table.labels]


def _filled(labels: Labels) -> Labels:
    """An empty cell repeats that above it, as merged cells are saved."""
    cells = list(labels.cells)
    for index in range(1, len(cells)):
        cells[index] = cells[index] or cells[index - 1]
    return Labels(labels.heading, labels.meaning, cells)


def _is_of_sites(labels: Labels) -> bool:
    return labels.meaning is not None and labels.meaning.name == "site"


def _keys(table: Columns, labels: Labels) -> list[str]:
    """1 and 1.0 are one position."""
    return table.numbers_in(labels).values.astype(str).tolist() if _unit_of(labels) else labels.cells


def _unit_of(labels: Labels) -> str:
    """Of a length; "" for anything else."""
    if labels.meaning is None or labels.meaning.name not in _LENGTHS:
        return ""
    return labels.meaning.unit or ("m" if plain_heading(labels.heading).startswith(_ON_A_MAP) else "")


def _only_counts_rows(labels: Labels, points: Sequence[Hashable]) -> bool:
    return 1 < len(points) == len(set(points)) == len(set(filter(None, labels.cells)))


def _grouped(keys: Iterable[Hashable]) -> dict[Hashable, Integers]:
    """The rows of each key, in the order of their first."""
    rows = defaultdict(list)
    for row, key in enumerate(keys):
        rows[key].append(row)
    check_sites(len(rows))
    return {key: np.array(indices) for key, indices in rows.items()}


def _repeats_mostly(points: Sequence[Hashable], rows: Integers) -> bool:
    counts = Counter(points[row] for row in rows.tolist())
    return len(counts) > 1 and sum(count > 1 for count in counts.values()) > _MOSTLY * len(counts)


def _split_further(
    table: Columns,
    points: Sequence[Hashable],
    names: Sequence[str],
    rows_of_each: Sequence[Integers],
    unused: list[Labels],
    notes: list[str],
) -> tuple[list[str], list[Integers]]:
    """Where whole curves repeat: by another column or by the gaps between rows, if that parts them cleanly."""
    others = [*_filled_columns(table, _PLACING), *map(_filled, table.unknown)]
    blocks = np.unique(table.block, return_inverse=True)[1] + 1
    gaps = Labels("", None, blocks.astype(str).tolist())
    parting = [labels for labels in [*others, gaps] if _parts_cleanly(labels.cells, points, rows_of_each)]
    if not parting or any(plain_heading(labels.heading).startswith(_OF_REPEATS) for labels in parting):
        return list(names), list(rows_of_each)
    labels = parting[0]
    by = f"the column {labels.heading!r}" if labels.heading else "the gaps between the rows"
    notes.append(f"the frequencies repeat, so the sites are told apart by {by}")
    unused[:] = [one for one in unused if one.heading != labels.heading]
    parts = [
        (f"{name} {key}".strip(), rows[within])
        for name, rows in zip(names, rows_of_each, strict=True)
        for key, within in _grouped(labels.cells[row] for row in rows.tolist()).items()
    ]
    check_sites(len(parts))
    return [name for name, _ in parts], [rows for _, rows in parts]


def _parts_cleanly(
    cells: Sequence[str], points: Sequence[Hashable], rows_of_each: Sequence[Integers]
) -> bool:
    """Into no more curves than it takes, give or take a half, and none of which repeats itself."""
    for rows in map(np.ndarray.tolist, rows_of_each):
        most_repeats = max(Counter(points[row] for row in rows).values())
        if len({cells[row] for row in rows}) > (1 + _MOSTLY) * most_repeats:
            return False
        if len({(cells[row], points[row]) for row in rows}) < (1 - _MOSTLY / 2) * len(rows):
            return False
    return True


def _placed(table: Columns, names: Sequence[str], rows_of_each: Sequence[Integers]) -> list[Site]:
    first_rows = [rows[0] for rows in rows_of_each]
    lengths = _lengths(table, first_rows)
    positions = _positions(lengths)
    has_places = lengths.keys() == {"x", "y"}
    latitudes, longitudes = (_angles(table, name, first_rows) for name in ("latitude", "longitude"))
    sites = []
    for index, (name, rows) in enumerate(zip(names, rows_of_each, strict=True)):
        position = None if positions is None else float(positions[index])
        by_position = f"{position / _KILOMETRE:g} km" if position is not None and len(names) > 1 else ""
        place = (float(lengths["x"][index]), float(lengths["y"][index])) if has_places else None
        sites.append(Site(name or by_position, rows, position, latitudes[index], longitudes[index], place))
    return sites


def _lengths(table: Columns, rows: Sequence[int]) -> dict[str, Floats]:
    """In m. A length without a unit tells the sites apart, and no more."""
    lengths = {}
    for name in _LENGTHS:
        labels = table.labels.get(name)
        if labels and (unit := _unit_of(labels)):
            column = table.numbers_in(_filled(labels))
            column.require_complete()
            lengths[name] = column.values[rows] * _METRES.get(unit, 1.0)
    return lengths


def _positions(lengths: dict[str, Floats]) -> Floats | None:
    if "position" not in lengths and len(lengths) == 2:
        return (
            along_best_line(np.column_stack([lengths["x"], lengths["y"]])) if len(lengths["x"]) > 1 else None
        )
    found = next(iter(lengths.values()), None)
    if found is not None and not np.isfinite(found).all():
        raise InputError("a position is too large")
    return found


def _angles(table: Columns, name: str, rows: Sequence[int]) -> list[float]:
    cells = _filled(table.labels[name]).cells if name in table.labels else None
    return [
        degrees_or_nan(cells[row].replace(",", ".").replace("°", "")) if cells else np.nan for row in rows
    ]
