"""One door for coil data: a plain table of one sounding, or an XYZ file of a line."""

import os
from pathlib import Path

from retromt.errors import InputError
from retromt.files.coil_line import COIL_UNITS, CoilLine
from retromt.files.coil_table import parse_coil_table
from retromt.files.text import opened
from retromt.files.xyz import is_xyz, parse_xyz

_LARGEST_FILE = 200_000_000  # bytes: some 800,000 helicopter soundings


def read_coils(
    path: str | os.PathLike[str], *, unit: str | None = None, decimal: str | None = None
) -> CoilLine:
    """Read the data of horizontal coplanar coils: one sounding from a table, or a line from an XYZ file.

    A table has the columns `frequency_hz`, `in_phase_ppm` and `quadrature_ppm`. An XYZ file is in BGR's
    helicopter form (`REAL_1`, `QUAD_1`, ...; in ppm) or in MaxMin's (`110Hz_I`, `110Hz_Q`, ...; in per cent).
    `unit` is "ppm", "ppt" or "percent", and overrides what the file says or its format implies.
    `decimal` is "point" or "comma", for a table whose numbers do not settle that.

    Raises InputError, naming the file, if it cannot be read or exceeds 200 MB.
    """
    if unit is not None and unit not in COIL_UNITS:
        raise InputError(f"unit must be ppm, ppt or percent, not {unit!r}")
    name = Path(path).stem
    with opened(path, _LARGEST_FILE) as text:
        if is_xyz(text):
            return parse_xyz(text, name, unit)
        return parse_coil_table(text, name, unit, decimal)
