"""A whole profile as one table: a sounding's columns, and one for each row's position."""

import os
from dataclasses import replace

import numpy as np

from retromt.errors import InputError
from retromt.files import table
from retromt.files.tabular import read_columns
from retromt.files.text import opened
from retromt.sounding import Sounding

_PATTERNS = {"position": "(?:site|station|position|distance|x|y)(?:in)?(?P<unit>km|m)"} | table.PATTERNS
_EXPECTED = "one file must be a table of site_km, frequency_hz, rho_te, phase_te, rho_tm and phase_tm; or give several sounding files"
_MOST_ROWS = 200_000


def read_profile_table(
    path: str | os.PathLike[str], *, decimal: str | None = None, z_unit: str | None = None
) -> dict[float, Sounding]:
    """The soundings by their position in m."""
    with opened(path) as text:
        columns = read_columns(text, _PATTERNS, _EXPECTED, _MOST_ROWS, decimal)
        if "position" not in columns:
            raise InputError("the sites have no positions: add a column site_km")
        place = columns.pop("position").complete()
        position, soundings = place.values * (1e3 if place.match["unit"] == "km" else 1), {}
        order = np.argsort(position, kind="stable")
        for rows in np.split(order, np.flatnonzero(np.diff(position[order])) + 1):
            mine = {
                name: replace(one, values=one.values[rows], lines=[one.lines[k] for k in rows])
                for name, one in columns.items()
            }
            at = float(position[rows[0]])
            soundings[at] = replace(table.from_columns(mine, z_unit), site=f"{at / 1e3:g} km")
        return soundings
