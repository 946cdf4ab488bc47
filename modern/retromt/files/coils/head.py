"""What the lines of text above a coil table, or between its rows, say of the data."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Self, TypeVar

from retromt.errors import InputError
from retromt.files.coils.geometry import Geometry, geometry_of_code, geometry_or_none
from retromt.files.coils.headings import LENGTH_UNIT, METRES, NotCoilDataError
from retromt.files.coils.xyz import keywords_in
from retromt.files.numerals import fortran_numbers
from retromt.files.tabular.dummies import declared_dummies
from retromt.summaries import named

_Value = TypeVar("_Value")

_LONGEST_LINE = 500  # characters
_LONGEST_TITLE = 6  # words
_KEY_START = r'(?:^|(?<=[/#%!,;.("\t])|(?<=  ))\s?'  # so that a line spacing is not that of the coils
_IS = r'[\s:=,;"]*(?:(?:is|of)\s+)?'
_NUMBER = r"(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?"


def _quantity(key: str, unit: str) -> re.Pattern[str]:
    """A key with its values. The unit may follow either."""
    value = rf"{_NUMBER}(?: ?(?:{unit})\b)?"
    return re.compile(
        rf"(?:{key})(?:[ _]*(?:in )?[(\[]?(?P<unit>{unit})\b[)\]]?)?{_IS}"
        rf"(?P<values>{value}(?:[ \t,;]+{value})*)(?P<after> ?[a-z']*)",
        re.IGNORECASE,
    )


_QUANTITIES = {
    "frequency": _quantity(f"{_KEY_START}freq(?:uency|uencies)?", "khz|hz"),
    "spacing": _quantity(
        rf"(?:(?:coils?|loop|tx[ -]?rx)[ _-]*|{_KEY_START})(?:spacing|sep[ae]ration|sep)s?"
        r"|(?:coil|tx[ -]?rx)[ _-]*(?:distance|offset)",
        LENGTH_UNIT,
    ),
    "height": _quantity(
        rf"(?:(?:coils?|loop|sensor|bird|flight|flying|instrument)[ _-]*|{_KEY_START})height(?: above (?:the )?ground)?",
        LENGTH_UNIT,
    ),
}
_FACTORS = METRES | {"khz": 1e3, "f": METRES["ft"], "'": METRES["ft"]}
_VALUE = re.compile(rf"(?P<number>{_NUMBER}) ?(?P<unit>[a-z]*)", re.IGNORECASE)
_ONE_WITH_A_COMMA = re.compile(r"\d+,\d+ ?[a-z]*", re.IGNORECASE)
_FOREIGN_LENGTH = re.compile("mm|inch(?:es)?|yd|yards?|mhz")

_GEOMETRY = re.compile(
    rf'(?:(?:coils?|dipole)[ _]*|{_KEY_START})(?:geometry|geometries|orientations?|configuration|mode)[\s:=,;"]+(?P<names>.+)',
    re.IGNORECASE,
)
_GEOMETRY_IN_PROSE = re.compile(
    r"\b(?:HCP|VCP|VCX|VCA|(?:horizontal|vertical)[ -]co-?planar|co-?axial)\b", re.IGNORECASE
)
_QUALIFIED = re.compile(r"\d ?k?Hz|\b(?:not?|without|except|pair|removed)\b", re.IGNORECASE)
_DATA_UNIT = re.compile(
    r"(?<![\d.])(?<![\d.] )(?:\b(?P<word>ppm|ppt|per ?cent|parts per (?:million|thousand))\b)"
    r"|(?:\bin |[(\[]|\bunits?\W+)%",
    re.IGNORECASE,
)
_UNIT_WORDS = {"ppm": "ppm", "ppt": "ppt", "parts per million": "ppm", "parts per thousand": "ppt"}
_STATED_UNIT = re.compile(rf"{_KEY_START}(?:data[ _])?units?\s*[:=]\s*(?P<unit>[^\s,;\"]+)", re.IGNORECASE)
_IN_FEET = re.compile(r"\b(?:units?\s*[:=]|(?:lengths|distances)(?: are)? in)\s*(?:feet|ft)\b", re.IGNORECASE)
_OF_ERRORS = re.compile(r"error|noise|accuracy|precision|uncertaint|drift", re.IGNORECASE)
_DUMMY = re.compile(rf"\b(?:dummy|no_?data)(?:[ _]values?)?[\s,;]+(?P<number>[-+]?{_NUMBER})", re.IGNORECASE)
_MAY_MATTER = re.compile(
    r"spacing|sep[ae]ration|height|altitude|geometry|orientation|scale|factor|\bgain|multipl|\bsign\b|polarity"
    r"|exp\(|convention|\bfeet\b|total field|dummy|\b[hv]?c[px]\b|coplanar|coaxial|dipole"
    r"|^[\s,;]*(?:[-+]?\d[\d.e+-]*[\s,;]+){2,}[-+.\d]+[\s,;]*$",  # a row above the header
    re.IGNORECASE,
)
_MAY_QUALIFY = re.compile(rf"\d ?(?:{LENGTH_UNIT}|k?hz)\b|(?:\bx|[*×]|times) ?\d", re.IGNORECASE)
_OF_A_GEOMETRY = re.compile(r"vertical|horizontal|\b[hv]c[pxa]\b|co-?axial|co-?planar", re.IGNORECASE)
_AS_CONDUCTIVITY = re.compile(r"\bquad\w*\W+(?:is\W+)?(?:in\W+)?mS/m", re.IGNORECASE)
_AROUND = " \t,;"


@dataclass(frozen=True, slots=True)
class Head:
    """Each field is empty where nothing is said. One spacing or geometry may stand for all pairs."""

    frequency: tuple[float, ...] = ()  # Hz
    spacing: tuple[float, ...] = ()  # m
    height: tuple[float, ...] = ()  # m
    geometry: tuple[Geometry, ...] = ()
    units: tuple[str, ...] = ()  # all that are named for the data, known or not
    length_unit: str = ""  # of the columns that give none
    dummies: tuple[float, ...] = ()
    has_unit_factor: bool = False  # BGR's, other than 1

    def updated(self, later: Self) -> Self:
        """What a later head says takes the place of this one's."""
        said = {one.name: getattr(later, one.name) for one in fields(later)}
        return replace(self, **{name: value for name, value in said.items() if value})


def read_head(lines: Sequence[str], notes: list[str]) -> Head:
    """A note quotes what looks as if it mattered, and is not understood."""
    keywords = keywords_in([line[:_LONGEST_LINE] for line in lines])
    length_unit = "ft" if any(map(_IN_FEET.search, keywords.other_lines)) else ""
    said = {line: _said_in(line, length_unit) for line in keywords.other_lines}
    doubts = [f"/{key}" for key in keywords.unknown]
    for line, of_line in said.items():
        if of_line == Head() and _MAY_MATTER.search(line) and not _IN_FEET.search(line):
            doubts.append(line.strip(_AROUND))
        elif of_line != Head() and _MAY_QUALIFY.search(_unread_part(line)):
            notes.append(f"the head's line {named([repr(line.strip(_AROUND))])} is understood only in part")
    if doubts:
        notes.append(f"not understood in the head, and passed over: {named(list(map(repr, doubts)))}")
    head = Head(
        frequency=_agreed("frequency", [one.frequency for one in said.values()], notes),
        spacing=_agreed("spacing", [one.spacing for one in said.values()], notes),
        height=_agreed("height", [one.height for one in said.values()], notes),
        geometry=_agreed("geometry", [one.geometry for one in said.values()], notes),
        units=tuple(dict.fromkeys(unit for one in said.values() for unit in one.units)),
        length_unit=length_unit,
        dummies=tuple(dummy for one in said.values() for dummy in one.dummies),
    )
    return head.updated(_said_by_keywords(keywords.values))


def _unread_part(line: str) -> str:
    for pattern in _QUANTITIES.values():
        line = pattern.sub(" ", line, count=1)
    return line


def _agreed(name: str, of_each_line: list[tuple[_Value, ...]], notes: list[str]) -> tuple[_Value, ...]:
    distinct = set(filter(None, of_each_line))
    if len(distinct) > 1:
        notes.append(f"the head gives the coils' {name} in different ways, so none of them counts")
    return distinct.pop() if len(distinct) == 1 else ()


def _said_by_keywords(values: dict[str, str]) -> Head:
    def numbers(key: str) -> tuple[float, ...]:
        text = values.get(key, "").replace(";", " ")
        has_decimal_commas = "." not in text and all(word.count(",") <= 1 for word in text.split())
        if has_decimal_commas:
            text = re.sub(r"(?<=\d),(?=\d)", ".", text)
        return tuple(fortran_numbers(text, f"the header's {key}").tolist())

    return Head(
        frequency=numbers("FREQUENCY"),
        spacing=numbers("COILSEPARATION"),
        geometry=tuple(map(geometry_of_code, numbers("COILGEOMETRY"))),
        dummies=() if "*" in values.get("DUMMY", "") else numbers("DUMMY"),
        has_unit_factor=any(factor != 1 for factor in numbers("UNITFACTOR")),
    )


def _said_in(line: str, length_unit: str) -> Head:
    return Head(
        frequency=_values("frequency", line, ""),
        spacing=_values("spacing", line, length_unit),
        height=_values("height", line, length_unit),
        geometry=_geometries(line),
        units=_units(line),
        dummies=(*declared_dummies(line), *(float(found["number"]) for found in _DUMMY.finditer(line))),
    )


def _values(name: str, line: str, default_unit: str) -> tuple[float, ...]:
    """In Hz or m. The last value's unit holds for those without one."""
    found = _QUANTITIES[name].search(line)
    if not found:
        return ()
    after = found["after"].strip().lower()
    if _FOREIGN_LENGTH.fullmatch(after):
        raise InputError(f"the unit {after!r} of the head's {name} is not known")
    text = found["values"].lower()
    if name != "frequency" and _ONE_WITH_A_COMMA.fullmatch(text):
        text = text.replace(",", ".")
    values = list(_VALUE.finditer(text))
    bare_unit = after if after in _FACTORS else ""
    common_unit = values[-1]["unit"] or bare_unit or (found["unit"] or "").lower() or default_unit
    sizes = [float(one["number"]) * _FACTORS.get(one["unit"] or common_unit, 1.0) for one in values]
    is_a_count = line[found.end() :].lstrip().startswith((":", "="))  # as in `Frequency 2: 1800 Hz`
    is_plausible = all(0 < size < math.inf for size in sizes) and (name != "height" or len(sizes) == 1)
    return tuple(sizes) if is_plausible and not is_a_count else ()


def _geometries(line: str) -> tuple[Geometry, ...]:
    """A list after a key, or the only one that a title names."""
    if found := _GEOMETRY.search(line):
        names = found["names"].strip(' \t,;"')
        for words in ([names], re.split(r"\s*[,;\t]\s*", names), re.split(r"[\s,;]+", names)):
            geometries = [geometry for word in words if (geometry := geometry_or_none(word))]
            if len(geometries) == len(words):
                return tuple(geometries)
        if _OF_A_GEOMETRY.search(names):
            raise InputError(
                f"the head's geometry {named([repr(names)])} is not understood: "
                "write HCP, VCP or coaxial, once or for each pair"
            )
    in_prose = {one for name in _GEOMETRY_IN_PROSE.findall(line) if (one := geometry_or_none(name))}
    is_of_all_pairs = (
        len(in_prose) == 1 and len(line.split()) <= _LONGEST_TITLE and not _QUALIFIED.search(line)
    )
    return tuple(in_prose) if is_of_all_pairs else ()


def _units(line: str) -> tuple[str, ...]:
    if _OF_ERRORS.search(line):
        return ()
    if _AS_CONDUCTIVITY.search(line):
        raise NotCoilDataError("the head gives the quadrature in mS/m")
    words = [(found["word"] or "").lower() for found in _DATA_UNIT.finditer(line)]
    if words:
        return tuple(_UNIT_WORDS.get(word, "percent") for word in words)
    stated = _STATED_UNIT.search(line)
    is_of_data = stated and not re.fullmatch(f"{LENGTH_UNIT}|hz|si|metric", stated["unit"].lower())
    return (stated["unit"],) if stated and is_of_data else ()
