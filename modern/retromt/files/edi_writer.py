"""Write a sounding as SEG EDI."""

import os
import re

import numpy as np

from retromt.arrays import Floats
from retromt.files.assembly import FIELD_UNIT
from retromt.files.atomic import write_whole
from retromt.sounding import ELEMENTS, Sounding

_CHANNELS = """\
>HMEAS ID=1001.001 CHTYPE=HX X=0 Y=0 Z=0 AZM=0
>HMEAS ID=1002.001 CHTYPE=HY X=0 Y=0 Z=0 AZM=90
>EMEAS ID=1003.001 CHTYPE=EX X=-50 Y=0 Z=0 X2=50 Y2=0 Z2=0
>EMEAS ID=1004.001 CHTYPE=EY X=0 Y=-50 Z=0 X2=0 Y2=50 Z2=0
"""


def write_edi(sounding: Sounding, path: str | os.PathLike[str]) -> None:
    """Impedances in mV/km/nT with their variances. The file is replaced whole or not at all."""
    write_whole(path, edi_text(sounding))


def edi_text(sounding: Sounding) -> str:
    if sounding.sensor_axes:  # EDI's axes are at right angles
        sounding = sounding.rotated(sounding.rotation[0])
    site = re.sub(r"\s", " ", sounding.site).replace('"', "'")
    place = f"LAT={sounding.latitude or 0:.7f}", f"LONG={sounding.longitude or 0:.7f}", "ELEV=0"
    sections = {
        "HEAD": (f'DATAID="{site}"', 'FILEBY="retromt"', *place, 'STDVERS="SEG 1.0"', "EMPTY=1.0E+32"),
        "INFO": ("SIGNCONVENTION=exp(+iwt)",),
        "=DEFINEMEAS": ("MAXCHAN=4", "UNITS=M", "REFTYPE=CART", *(f"REF{entry}" for entry in place)),
        "=MTSECT": (
            f'SECTID="{site}"',
            f"NFREQ={len(sounding.frequency)}",
            "HX=1001.001",
            "HY=1002.001",
            "EX=1003.001",
            "EY=1004.001",
        ),
    }
    text = "".join(
        f">{name}\n"
        + "".join(f"  {entry}\n" for entry in entries)
        + "\n"
        + _CHANNELS * (name == "=DEFINEMEAS")
        for name, entries in sections.items()
    )
    text += _block("FREQ", sounding.frequency) + _block("ZROT", sounding.rotation)
    for element, where in ELEMENTS.items():
        z, error = sounding.impedance[:, *where] / FIELD_UNIT, sounding.error[:, *where] / FIELD_UNIT
        for ending, values in (("R", z.real), ("I", z.imag), (".VAR", error**2)):
            text += _block(f"Z{element.upper()}{ending} ROT=ZROT", values)
    return text + ">END\n"


def _block(name: str, values: Floats) -> str:
    cells = [f"{value:19.11E}" for value in np.nan_to_num(values, nan=1e32)]
    return f">{name} //{len(cells)}\n" + "".join(
        "".join(cells[k : k + 4]) + "\n" for k in range(0, len(cells), 4)
    )
