"""A whole profile as one table: a sounding's columns, and one for each row's position."""

import os

from retromt.errors import InputError
from retromt.files.reader import read_all
from retromt.sounding import Sounding


def read_profile_table(
    path: str | os.PathLike[str], *, decimal: str | None = None, z_unit: str | None = None
) -> dict[float, Sounding]:
    """Read the soundings of a profile from one table, and return them by rising position in m.

    The table is that of a sounding, with one more column such as `site_km` or `distance_m`. Rows of equal
    position make a site, which is named after it unless a column names it: "2.5 km". The rest is as for `read_all`.
    """
    soundings = read_all(path, decimal=decimal, z_unit=z_unit)
    by_position = {sounding.position: sounding for sounding in soundings if sounding.position is not None}
    if not by_position:
        raise InputError(f"{os.fspath(path)}: the sites have no positions: add a column site_km")
    if len(by_position) < len(soundings):
        raise InputError(f"{os.fspath(path)}: two sites have the same position")
    return dict(sorted(by_position.items()))
