"""Coil data: a plain table of one sounding, or an XYZ file of a line (BGR's helicopter form, or MaxMin's)."""

import os
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from retromt.arrays import Complexes, Floats
from retromt.errors import InputError, positive
from retromt.files.table import AXIS_PATTERNS, frequency_of
from retromt.files.tabular import read_columns
from retromt.files.text import numbers, opened

_LARGEST_FILE = 200_000_000  # bytes: some 800,000 helicopter soundings
_UNITS = {"ppm": 1e-6, "ppt": 1e-3, "percent": 1e-2, "pct": 1e-2}
_UNIT = "(?P<unit>ppm|ppt|percent|pct)?"
_PATTERNS = AXIS_PATTERNS | {
    "in_phase": f"(?:inphase|ip|real|re|i){_UNIT}",
    "quadrature": f"(?:quadrature|quad|outofphase|op|imag|im|q){_UNIT}",
}
_COLUMNS = re.compile(r"^[/ \t]*((?:\S+[ \t]+)*?(?:REAL_1|[\d.]+HZ_I)\b.*)", re.MULTILINE | re.IGNORECASE)
_COPLANAR = 1  # BGR's code for horizontal coplanar coils


@dataclass(frozen=True, slots=True)
class CoilLine:
    """Horizontal coplanar data by rising frequency. NaN marks what the file does not give."""

    name: str
    frequency: Floats  # Hz
    q: Complexes  # (sounding, frequency), as a fraction of the primary field
    height: Floats  # m, for each sounding
    spacing: Floats  # m, for each frequency
    record: Floats
    distance: Floats  # m along the line
    notes: tuple[str, ...] = ()


def read_coils(
    path: str | os.PathLike[str], *, unit: str | None = None, decimal: str | None = None
) -> CoilLine:
    """`unit` is ppm, ppt or percent, and overrides what the file says or its format implies."""
    if unit is not None and unit not in _UNITS:
        raise InputError(f"unit must be ppm, ppt or percent, not {unit!r}")
    with opened(path, _LARGEST_FILE) as text:
        if header := _COLUMNS.search(text[:100_000]):
            return _line(Path(path).stem, text, header, unit)
        columns = read_columns(
            text, _PATTERNS, "it should name frequency_hz, in_phase_ppm and quadrature_ppm", 10_000, decimal
        )
        if not {"in_phase", "quadrature"} <= columns.keys():
            raise InputError("coil data need the columns in_phase_ppm and quadrature_ppm")
        frequency, parts = frequency_of(columns), [columns[name] for name in ("in_phase", "quadrature")]
        real, imaginary = (part.values * _UNITS[unit or part.match["unit"] or "ppm"] for part in parts)
        if np.isnan(real + imaginary).all():
            raise InputError("no row has both an in-phase and a quadrature value")
        order, unknown = np.argsort(frequency), np.full(len(frequency), np.nan)
        return CoilLine(
            Path(path).stem,
            frequency[order],
            np.asarray(real + 1j * imaginary)[None, order],
            unknown[:1],
            unknown,
            np.ones(1),
            np.zeros(1),
        )


def _line(name: str, text: str, header: re.Match[str], unit: str | None) -> CoilLine:
    head, names = text[: header.start()], header[1].upper().split()

    def entry(key: str, default: float = np.nan) -> Floats:
        found = re.search(rf"^/{key}[ \t]*\n/(.*)", head, re.MULTILINE | re.IGNORECASE)
        return numbers(found[1], f"the header's {key}") if found else np.array([default])

    table, notes = _rows(text[header.end() :], len(names), head.count("\n") + 1), []
    table[np.isin(table, entry("DUMMY"))] = np.nan
    column = dict(zip(names, table.T, strict=True))
    if "REAL_1" in column:
        frequency, spacing, geometry = (
            entry("FREQUENCY"),
            entry("COILSEP[AE]RATION"),
            entry("COILGEOMETRY", _COPLANAR),
        )
        pairs, scale = (
            [(f"REAL_{k + 1}", f"QUAD_{k + 1}") for k in range(len(frequency))],
            _UNITS[unit or "ppm"],
        )
        if entry("UNITFACTOR", 1)[0] != 1 and unit is None:
            raise InputError("the header's UNITFACTOR is not 1: give the data's unit with --unit")
    else:
        pairs = [(name, name[:-1] + "Q") for name in names if re.fullmatch(r"\d+\.?\d*HZ_I", name)]
        frequency, geometry, scale = (
            np.array([float(name[:-4]) for name, _ in pairs]),
            np.ones(1),
            _UNITS[unit or "percent"],
        )
        stated = re.search(r"COIL SEPARATION[ :=]*(\d+\.?\d*) *(F?)", head, re.IGNORECASE)
        spacing = np.array([float(stated[1]) * (0.3048 if stated[2] else 1) if stated else np.nan])
    if (
        not pairs
        or any(key not in column for pair in pairs for key in pair)
        or not {len(spacing), len(geometry)} <= {1, len(pairs)}
    ):
        raise InputError("the header's frequencies, spacings and geometries do not match the columns")
    coplanar, order = (
        np.broadcast_to(geometry == _COPLANAR, frequency.shape),
        np.argsort(positive("a frequency", frequency)),
    )
    notes += [
        f"{hz:g} Hz is left out: its coils are not horizontal and coplanar" for hz in frequency[~coplanar]
    ]
    keep = order[coplanar[order]]
    if not keep.size:
        raise InputError("no frequency has horizontal coplanar coils, the only geometry that is supported")
    q = (
        np.asarray([column[pairs[k][0]] + 1j * column[pairs[k][1]] for k in keep], dtype=np.complex128).T
        * scale
    )
    height = np.full(len(table), np.nan)
    for key in ("ALT", "HEIGHT", "H_RADAR", "H_LASER"):  # the later, the better
        height = np.where(column.get(key, height) > 0, column.get(key, height), height)
    counted = np.arange(1.0, len(table) + 1)
    steps = np.hypot(*(np.diff(column.get(key, counted * (key == "X"))) for key in "XY"))
    distance = np.append(0, np.cumsum(np.nan_to_num(steps)))
    return CoilLine(
        name,
        frequency[keep],
        q,
        height,
        np.broadcast_to(spacing, frequency.shape)[keep],
        column.get("RECORD", counted),
        distance,
        tuple(notes),
    )


def _rows(text: str, width: int, first: int) -> Floats:
    rows = []
    for number, line in enumerate(text.split("\n"), first):
        if re.match(r"\s*[-+.\d*]", line):
            rows.append(numbers(re.sub(r"(?<=\d),(?=\d)", ".", line), f"line {number}"))
            if len(rows[-1]) != width:
                raise InputError(f"line {number} has {len(rows[-1])} values for {width} columns")
    if not rows:
        raise InputError("the file has a header and no data")
    return np.array(rows)
