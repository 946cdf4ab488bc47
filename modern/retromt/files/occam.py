"""The data files of Occam2D, and those of Occam1D and MARE2DEM, which call themselves EMData.

Both have parts that announce their number of entries, and rows that name a site and a frequency by number.
"""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from retromt.arrays import Floats
from retromt.errors import InputError
from retromt.files.assembly import NoImpedancesError, Record, check_sites
from retromt.files.listed import Listed, Quantity, numbered
from retromt.files.numerals import fortran_numbers, number_or_nan
from retromt.files.units import OHM, Unit
from retromt.positions import along_best_line
from retromt.tensor import ELEMENTS

_FORMAT_LINE = re.compile(
    r"^[ \t]*FORMAT[ \t]*:[ \t]*(?P<name>OCCAM2MTDATA|EMData|EMResp)", re.MULTILINE | re.IGNORECASE
)
_PART = re.compile(r"[ \t]*(?P<key>#?[ \t]?[A-Za-z][^:]{0,60}):(?P<value>.*)")
_COMMENT = re.compile(r"[!%].*")

_KINDS_IN_2_D = {
    "1": ("xy", Quantity.LOG_RHO), "2": ("xy", Quantity.PHASE), "9": ("xy", Quantity.RHO),
    "5": ("yx", Quantity.LOG_RHO), "6": ("yx", Quantity.PHASE), "10": ("yx", Quantity.RHO),
}  # fmt: skip
_FIRST_CODES = {  # for xx; each further element adds 2
    "rho": (101, Quantity.RHO),
    "phs": (102, Quantity.PHASE),
    "real": (111, Quantity.REAL),
    "imag": (112, Quantity.IMAGINARY),
    "log10rho": (121, Quantity.LOG_RHO),
}
_KINDS_OF_EM_DATA = {
    spelling: (element, quantity)
    for word, (code, quantity) in _FIRST_CODES.items()
    for index, element in enumerate(ELEMENTS)
    for spelling in (f"{word}z{element}", str(code + 2 * index))
}
_MOST_RECEIVER_NUMBERS = 8


class _Receiver(NamedTuple):
    name: str
    north: float  # m
    east: float
    azimuth: float  # degrees


class _Part(NamedTuple):
    value: str  # after its key
    lines: list[tuple[int, str]]  # below it, each with its number

    def entries(self, what: str) -> list[tuple[int, str]]:
        """Which must be as many as it announces."""
        announced = number_or_nan(self.value)
        if announced != len(self.lines):
            raise InputError(
                f"the file is cut short or damaged: it has {len(self.lines)} {what}, and announces {announced:g}"
            )
        return self.lines

    def numbers(self, count: float, what: str) -> Floats:
        values = fortran_numbers(" ".join(line for _, line in self.lines), f"the {what}")
        if len(values) != count:
            raise InputError(
                f"the file is cut short or damaged: it has {len(values)} {what}, and announces {count:g}"
            )
        return values


class _Parts(dict[str, _Part]):
    def needed(self, *keys: str) -> _Part:
        for key in keys:
            if key in self:
                return self[key]
        raise InputError(f"the file is cut short, or has no MT data: it lacks its part {keys[0].upper()}")


def is_occam(text: str) -> bool:
    return bool(_FORMAT_LINE.search(text))


def parse_occam(text: str) -> list[Record]:
    parts = _parts(text)
    is_2_d = next(_FORMAT_LINE.finditer(text))["name"].upper().startswith("OCCAM")
    records = _of_occam_2_d(parts) if is_2_d else _of_em_data(parts)
    if not any(len(record.tensor.frequency) for record in records):
        raise NoImpedancesError("its data are of a controlled source, or lack the resistivity or the phase")
    return records


def _parts(text: str) -> _Parts:
    """By the letters of their keys, in lower case."""
    parts = _Parts()
    lines: list[tuple[int, str]] = []
    for number, written in enumerate(text.split("\n"), start=1):
        line = _COMMENT.sub("", written).strip()
        if found := _PART.fullmatch(line):
            lines = []
            parts.setdefault(re.sub("[^a-z]", "", found["key"].lower()), _Part(found["value"].strip(), lines))
        elif line:
            lines.append((number, line))
    return parts


def _of_occam_2_d(parts: _Parts) -> list[Record]:
    """Its TE stands as xy, and its TM as yx."""
    names = [name for _, name in parts.needed("sites").entries("sites")]
    check_sites(len(names))
    offsets = parts.needed("offsetsm", "offsets").numbers(len(names), "offsets")
    frequencies = _frequencies(parts.needed("frequencies"))
    sites = [Listed() for _ in names]
    for where, words in _rows(parts.needed("datablocks"), columns=5):
        site, frequency, kind, value, error = _numbers(words, where)
        listed = sites[numbered(site, len(sites), "site", where)]
        if known := _KINDS_IN_2_D.get(f"{kind:g}"):
            hertz = frequencies[numbered(frequency, len(frequencies), "frequency", where)]
            listed.add(*known, hertz, value, error)
        else:
            listed.passed_over.add(f"{kind:g}")
    title = parts.get("title", _Part("", [])).value
    strike = re.search(r"strike\s*=\s*(-?\d+\.?\d*)", title, re.IGNORECASE)
    return [
        replace(
            site.record("Occam2D", Unit(OHM)),
            site=name,
            position=offset,
            rotation=float(strike[1]) if strike else 0.0,
        )
        for site, name, offset in zip(sites, names, offsets.tolist(), strict=True)
    ]


def _of_em_data(parts: _Parts) -> list[Record]:
    frequencies = _frequencies(parts.needed("mtfrequencies", "frequencies"))
    receivers = [_receiver(line) for _, line in parts.needed("mtreceivers", "receivers").entries("receivers")]
    check_sites(len(receivers))
    sites = [Listed() for _ in receivers]
    for where, (kind, *words) in _rows(parts.needed("data"), columns=6):
        if known := _KINDS_OF_EM_DATA.get(kind.lower()):
            frequency, _transmitter, site, value, error = _numbers(words, where)
            listed = sites[numbered(site, len(sites), "receiver", where)]
            hertz = frequencies[numbered(frequency, len(frequencies), "frequency", where)]
            listed.add(*known, hertz, value, error)
        elif sites:
            sites[0].passed_over.add(kind[:20])
    strike = _strike(parts)
    places = np.array([(receiver.east, receiver.north) for receiver in receivers])
    positions = along_best_line(places).tolist() if len(sites) > 1 else [None] * len(sites)
    return [
        replace(
            site.record("EMData", Unit(OHM)),
            site=one.name,
            position=position,
            place=(one.east, one.north),
            rotation=strike + one.azimuth,
        )
        for site, one, position in zip(sites, receivers, positions, strict=True)
    ]


def _strike(parts: _Parts) -> float:
    """The azimuth of the model's x axis, which ends the line on its origin."""
    origin = next((part.value for key, part in parts.items() if key.endswith("strike")), "")
    *_, last = ["0", *origin.split()]
    return float(np.nan_to_num(number_or_nan(last)))


def _receiver(line: str) -> _Receiver:
    """Its line has x, y, z and three angles, perhaps a length and a switch, and may end in its name."""
    words = line.split()
    north, east, _depth, azimuth = map(number_or_nan, [*words, "", "", ""][:4])
    has_a_name = len(words) > _MOST_RECEIVER_NUMBERS or np.isnan(number_or_nan(words[-1]))
    return _Receiver(words[-1] if has_a_name else "", north, east, azimuth)


def _frequencies(part: _Part) -> list[float]:
    return part.numbers(number_or_nan(part.value), "frequencies").tolist()


def _rows(part: _Part, columns: int) -> list[tuple[str, list[str]]]:
    """Without the line of headings that may stand above them. Further columns hold a model's response."""
    rows = part._replace(
        lines=[(number, line) for number, line in part.lines if re.search(r"\s[-+.]?\d", line)]
    )
    found = []
    for number, line in rows.entries("data"):
        words = line.replace(",", " ").split()
        if len(words) < columns:
            raise InputError(f"line {number} is cut short")
        found.append((f"line {number}", words[:columns]))
    return found


def _numbers(words: list[str], where: str) -> list[float]:
    numbers = fortran_numbers(" ".join(words), where).tolist()
    if len(numbers) != len(words):
        raise InputError(f"{where} is damaged")
    return numbers
