"""The syntax of Zonge's AVG files: $settings, headings and rows.

In the keyword form the settings name each block's station and component. In the old form two columns do.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from retromt.errors import InputError
from retromt.files.assembly import check_sites
from retromt.files.numerals import fortran_numbers
from retromt.files.tensors import check_count

_KEYWORD_FORM = re.compile(r"^[ \t]*\$[ \t]*Rx\.Cmp", re.MULTILINE | re.IGNORECASE)
_OLD_FORM = re.compile(r"^[ \t]*(?:skp[ \t,]*)?Station[ \t,]+Freq[ \t,]+Comp\b", re.MULTILINE | re.IGNORECASE)
_OLD_SIGNS = re.compile(r"^[ \t]*(?:\\|\$|skp\b)|\b(?:Ephz|sPhz)\b", re.MULTILINE | re.IGNORECASE)
_SETTING = re.compile(r"\$[ \t]*(?P<key>[\w.:]+)[ \t]*=(?P<value>.*)")
_COMPONENT = re.compile(r"z(?P<z>[xy]{2})r?|e(?P<e>[xy])[hb](?P<h>[xy])")
_ROW = re.compile(r"[-+.*]?\d|\*")
_STATION_KEYS = ("stn.name", "rx.stn", "rx.gdpstn")
_LINE_KEYS = ("line.name", "line.number")
_OF_TEXT: tuple[str, ...] = ("station", "comp")  # headings
_UNNAMED = "without_a_heading"
_TRUTHS = {"true": "1", "false": "0"}
_UNIT_IN_A_CELL = re.compile(r"(?<=\d) (?:m|ft)\b(?= *,)")
_MOST_SETTINGS = 2000

Row = dict[str, float]  # by heading, in lower case


@dataclass(frozen=True, slots=True)
class Station:
    name: str
    settings: dict[str, str]  # as they stood at its first row, by the key in lower case
    rows: dict[str, list[Row]] = field(default_factory=dict)  # by element


def is_avg(text: str) -> bool:
    return bool(_KEYWORD_FORM.search(text) or (_OLD_FORM.search(text) and _OLD_SIGNS.search(text)))


def stations_in(text: str) -> list[Station]:
    """In the file's order. A block that comes a second time begins another station, even of the same name."""
    stations: list[Station] = []
    latest: dict[tuple[str, ...], Station] = {}
    for settings, opens_a_block, cells, row in _rows(text):
        names = [cells.get("station") or settings.get(name, "") for name in _STATION_KEYS]
        key = (*names, *(settings.get(name, "") for name in _LINE_KEYS))
        component = cells.get("comp") or settings.get("rx.cmp", "")
        element = _element_name(component)
        if key not in latest or (opens_a_block and element in latest[key].rows):
            latest[key] = Station(_short(next(filter(None, names), "")), dict(settings))
            stations.append(latest[key])
            check_sites(len(stations))
        if element:
            latest[key].rows.setdefault(element, []).append(row)
            check_count(len(latest[key].rows[element]))
    return stations


def _rows(text: str) -> Iterator[tuple[dict[str, str], bool, dict[str, str], Row]]:
    """For each: the settings so far, whether it is the first after a $Rx.Cmp, its cells of text, and its numbers."""
    settings: dict[str, str] = {}
    headings: list[str] = []
    opens_a_block = is_first_row = False
    for number, written in enumerate(text.split("\n"), start=1):
        line = written.strip()
        if setting := _SETTING.match(line):
            key = setting["key"].lower()
            if key in settings or len(settings) < _MOST_SETTINGS:
                settings[key] = setting["value"].strip().strip('"')
            opens_a_block |= key == "rx.cmp"
        elif line[:1].isalpha() and "freq" in line.lower():
            headings = _words(line.lower().replace("skpstation", "skp station"))
            is_first_row = True
        elif _ROW.match(line):
            if is_first_row and headings[0] == "skp" and len(line.split()) == len(headings) + 1:
                headings.append(_UNNAMED)  # as some versions of AMTAVG have it
            is_first_row = False
            yield settings, opens_a_block, *_row(line, number, headings)
            opens_a_block = False
    if opens_a_block and _element_name(settings["rx.cmp"]):
        raise InputError(f"the file is cut short: its last block, {settings['rx.cmp'][:20]}, has no rows")


def _row(line: str, number: int, headings: list[str]) -> tuple[dict[str, str], Row]:
    words = _words(re.sub(r"(?<=[\d.])(?=-)", " ", line))  # a sign may take the place of the blank
    if len(words) != len(headings) or "freq" not in headings:
        raise InputError(f"line {number} is cut short, or no header names its columns")
    cells = dict(zip(headings, words, strict=True))
    texts = {heading: cells.pop(heading) for heading in _OF_TEXT if heading in cells}
    read = {heading: _TRUTHS.get(cell.lower(), cell) for heading, cell in cells.items() if is_zonges(heading)}
    values = fortran_numbers(" ".join(read.values()), f"line {number}")
    if len(values) != len(read):
        raise InputError(f"line {number} is damaged")
    return texts, dict.fromkeys(cells, np.nan) | dict(zip(read, values.tolist(), strict=True))


def is_zonges(heading: str) -> bool:
    """Other programs add columns of their own, which may hold text."""
    return "_" not in heading


def _words(line: str) -> list[str]:
    """Between commas, a length may have its unit after it."""
    return _UNIT_IN_A_CELL.sub("", line).replace(",", " ").split()


def _element_name(component: str) -> str | None:
    """Such as xy, for Zxy, Zxyr or ExHy; None for what is no impedance."""
    found = _COMPONENT.fullmatch(component.strip().lower())
    return found and (found["z"] or found["e"] + found["h"])


def _short(name: str) -> str:
    """150 for 150.0."""
    return re.sub(r"^(-?\d+)\.0*$", r"\1", name)
