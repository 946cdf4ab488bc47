"""One door for every format, which is told by a file's content."""

import os
from dataclasses import replace
from pathlib import Path

from retromt.files import edi, egbert, emtf_xml, jones, table, zonge
from retromt.files.text import opened
from retromt.sounding import Sounding


def read(path: str | os.PathLike[str], *, decimal: str | None = None, z_unit: str | None = None) -> Sounding:
    """Read SEG EDI, EMTF XML, a J-file, a Z-file, Zonge AVG or a table. Raises InputError, naming the file.

    The options settle what a file leaves open: `decimal` is "point" or "comma", `z_unit` "ohm" or "field".
    """
    with opened(path) as text:
        parse = next((form.parse for form in (emtf_xml, edi, egbert, zonge) if form.recognises(text)), None)
        if parse:
            sounding = parse(text)
        elif jones.recognises(text):
            sounding = jones.parse(text, z_unit)
        else:
            sounding = table.parse(text, decimal, z_unit)
    return sounding if sounding.site else replace(sounding, site=Path(path).stem)
