"""One door for every format of sounding, which is told by a file's content."""

import os
from dataclasses import replace
from pathlib import Path

from retromt.files.edi import is_edi, parse_edi
from retromt.files.egbert import is_z_file, parse_z_file
from retromt.files.emtf_xml import is_emtf_xml, parse_emtf_xml
from retromt.files.jones import is_j_file, parse_j_file
from retromt.files.table import parse_table
from retromt.files.text import opened
from retromt.files.zonge import is_avg, parse_avg
from retromt.sounding import Sounding


def read(path: str | os.PathLike[str], *, decimal: str | None = None, z_unit: str | None = None) -> Sounding:
    """Read one site from SEG EDI, EMTF XML, a J-file, a Z-file, Zonge AVG or a table.

    The format is told by the content, not by the file's ending. A site without a name takes the file's.
    The options settle what a file leaves open: `decimal` is "point" or "comma", for a table's 1,000;
    `z_unit` is "ohm" or "field" (mV/km/nT), for the impedances of a table or a J-file.

    Raises InputError, naming the file, if it cannot be read or exceeds 20 MB or `MOST_FREQUENCIES`.
    """
    with opened(path) as text:
        sounding = _parse(text, decimal, z_unit)
    return sounding if sounding.site else replace(sounding, site=Path(path).stem)


def _parse(text: str, decimal: str | None, z_unit: str | None) -> Sounding:
    if is_emtf_xml(text):
        return parse_emtf_xml(text)
    if is_edi(text):
        return parse_edi(text)
    if is_z_file(text):
        return parse_z_file(text)
    if is_avg(text):
        return parse_avg(text)
    if is_j_file(text):
        return parse_j_file(text, z_unit)
    return parse_table(text, decimal, z_unit)
