"""EMTF XML. Entities are never expanded or fetched: every & but the predefined ones is taken as text."""

import re
from xml.etree import ElementTree

import numpy as np

from retromt.errors import InputError
from retromt.files import assembly
from retromt.files.text import numbers
from retromt.sounding import ELEMENTS, Sounding

_BARE_AMPERSAND = re.compile(r"&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[0-9a-fA-F]+);)")
_ROOT = re.compile(r"<(?:\w+:)?EM_TF\b", re.IGNORECASE)


def recognises(text: str) -> bool:
    return bool(_ROOT.search(text))


def parse(text: str) -> Sounding:
    root = _tree(text)
    periods = root.findall("data/period")
    impedance, error = assembly.blank_tensor(len(periods))
    frequency = np.array([assembly.degrees(period.get("value", "")) for period in periods])
    if np.isnan(frequency).any():
        raise InputError("a <Period> has no value")
    for k, period in enumerate(periods):
        frequency[k] = frequency[k] if period.get("units", "").lower() == "hz" else 1 / frequency[k]
        for block, size in (("z", 2), ("z.var", 1)):
            for value in period.findall(f"{block}/value"):
                name = (
                    value.get("name") or value.get("output", "")[-1:] + value.get("input", "")[-1:]
                ).lower()[-2:]
                parts = numbers(value.text or "", f"<{block.upper()}> of period {k + 1}")
                if name not in ELEMENTS or len(parts) != size:
                    raise InputError(f"a value in <{block.upper()}> of period {k + 1} is incomplete")
                if size == 2:
                    impedance[k, *ELEMENTS[name]] = complex(*parts)
                else:
                    error[k, *ELEMENTS[name]] = np.sqrt(parts[0])
    first, orientation = root.find("data/period/z"), root.find("site/orientation")
    unit = re.sub(r"[\[\]()\s]", "", "" if first is None else first.get("units", "")).lower()
    units = {
        "": assembly.FIELD_UNIT,
        "mv/km/nt": assembly.FIELD_UNIT,
        "v/m/t": assembly.FIELD_UNIT / 1e3,
        "ohm": 1,
        "v/m/a/m": 1,
    }
    if unit not in units:
        raise InputError(f"the impedance unit {unit!r} is not known")
    return assembly.sounding(
        frequency,
        impedance,
        error,
        format="EMTF XML",
        unit=units[unit],
        rotation=assembly.degrees(
            "" if orientation is None else orientation.get("angle_to_geographic_north", "")
        ),
        site=root.findtext("site/id") or "",
        position=(
            root.findtext("site/location/latitude") or "",
            root.findtext("site/location/longitude") or "",
        ),
        convention=root.findtext(".//signconvention") or "",
    )


def _tree(text: str) -> ElementTree.Element:
    """With names in lower case. All before the root, a document type among it, is cut off."""
    start = next(_ROOT.finditer(text)).start()
    try:
        root = ElementTree.fromstring(
            "\n" * text.count("\n", 0, start) + _BARE_AMPERSAND.sub("&amp;", text[start:])
        )
    except ElementTree.ParseError as error:
        raise InputError(f"the XML is damaged or cut short ({error})") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2].lower()
        element.attrib = {key.lower(): value for key, value in element.attrib.items()}
    return root
