"""EMTF XML. Entities are never expanded or fetched: every & but the predefined ones is taken as text."""

import re
from collections.abc import Iterator
from xml.etree import ElementTree

import numpy as np

from retromt.arrays import Floats
from retromt.errors import InputError
from retromt.files import variances
from retromt.files.assembly import Record
from retromt.files.numerals import degrees_or_nan, fortran_numbers, number_or_nan
from retromt.files.sensors import Axes, Azimuths, axes_of
from retromt.files.tensors import Tensor
from retromt.files.units import USUAL_UNIT, Unit, unit_named
from retromt.tensor import ELEMENTS

_BARE_AMPERSAND = re.compile(r"&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[0-9a-fA-F]+);)")
_ROOT = re.compile(r"<(?:\w+:)?EM_TF\b", re.IGNORECASE)
_FORMAT = "EMTF XML"
_MOST_TAGS = 1_000_000


def is_emtf_xml(text: str) -> bool:
    return bool(_ROOT.search(text))


def parse_emtf_xml(text: str) -> list[Record]:
    if text.count("<") > _MOST_TAGS:
        raise InputError(f"the file has more than the limit of {_MOST_TAGS:,} tags")
    root = _tree(text)
    notes: list[str] = []
    axes = _axes(root, notes)
    record = Record(
        _tensor(root.findall("data/period")),
        _FORMAT,
        _unit(root),
        variances.by_definition(variances.COMPLEX, _FORMAT),
        site=root.findtext("site/id", ""),
        rotation=axes.rotation,
        sensor_axes=axes.sensors,
        latitude=degrees_or_nan(root.findtext("site/location/latitude", "")),
        longitude=degrees_or_nan(root.findtext("site/location/longitude", "")),
        convention=root.findtext(".//signconvention", "")[:100],
        notes=notes,
    )
    return [record]


def _axes(root: ElementTree.Element, notes: list[str]) -> Axes:
    """They are right-angled at a stated azimuth, or else those of the sensors."""
    stated = degrees_or_nan(_attribute(root, "site/orientation", "angle_to_geographic_north"))
    if np.isfinite(stated) and root.findtext("site/orientation", "").strip().lower() != "sitelayout":
        return Axes(stated, None)
    sensors = [*root.iterfind(".//inputchannels/*"), *root.iterfind(".//outputchannels/*")]
    by_name = {sensor.get("name", "").lower(): sensor.get("orientation", "") for sensor in reversed(sensors)}
    return axes_of(Azimuths(*(degrees_or_nan(by_name.get(name, "")) for name in Azimuths._fields)), notes)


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


def _unit(root: ElementTree.Element) -> Unit:
    written = {block.get("units", "").strip() for block in root.iterfind("data/period/z")} - {""}
    for text in written:
        if unit_named(text) is None:
            raise InputError(f"the impedance unit {text[:40]!r} is not known")
    units = set(map(unit_named, written))
    if len(units) > 1:
        raise InputError("the periods differ in the unit of their impedances")
    return Unit(units.pop(), "its units") if units else USUAL_UNIT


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
