"""Zonge's AVG files, as MTEdit writes them: phases in milliradians, and a block for each element."""

import re

import numpy as np

from retromt.errors import InputError
from retromt.files import assembly
from retromt.files.text import numbers
from retromt.sounding import Sounding

_KEY = re.compile(r"^[ \t]*\$([\w.:]+)[ \t]*=(.*)", re.MULTILINE)
_KEPT = 2  # in the column Skp; lower values mark rejected rows


def recognises(text: str) -> bool:
    return bool(re.search(r"^[ \t]*\$Rx\.Cmp", text, re.MULTILINE | re.IGNORECASE))


def parse(text: str) -> Sounding:
    keys = {key.lower(): value.strip().strip('"') for key, value in reversed(_KEY.findall(text))}
    blocks: dict[str, list[dict[str, float]]] = {}
    columns: list[str] = []
    rows: list[dict[str, float]] = []
    for number, line in enumerate((line.strip() for line in text.splitlines()), 1):
        if key := _KEY.match(line):
            if key[1].lower() == "rx.cmp":
                rows = []
                if element := re.fullmatch(r"z([xy]{2})r?", key[2].strip().lower()):
                    if element[1] in blocks:
                        raise InputError("the file holds several sites: save each in a file of its own")
                    blocks[element[1]] = rows
        elif "freq" in line.lower() and line[0].isalpha():
            columns = re.split(r"[,\s]+", line.lower())
        elif line[:1].isdigit():
            values = numbers(line, f"line {number}")
            if len(values) != len(columns) or not {"freq", "z.mag", "z.phz"} <= set(columns):
                raise InputError(f"line {number} is cut short, or no header names Freq, Z.mag and Z.phz")
            rows.append(dict(zip(columns, values.tolist(), strict=True)))
    if "xx" in blocks and not all(blocks.get(element) for element in ("xy", "yx", "yy")):
        raise InputError("the file is cut short: it has Zxx, but not all of the other three elements")
    elements = {}
    for name, listed in blocks.items():
        kept = [
            [row.get(key, np.nan) for key in ("freq", "z.mag", "z.phz", "z.perr")]
            for row in listed
            if row.get("skp", _KEPT) >= _KEPT
        ]
        frequency, size, phase, phase_error = np.reshape(kept, (-1, 4)).T
        elements[name] = frequency, size * np.exp(1e-3j * phase), size * 1e-3 * phase_error
    return assembly.sounding(
        *assembly.joined(elements),
        format="Zonge AVG",
        rotation=assembly.degrees(keys.get("rx.hpr", "").split(",")[0]),
        site=keys.get("stn.name") or keys.get("rx.gdpstn", ""),
        position=(keys.get("gps.lat", ""), keys.get("gps.lon", "")),
    )
