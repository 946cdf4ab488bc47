"""SEG EDI: its sites, and whether it is whole."""

import re
from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from dataclasses import replace

import numpy as np

from retromt.errors import InputError
from retromt.files import conventions
from retromt.files.assembly import NoImpedancesError, Record
from retromt.files.edi_axes import note_on_north
from retromt.files.edi_blocks import Section, sections_by_head
from retromt.files.edi_data import IMPEDANCE_BLOCKS, RESISTIVITY_BLOCKS, record_of
from retromt.files.numerals import degrees_or_nan
from retromt.files.text import reading
from retromt.summaries import named

_TYPICAL_BLOCK = re.compile(r"^[ \t]*>[ \t]*(HEAD|=MTSECT|=SPECTRASECT|FREQ)\b", re.MULTILINE | re.IGNORECASE)
_OF_AN_ELEMENT = re.compile(r"(?P<kind>Z|RHO|PHS)(?P<element>XX|XY|YX|YY)(?P<part>.*)")
_PARTNERS = {"XX": "YY", "XY": "YX"}
_SECTION_HEADS = ("=MTSECT", "=EMAPSECT", "=SPECTRASECT")


def is_edi(text: str) -> bool:
    return bool(_TYPICAL_BLOCK.search(text))


def parse_edi(text: str) -> list[Record]:
    heads = sections_by_head(text)
    records = [record for sections in heads for record in _sites_under_one_head(sections, len(heads) == 1)]
    if not records:
        raise NoImpedancesError
    return records


def _sites_under_one_head(sections: Sequence[Section], is_the_only_head: bool) -> Iterator[Record]:
    """Spectra are taken only where the impedances were not worked out from them."""
    worked_out = [section for section in sections if section.has(*IMPEDANCE_BLOCKS, *RESISTIVITY_BLOCKS)]
    with_data = worked_out or [section for section in sections if section.has("SPECTRA")]
    open_end = _open_end(sections[-1], is_needed=sections[-1] in with_data or not with_data)
    for section in with_data:
        site = _site(section, is_alone=len(with_data) == 1)
        with nullcontext() if is_the_only_head and len(with_data) == 1 else reading(f"site {named([site])}"):
            record = record_of(section)
        latitude, longitude = _latitude_and_longitude(section)
        description = (
            section.first("HEAD").text + section.first("INFO").text + section.first(*_SECTION_HEADS).text
        )
        yield replace(
            record,
            site=site,
            latitude=latitude,
            longitude=longitude,
            convention=conventions.declared_in(description),
            notes=[*record.notes, *note_on_north(section)],
            warnings=[*record.warnings, *open_end],
        )


def _open_end(section: Section, is_needed: bool) -> list[str]:
    """Real writers leave out >END. Such a file is refused only where something shows that it was cut."""
    if not section.is_last_and_open:
        return []
    last = section.blocks[-1]
    if is_needed and not _seems_whole(section):
        raise InputError(f"the file is cut short: it ends in >{last.name}, without >END")
    return [f"the file has no >END. Its blocks are whole, but any after >{last.name} would be lost"]


def _seems_whole(section: Section) -> bool:
    if section.blocks[-1].is_short() or _ends_inside_a_number(section.blocks[-1].text):
        return False
    if section.has("SPECTRA"):
        return True  # their number is announced, and checked
    kinds = ("Z",) if section.has(*IMPEDANCE_BLOCKS) else ("RHO", "PHS")
    found = [_OF_AN_ELEMENT.fullmatch(block.name) for block in section.blocks]
    partners = [
        one["kind"] + _PARTNERS[one["element"]] + one["part"]
        for one in found
        if one and one["element"] in _PARTNERS and one["kind"] in kinds
    ]
    return section.has("ZXYI", "PHSXY") and all(map(section.has, partners))


def _ends_inside_a_number(text: str) -> bool:
    """Then it is shorter than the one before, and no blank follows it."""
    *_, before, last = ["", "", *(word.lstrip("+-") for word in text.split())]
    return not text[-1:].isspace() and len(last) < len(before)


def _site(section: Section, is_alone: bool) -> str:
    of_the_file = section.first("HEAD").option("DATAID")
    of_the_section = section.first(*_SECTION_HEADS).option("SECTID")
    return (of_the_file or of_the_section) if is_alone else (of_the_section or of_the_file)


def _latitude_and_longitude(section: Section) -> tuple[float, float]:
    """Those of the head; where both are missing or zero, those of the sensors' reference point."""
    head = section.first("HEAD")
    latitude = degrees_or_nan(head.option("LAT"))
    longitude = degrees_or_nan(head.option("LONG") or head.option("LON"))
    if not np.nan_to_num([latitude, longitude]).any():
        layout = section.first("=DEFINEMEAS")
        latitude = degrees_or_nan(layout.option("REFLAT"))
        longitude = degrees_or_nan(layout.option("REFLONG") or layout.option("REFLON"))
    return latitude, longitude
