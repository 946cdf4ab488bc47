"""Jones's J-files: a block for each element, of impedances or of resistivities and phases."""

import re

import numpy as np

from retromt.arrays import Complexes, Floats
from retromt.errors import InputError
from retromt.files import assembly
from retromt.files.text import numbers
from retromt.impedances import apparent_resistivity, from_rho_phase
from retromt.sounding import Sounding

_BLOCK = re.compile(r"^[ \t]*([ZRSQCT][XYZT][XYEM])\b(.*)\n\s*(\d{1,9})[ \t]*$", re.MULTILINE | re.IGNORECASE)
_MISSING = -999
_NAMES = {"XX": "xx", "XY": "xy", "YX": "yx", "YY": "yy", "TE": "xy", "TM": "yx"}


def recognises(text: str) -> bool:
    return bool(_BLOCK.search(text))


def parse(text: str, z_unit: str | None = None) -> Sounding:
    head, *parts = _BLOCK.split(re.sub(r"^[ \t]*#.*", "", text, flags=re.MULTILINE))
    tables = {
        name.upper(): _rows(name, int(count), body)
        for name, count, body in zip(parts[::4], parts[2::4], parts[3::4], strict=True)
    }
    labels = " ".join(label for name, label in zip(parts[::4], parts[1::4], strict=True) if name[0] in "Zz")
    stored, derived = (
        {
            _NAMES[name[1:]]: convert(name, rows)
            for name, rows in tables.items()
            if name[0] == kind and name[1:] in _NAMES
        }
        for kind, convert in (("Z", _from_z), ("R", _from_r))
    )
    if any("xx" in elements and len(elements) < 4 for elements in (stored, derived)):
        raise InputError("the file is cut short: it has a block for xx, but not all of the other three")
    if len(stored) < len(derived):
        stored = {}
    keys = {
        key.upper(): value for key, value in re.findall(r"^[ \t]*>[ \t]*(\w+)[ \t]*=(.*)", head, re.MULTILINE)
    }
    names = [
        line.split()[0] for line in head.splitlines() if line.strip() and not line.lstrip().startswith(">")
    ]
    return assembly.sounding(
        *assembly.joined(stored or derived),
        format="J-file",
        unit=_unit(stored, derived, labels, z_unit) if stored else 1.0,
        rotation=assembly.degrees(keys.get("AZIMUTH", "")),
        site=names[-1] if names else "",
        position=(keys.get("LATITUDE", ""), keys.get("LONGITUDE", "")),
    )


def _rows(name: str, count: int, body: str) -> Floats:
    """Columns by row, the first turned into a frequency: a negative period is one already."""
    assembly.check_count(count)
    rows = [numbers(line, f"the {name} block") for line in body.splitlines() if line.strip()]
    if len(rows) != count or len({len(row) for row in rows}) > 1 or (rows and len(rows[0]) < 3):
        raise InputError(f"the {name} block is cut short or damaged: it announces {count} full rows")
    table = np.full((count, 7), np.nan)
    for k, row in enumerate(rows):
        table[k, : len(row[:7])] = np.where(row[:7] == _MISSING, np.nan, row[:7])
    table = table[np.isfinite(table[:, 0])]
    table[:, 0] = np.where(table[:, 0] < 0, -table[:, 0], 1 / table[:, 0])
    return table.T


def _from_z(_name: str, rows: Floats) -> tuple[Floats, Complexes, Floats]:
    return rows[0], rows[1] + 1j * rows[2], rows[3]


def _from_r(name: str, rows: Floats) -> tuple[Floats, Complexes, Floats]:
    z = from_rho_phase(rows[0], rows[1], rows[2])  # a negative resistivity marks a rejected point
    error = np.abs(z) * np.radians(np.abs(rows[5] - rows[6])) / 2
    return rows[0], assembly.into_third_quadrant(z) if _NAMES[name[1:]] == "yx" else z, error


def _unit(stored: assembly.Rows, derived: assembly.Rows, labels: str, z_unit: str | None) -> float:
    """The label "S.I." means ohm in some files and mV/km/nT in others, so the resistivity blocks decide."""
    for element in sorted(stored.keys() & derived.keys()):
        sizes = [np.log(apparent_resistivity(*rows[element][:2])) for rows in (derived, stored)]
        if all(np.isfinite(size).any() for size in sizes):
            ours, theirs = (np.median(size[np.isfinite(size)]) for size in sizes)
            return assembly.FIELD_UNIT if ours - theirs < np.log(assembly.FIELD_UNIT) else 1.0
    return assembly.FIELD_UNIT if "FIELD" in labels.upper() else assembly.stated_unit(z_unit)
