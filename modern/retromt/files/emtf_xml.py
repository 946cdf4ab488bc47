"""EMTF XML. Entities are never expanded or fetched: every & but the predefined ones is taken as text."""

import re
from collections.abc import Iterator
from xml.etree import ElementTree

import numpy as np

from retromt.arrays import Floats
from retromt.errors import InputError
from retromt.files.assembly import Tensor, assemble_sounding
from retromt.files.numerals import degrees_or_nan, fortran_numbers, number_or_nan
from retromt.files.units import FIELD_UNIT, OHM
from retromt.sounding import Sounding
from retromt.tensor import ELEMENTS

_BARE_AMPERSAND = re.compile(r"&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[0-9a-fA-F]+);)")
_ROOT = re.compile(r"<(?:\w+:)?EM_TF\b", re.IGNORECASE)
_BRACKETS_AND_BLANKS = re.compile(r"[\[\]()\s]")
_UNITS = {
    "": FIELD_UNIT,
    "mv/km/nt": FIELD_UNIT,
    "v/m/t": FIELD_UNIT / 1e3,
    "ohm": OHM,
    "v/m/a/m": OHM,
}


def is_emtf_xml(text: str) -> bool:
    return bool(_ROOT.search(text))


def parse_emtf_xml(text: str) -> Sounding:
    root = _tree(text)
    return assemble_sounding(
        _tensor(root.findall("data/period")),
        format="EMTF XML",
        unit=_unit(root),
        rotation=degrees_or_nan(_attribute(root, "site/orientation", "angle_to_geographic_north")),
        site=root.findtext("site/id", ""),
        latitude=degrees_or_nan(root.findtext("site/location/latitude", "")),
        longitude=degrees_or_nan(root.findtext("site/location/longitude", "")),
        convention=root.findtext(".//signconvention", ""),
    )


def _tree(text: str) -> ElementTree.Element:
    """With names in lower case, and no namespaces. All before the root, a document type among it, is cut off."""
    start = next(_ROOT.finditer(text)).start()
    blank_lines = "\n" * text.count("\n", 0, start)  # so that an error names the file's own line
    document = blank_lines + _BARE_AMPERSAND.sub("&amp;", text[start:])
    try:
        root = ElementTree.fromstring(document)
    except ElementTree.ParseError as error:
        raise InputError(f"the XML is damaged or cut short ({error})") from None
    for node in root.iter():
        _, _, local_name = node.tag.rpartition("}")
        node.tag = local_name.lower()
        node.attrib = {key.lower(): value for key, value in node.attrib.items()}
    return root


def _attribute(root: ElementTree.Element, path: str, name: str) -> str:
    """Of the first node at `path`; "" if the node or the attribute is missing."""
    node = root.find(path)
    return "" if node is None else node.get(name, "")


def _unit(root: ElementTree.Element) -> float:
    """The first impedance's unit holds for all."""
    written = _attribute(root, "data/period/z", "units")
    unit = _BRACKETS_AND_BLANKS.sub("", written).lower()
    if unit not in _UNITS:
        raise InputError(f"the impedance unit {unit!r} is not known")
    return _UNITS[unit]


def _tensor(periods: list[ElementTree.Element]) -> Tensor:
    tensor = Tensor.blank(_frequencies(periods))
    if np.isnan(tensor.frequency).any():
        raise InputError("a <Period> has no value")
    for index, period in enumerate(periods):
        for element, (real, imaginary) in _values(period, index + 1, "z", size=2):
            tensor.impedance[index, *ELEMENTS[element]] = complex(real, imaginary)
        for element, (variance,) in _values(period, index + 1, "z.var", size=1):
            tensor.error[index, *ELEMENTS[element]] = np.sqrt(variance)
    return tensor


def _frequencies(periods: list[ElementTree.Element]) -> Floats:
    """A <Period> is in seconds, unless it says Hz."""
    values = np.array([number_or_nan(period.get("value", "")) for period in periods])
    is_in_hertz = [period.get("units", "").lower() == "hz" for period in periods]
    return np.where(is_in_hertz, values, 1 / values)


def _values(period: ElementTree.Element, number: int, tag: str, size: int) -> Iterator[tuple[str, Floats]]:
    """Each element's name and its `size` numbers, from one block of the period that has this `number`."""
    where = f"<{tag.upper()}> of period {number}"
    for value in period.findall(f"{tag}/value"):
        element = _element_name(value)
        numbers = fortran_numbers(value.text or "", where)
        if element not in ELEMENTS or len(numbers) != size:
            raise InputError(f"a value in {where} is incomplete")
        yield element, numbers


def _element_name(value: ElementTree.Element) -> str:
    """Such as xy: from name="Zxy", or else from output="Ex" and input="Hy"."""
    output_axis = value.get("output", "")[-1:]
    input_axis = value.get("input", "")[-1:]
    name = value.get("name") or output_axis + input_axis
    return name.lower()[-2:]
