"""A whole profile as one table: a sounding's columns, and one for each row's position."""

import os
from dataclasses import replace

import numpy as np

from retromt.arrays import Floats, Integers
from retromt.errors import InputError
from retromt.files.table import sounding_from_columns
from retromt.files.table_headings import SOUNDING_PATTERNS
from retromt.files.tabular.columns import Column, read_columns
from retromt.files.text import opened
from retromt.sounding import Sounding

_PATTERNS = {"position": "(?:site|station|position|distance|x|y)(?:in)?(?P<unit>km|m)"} | SOUNDING_PATTERNS
_EXPECTED = (
    "one file must be a table of site_km, frequency_hz, rho_te, phase_te, rho_tm and phase_tm; "
    "or give several sounding files"
)
_MOST_ROWS = 200_000
_KILOMETRE = 1e3  # m


def read_profile_table(
    path: str | os.PathLike[str], *, decimal: str | None = None, z_unit: str | None = None
) -> dict[float, Sounding]:
    """Read the soundings of a profile from one table, and return them by rising position in m.

    The table is that of a sounding, with one more column such as `site_km` or `distance_m`. Rows of equal
    position make a site, which is named after it: "2.5 km". `decimal` and `z_unit` are as for `read`.

    Raises InputError, naming the file, if it cannot be read or exceeds 20 MB or 200,000 rows.
    """
    with opened(path) as text:
        columns = read_columns(text, _PATTERNS, _EXPECTED, _MOST_ROWS, decimal)
        if "position" not in columns:
            raise InputError("the sites have no positions: add a column site_km")
        positions = _in_metres(columns.pop("position"))
        soundings = {}
        for rows in _rows_of_each_site(positions):
            position = float(positions[rows[0]])
            site_columns = {name: column.take(rows) for name, column in columns.items()}
            sounding = sounding_from_columns(site_columns, z_unit)
            soundings[position] = replace(sounding, site=f"{position / _KILOMETRE:g} km")
        return soundings


def _in_metres(column: Column) -> Floats:
    column.require_complete()
    return column.values * _KILOMETRE if column.unit == "km" else column.values


def _rows_of_each_site(positions: Floats) -> list[Integers]:
    """By rising position. The rows of a site keep their order."""
    order = np.argsort(positions, kind="stable")
    site_starts = np.flatnonzero(np.diff(positions[order])) + 1
    return np.split(order, site_starts)
