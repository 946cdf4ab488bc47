"""Jones's J-files: a block for each element, of impedances or of resistivities and phases."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from retromt.arrays import Floats
from retromt.errors import InputError
from retromt.files.assembly import (
    Element,
    assemble_sounding,
    check_count,
    into_third_quadrant,
    join_elements,
)
from retromt.files.numerals import degrees_or_nan, fortran_numbers
from retromt.files.units import FIELD_UNIT, OHM, stated_unit
from retromt.impedances import apparent_resistivity, from_rho_phase
from retromt.sounding import Sounding
from retromt.tensor import ELEMENTS

_COMMENT = re.compile(r"^[ \t]*#.*", re.MULTILINE)
_SETTING = re.compile(r"^[ \t]*>[ \t]*(?P<key>\w+)[ \t]*=(?P<value>.*)", re.MULTILINE)
_BLOCK_OPENING = re.compile(  # such as "ZXY S.I.", and the count of rows on the next line
    r"^[ \t]*(?P<name>(?P<kind>[ZRSQCT])(?P<mode>[XYZT][XYEM]))\b(?P<label>.*)\n\s*(?P<count>\d{1,9})[ \t]*$",
    re.MULTILINE | re.IGNORECASE,
)
_ELEMENT_OF_MODE = {"XX": "xx", "XY": "xy", "YX": "yx", "YY": "yy", "TE": "xy", "TM": "yx"}
_MISSING = -999
_FEWEST_COLUMNS = 3  # the period, and a datum's two parts
_COLUMNS_USED = 7  # an R block's last error bound is in the seventh; weights follow


@dataclass(frozen=True, slots=True)
class _Block:
    kind: str  # Z for impedances, R for resistivities and phases; the others are not used
    mode: str  # such as XY or TE
    label: str  # the rest of the first line, which may name a unit
    frequency: Floats
    columns: Floats  # those after the period, as (column, frequency)


def is_j_file(text: str) -> bool:
    return bool(_BLOCK_OPENING.search(text))


def parse_j_file(text: str, z_unit: str | None = None) -> Sounding:
    """The Z blocks are taken, unless the R blocks have more elements."""
    text = _COMMENT.sub("", text)
    head, *_ = _BLOCK_OPENING.split(text, maxsplit=1)
    blocks = _blocks(text)
    stored = {name: _from_impedances(block) for name, block in _by_element(blocks, "Z").items()}
    derived = {name: _from_resistivities(block) for name, block in _by_element(blocks, "R").items()}
    for elements in (stored, derived):
        if "xx" in elements and len(elements) < len(ELEMENTS):
            raise InputError("the file is cut short: it has a block for xx, but not all of the other three")

    if stored and len(stored) >= len(derived):
        tensor = join_elements(stored)
        unit = _unit_by_comparison(stored, derived) or _unit_by_label(blocks) or stated_unit(z_unit)
    else:
        tensor = join_elements(derived)
        unit = OHM
    settings = {found["key"].upper(): found["value"] for found in _SETTING.finditer(head)}
    return assemble_sounding(
        tensor,
        format="J-file",
        unit=unit,
        rotation=degrees_or_nan(settings.get("AZIMUTH", "")),
        site=_site(head),
        latitude=degrees_or_nan(settings.get("LATITUDE", "")),
        longitude=degrees_or_nan(settings.get("LONGITUDE", "")),
    )


def _site(head: str) -> str:
    """The first word of the last line that is no setting."""
    for line in reversed(head.splitlines()):
        words = line.split()
        if words and not words[0].startswith(">"):
            return words[0]
    return ""


def _blocks(text: str) -> list[_Block]:
    openings = list(_BLOCK_OPENING.finditer(text))
    boundaries = [opening.start() for opening in openings] + [len(text)]
    return [
        _block(opening, text[opening.end() : end])
        for opening, end in zip(openings, boundaries[1:], strict=True)
    ]


def _block(opening: re.Match[str], body: str) -> _Block:
    table = _table(opening["name"], int(opening["count"]), body)
    table = table[np.isfinite(table[:, 0])]
    period = table[:, 0]
    return _Block(
        kind=opening["kind"].upper(),
        mode=opening["mode"].upper(),
        label=opening["label"],
        frequency=np.where(period < 0, -period, 1 / period),  # a negative period is a frequency
        columns=table[:, 1:].T,
    )


def _table(name: str, count: int, body: str) -> Floats:
    """A block's `count` rows, cut or padded to the columns used, with NaN for what is missing."""
    check_count(count)
    rows = [fortran_numbers(line, f"the {name} block") for line in body.splitlines() if line.strip()]
    widths = {len(row) for row in rows}
    if len(rows) != count or len(widths) > 1 or any(width < _FEWEST_COLUMNS for width in widths):
        raise InputError(f"the {name} block is cut short or damaged: it announces {count} full rows")
    table = np.full((count, _COLUMNS_USED), np.nan)
    for index, row in enumerate(rows):
        used = row[:_COLUMNS_USED]
        table[index, : len(used)] = used
    return np.where(table == _MISSING, np.nan, table)


def _by_element(blocks: list[_Block], kind: str) -> dict[str, _Block]:
    """The blocks of one kind. A repeated block replaces the earlier one."""
    by_mode = {block.mode: block for block in blocks if block.kind == kind}
    return {_ELEMENT_OF_MODE[mode]: block for mode, block in by_mode.items() if mode in _ELEMENT_OF_MODE}


def _from_impedances(block: _Block) -> Element:
    real, imaginary, error, *_ = block.columns
    return Element(block.frequency, real + 1j * imaginary, error)


def _from_resistivities(block: _Block) -> Element:
    """In ohm. A negative resistivity marks a rejected point, and gives NaN."""
    rho, phase, _highest_rho, _lowest_rho, highest_phase, lowest_phase = block.columns
    impedance = from_rho_phase(block.frequency, rho, phase)
    phase_range = np.radians(np.abs(highest_phase - lowest_phase))
    error = np.abs(impedance) * phase_range / 2
    if _ELEMENT_OF_MODE[block.mode] == "yx":
        impedance = into_third_quadrant(impedance)
    return Element(block.frequency, impedance, error)


def _unit_by_comparison(stored: Mapping[str, Element], derived: Mapping[str, Element]) -> float | None:
    """The label "S.I." means ohm in some files and mV/km/nT in others, so the resistivity blocks decide.

    Their resistivities are those of the Z blocks times the square of the unit: 1, or FIELD_UNIT^2.
    On a logarithmic scale, FIELD_UNIT lies halfway between the two.
    """
    for name in sorted(stored.keys() & derived.keys()):
        log_ratio = _median_log_rho(derived[name]) - _median_log_rho(stored[name])
        if np.isfinite(log_ratio):
            return FIELD_UNIT if log_ratio < np.log(FIELD_UNIT) else OHM
    return None


def _median_log_rho(element: Element) -> float:
    """Taking the impedances to be in ohm; NaN if there are none."""
    log_rho = np.log(apparent_resistivity(element.frequency, element.impedance))
    known = log_rho[np.isfinite(log_rho)]
    return float(np.median(known)) if known.size else np.nan


def _unit_by_label(blocks: list[_Block]) -> float | None:
    labels = [block.label.upper() for block in blocks if block.kind == "Z"]
    return FIELD_UNIT if any("FIELD" in label for label in labels) else None
