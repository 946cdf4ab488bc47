"""What XYZ files add to a table: Geosoft's records that begin a line, and BGR's keywords with values below them."""

import re
from collections.abc import Sequence
from typing import NamedTuple

_GEOSOFT_RECORD = re.compile(
    r'[\s"]*(?P<kind>line|tie|trend|base|test|random|special|station|site|profile)'
    r'(?:[\s:=,;"]+|(?=\d)|$)(?P<name>\d[^\s,;"]*(?= +[a-z/(][^,;"\t]*$)|[^\s,;"]*(?=[\s,;"]*$))',
    re.IGNORECASE,
)
_COMMENTED_RECORD = re.compile(
    r'[\s"]*[/#%!]+\s*(?P<kind>line|tie|station|site|profile)'
    r'(?:\s*[:=]\s*|\s+(?=\S*\d|\w\w?\b))(?P<name>[^\s,;"]+)(?:[\s,;"]*$|[,;] )',
    re.IGNORECASE,
)
_LONGEST_RECORD = 100  # characters
_PLAIN_KINDS = ("line", "station", "site", "profile")  # which are left out of a name

_KEYWORD = re.compile(r"/(?P<key>[A-Z][A-Z_, -]*?)[\s,;]*", re.IGNORECASE)
_NUMBERS = re.compile(r"/[\s\d.,;+eE-]*\d[\s\d.,;+eE-]*")
_USED = re.compile("FREQUENCY|COILSEP[AE]RATION|COILGEOMETRY|UNITFACTOR|DUMMY")
_OF_NO_EFFECT = re.compile(
    "FIELDOPERATION|DATE|TIME|AREANAME|AREACODE|C_MERIDIAN.*|ELLIPSOID.*|BIRD|NUMFREQ|NUMALTI|ALTITUDE|TOWCABLE"
    "|LINE|PROFSTART-END|NUMVALUE|DECIMATIONVALUE|PRIVTEXT"
)


class Keywords(NamedTuple):
    values: dict[str, str]  # by keyword, in capitals
    unknown: list[str]
    other_lines: list[str]


def name_in_record(line: str) -> str | None:
    """`Line 10` begins the line 10, and `Tie 10` the line Tie 10. None for any other text."""
    line = line.strip(' \t,;"')
    if len(line) > _LONGEST_RECORD:
        return None
    record = _GEOSOFT_RECORD.match(line) or _COMMENTED_RECORD.match(line)
    if not record:
        return None
    if record["kind"].lower() in _PLAIN_KINDS:
        return record["name"]
    return f"{record['kind'].capitalize()} {record['name']}".strip()


def keywords_in(lines: Sequence[str]) -> Keywords:
    """Those of BGR's form: a line `/KEY`, and the values on the next."""
    found = Keywords({}, [], [])
    index = 0
    while index < len(lines):
        keyword = _KEYWORD.fullmatch(lines[index].strip())
        below = "".join(lines[index + 1 : index + 2]).strip()
        key = keyword["key"].upper() if keyword and below.startswith("/") else ""
        is_known = _USED.fullmatch(key) or _OF_NO_EFFECT.fullmatch(key)
        if not is_known and not (key and _NUMBERS.fullmatch(below)):
            found.other_lines.append(lines[index])
            index += 1
        elif _is_known_keyword(below):  # this one has no value
            index += 1
        else:
            if not is_known:
                found.unknown.append(key)
            found.values[key.replace("SEPERATION", "SEPARATION")] = below[1:].strip(" \t,;")
            index += 2
    return found


def _is_known_keyword(line: str) -> bool:
    return bool(_USED.fullmatch(line[1:].strip().upper()))
