"""Zonge's AVG files, as MTEdit writes them: phases in milliradians, and a block for each element."""

import re

import numpy as np

from retromt.arrays import Floats
from retromt.errors import InputError
from retromt.files.assembly import Element, assemble_sounding, join_elements
from retromt.files.numerals import degrees_or_nan, fortran_numbers
from retromt.sounding import Sounding

_BLOCK_OPENING = re.compile(r"^[ \t]*\$Rx\.Cmp", re.MULTILINE | re.IGNORECASE)
_SETTING = re.compile(r"^[ \t]*\$(?P<key>[\w.:]+)[ \t]*=(?P<value>.*)", re.MULTILINE)
_IMPEDANCE_COMPONENT = re.compile(r"z(?P<element>[xy]{2})r?")
_NEEDED_COLUMNS = {"freq", "z.mag", "z.phz"}
_KEPT = 2  # in the column Skp; lower values mark rejected rows
_MILLIRADIAN = 1e-3

_Row = dict[str, float]  # by heading, in lower case


def is_avg(text: str) -> bool:
    return bool(_BLOCK_OPENING.search(text))


def parse_avg(text: str) -> Sounding:
    blocks = _blocks(text)
    if "xx" in blocks and not all(blocks.get(name) for name in ("xy", "yx", "yy")):
        raise InputError("the file is cut short: it has Zxx, but not all of the other three elements")
    elements = {name: _element(rows) for name, rows in blocks.items()}
    settings = _settings(text)
    azimuth, _, _pitch_and_roll = settings.get("rx.hpr", "").partition(",")
    return assemble_sounding(
        join_elements(elements),
        format="Zonge AVG",
        rotation=degrees_or_nan(azimuth),
        site=settings.get("stn.name") or settings.get("rx.gdpstn", ""),
        latitude=degrees_or_nan(settings.get("gps.lat", "")),
        longitude=degrees_or_nan(settings.get("gps.lon", "")),
    )


def _settings(text: str) -> dict[str, str]:
    """The first value of each $key, by the key in lower case."""
    settings: dict[str, str] = {}
    for found in _SETTING.finditer(text):
        settings.setdefault(found["key"].lower(), found["value"].strip().strip('"'))
    return settings


def _blocks(text: str) -> dict[str, list[_Row]]:
    """The rows of each element. Those of other components, such as the tipper, are checked and passed over."""
    blocks: dict[str, list[_Row]] = {}
    headings: list[str] = []
    rows: list[_Row] = []
    for number, written in enumerate(text.splitlines(), start=1):
        line = written.strip()
        setting = _SETTING.match(line)
        if setting and setting["key"].lower() == "rx.cmp":
            rows = []
            element = _element_name(setting["value"])
            if element in blocks:
                raise InputError("the file holds several sites: save each in a file of its own")
            if element:
                blocks[element] = rows
        elif line[:1].isalpha() and "freq" in line.lower():
            headings = re.split(r"[,\s]+", line.lower())
        elif line[:1].isdigit():
            rows.append(_row(line, number, headings))
    return blocks


def _element_name(component: str) -> str | None:
    """Such as xy, for Zxy or Zxyr; None for what is no impedance."""
    found = _IMPEDANCE_COMPONENT.fullmatch(component.strip().lower())
    return found["element"] if found else None


def _row(line: str, number: int, headings: list[str]) -> _Row:
    values = fortran_numbers(line, f"line {number}")
    if len(values) != len(headings) or not _NEEDED_COLUMNS.issubset(headings):
        raise InputError(f"line {number} is cut short, or no header names Freq, Z.mag and Z.phz")
    return dict(zip(headings, values.tolist(), strict=True))


def _element(rows: list[_Row]) -> Element:
    kept = [row for row in rows if row.get("skp", _KEPT) >= _KEPT]

    def column(heading: str) -> Floats:
        return np.array([row.get(heading, np.nan) for row in kept])

    size = column("z.mag")
    impedance = size * np.exp(1j * _MILLIRADIAN * column("z.phz"))
    error = size * _MILLIRADIAN * column("z.perr")
    return Element(column("freq"), impedance, error)
