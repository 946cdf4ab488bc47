"""What the headings of a coil table say."""

import re
from dataclasses import dataclass
from functools import lru_cache

from retromt.errors import InputError
from retromt.files.coils.geometry import SPELLINGS, Geometry, geometry_or_none
from retromt.files.table_headings import AXIS_PATTERNS, LABEL_PATTERNS
from retromt.files.tabular.headings import Meaning, meaning_of, plain_heading

IN_PHASE = "in-phase"
QUADRATURE = "quadrature"
SPACING = "spacing"

METRES = {"km": 1e3, "cm": 1e-2, "ft": 0.3048, "feet": 0.3048, "foot": 0.3048}  # 1 for the other units
LENGTH_UNIT = "km|cm|met(?:er|re)s?|m|ft|feet|foot"
ALTIMETERS = ("laser", "radar", "height", "altitude")  # the best first
OF_NO_EFFECT = "of no effect"

_LENGTH = f"(?:(?:in)?(?P<unit>{LENGTH_UNIT}))?"
_CARRIER = "(?:b|bird|em|sensor|coils?|loop|tx|rx|flight|flying|instrument)?"
_HEIGHT = "(?:h|ht|hgt|height|alt|altitude|altimeter)"
_SPACING = "(?:coils?|intercoil|loop|txrx)?(?:spacing|sep|sep[ae]ration)|(?:coils?|txrx)(?:distance|dist|offset)|txrx"
_GRID = "(?:rx|utm|wgs84|nad83|nad27|albers|local)*"

_ROLES = AXIS_PATTERNS | {
    SPACING: f"(?:{_SPACING}){_LENGTH}",
    "laser": f"{_HEIGHT}?(?:laser|las|lidar){_HEIGHT}?{_CARRIER}{_LENGTH}",
    "radar": f"(?:{_HEIGHT}?radar{_HEIGHT}?|altrad|radalt|ralt){_CARRIER}{_LENGTH}",
    "height": f"(?:{_CARRIER}(?:height|hgt|ht|clearance)|h|agl|altbird|birdalt)(?:agl|aboveground|bird)?{_LENGTH}",
    "altitude": f"{_CARRIER}(?:alt|altitude|altimeter)(?:agl)?{_LENGTH}",
    "position": f"(?:position|pos|distance|dist|chainage){_LENGTH}",
    "x": f"(?:x|east|easting|utmx|utme){_GRID}{_LENGTH}",
    "y": f"(?:y|north|northing|utmy|utmn){_GRID}{_LENGTH}",
    "latitude": LABEL_PATTERNS["latitude"],
    "longitude": LABEL_PATTERNS["longitude"],
    "record": "(?:record|rec|fid|fiducial|sample|reading)(?:no|nr|number|id)?",
    "line": "(?:flight|survey)?(?:line|profile|traverse|transect)(?:name|id|no|nr|num|number)?",
    "station": f"(?:site|station|stn|sta|sounding|point|location)(?:name|id|no|nr|num|number|code)?{_LENGTH}",
    "name": "name|code|id|label",
    "geometry": "(?:coils?)?(?:geometry|geom|orientation|orient|configuration|config)|coils|coiltype|(?:coil|dipole)mode",
    "unit": "units?",
    "keep": LABEL_PATTERNS["keep"],
    "reject": LABEL_PATTERNS["reject"],
    OF_NO_EFFECT: (
        "(?:utc|gps|local)?(?:time|date|datetime)(?:utc|s|ms)?|utc|flight|flt|comments?|remarks?|notes?"
        f"|(?:z|topo|dem|dtm|(?:dem|dtm|ground)?elev(?:ation)?|birdnn|hbaro|gps(?:z|alt|altitude|height)){_LENGTH}"
    ),
}

_NUMBER = r"\d+(?:point\d+)?"
_WORDS = {  # of a heading of data, in any order; each kind comes once at most
    IN_PHASE: "inphase|inph|ip|real|re|i",
    QUADRATURE: "quadrature|quad|outofphase|outphase|oop|op|qp|qu|imaginary|imag|im|q",
    SPACING: "spacing|separation|sep",
    "geometry": "|".join(SPELLINGS.values()),
    "frequency": f"(?:freq|f)?{_NUMBER}(?:khz|hz|k)",
    "length": f"{_NUMBER}(?:m|ft)",
    "number": f"(?:freq|f|ch)?{_NUMBER}",
    "unit": "(?:in)?(?:ppm|ppt|percent|pct)",
    "length unit": "m|ft",
    "source": "em|hem|hz",  # as in Hz, the vertical field
    "stage": "final|levelled|leveled|lev",
    "gap": "gap",
}
_FIRST_WORDS = {kind: re.compile(pattern) for kind, pattern in _WORDS.items()}
_DECIMAL_MARK = re.compile(r"(?<=\d)[.,](?=\d)")
_BETWEEN_NUMBERS = re.compile(r"(?<=\d)[\W_]+(?=\d)")
_MAXMIN = re.compile(r"[\d.]+Hz_[IQ]", re.IGNORECASE)
_LONGEST_HEADING = 60  # characters


class NotCoilDataError(InputError):
    """The columns, or their units, make no sense as the in-phase and the quadrature at known frequencies."""


@dataclass(frozen=True, slots=True)
class Pair:
    """Of coils, as far as a heading tells it from the others."""

    number: float | None = None  # its frequency in Hz, or its place among the pairs
    geometry: Geometry | None = None
    spacing: float | None = None  # m


@dataclass(frozen=True, slots=True)
class Part:
    """A heading such as `I_380`, `880Hz_Q`, `CPI40K` or `in_phase_ppm`."""

    kind: str  # IN_PHASE, QUADRATURE, or SPACING for that of one pair
    pair: Pair
    unit: str  # "" if it gives none
    is_in_hertz: bool  # it says that its number is a frequency
    is_maxmins: bool


@lru_cache(maxsize=4096)
def sense_of(heading: str) -> Part | Meaning | None:
    """A part of the data, or another role."""
    return meaning_of(heading, _ROLES) or _part_of(heading)


def _part_of(heading: str) -> Part | None:
    if len(heading) > _LONGEST_HEADING or heading.lstrip().startswith("-"):
        return None
    with_points = _DECIMAL_MARK.sub("point", heading)
    words = _words_in(plain_heading(_BETWEEN_NUMBERS.sub("gap", with_points)), {})
    kinds = words.keys() & {IN_PHASE, QUADRATURE, SPACING}
    if len(kinds) != 1 or words.keys() >= {"frequency", "number"}:
        return None
    [kind] = kinds
    own_unit, foreign_unit = ("length unit", "unit") if kind == SPACING else ("unit", "length unit")
    if foreign_unit in words:
        return None
    pair = Pair(
        number=_value(words.get("frequency") or words.get("number")),
        geometry=geometry_or_none(words.get("geometry", "")),
        spacing=_value(words.get("length")),
    )
    unit = words.get(own_unit, "").removeprefix("in").replace("pct", "percent")
    return Part(kind, pair, unit, "frequency" in words, is_maxmins=bool(_MAXMIN.fullmatch(heading)))


def _words_in(rest: str, found: dict[str, str]) -> dict[str, str]:
    """By their kinds; none unless the whole heading is such words. The longest word is tried first."""
    if not rest:
        return found
    kinds = [kind for kind, word in _FIRST_WORDS.items() if kind not in found and word.match(rest)]
    for length in range(len(rest), 0, -1):
        word, after = rest[:length], rest[length:]
        if word[-1].isdigit() and after[:1].isdigit():
            continue
        for kind in kinds:
            if _FIRST_WORDS[kind].fullmatch(word) and (words := _words_in(after, {**found, kind: word})):
                return words
    return {}


def _value(word: str | None) -> float | None:
    """In Hz or m."""
    found = re.search(f"(?P<number>{_NUMBER})(?P<unit>.*)", word or "")
    if not found:
        return None
    factor = 1e3 if found["unit"].startswith("k") else METRES.get(found["unit"], 1.0)
    return round(float(found["number"].replace("point", ".")) * factor, 9)
