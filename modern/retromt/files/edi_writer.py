"""Write a sounding as SEG EDI."""

import datetime
import os
import re

import numpy as np

from retromt.arrays import Floats
from retromt.atomic import write_whole
from retromt.errors import InputError
from retromt.files.units import FIELD_UNIT
from retromt.sounding import Sounding
from retromt.tensor import ELEMENTS

_EMPTY = 1e32  # stands for a missing value
_PROGRAM_DATE = "12/19/26"  # when what it writes last changed
_VALUES_PER_LINE = 4  # of 19 characters each, so that a line stays within 80

_OPENING = """\
>HEAD
  DATAID="{site}"
  ACQBY="unknown"
  FILEBY="retromt"
  ACQDATE={date}
  FILEDATE={date}
  LAT={latitude:.7f}
  LONG={longitude:.7f}
  ELEV=0
  STDVERS="SEG 1.0"
  PROGVERS="retromt {version}"
  PROGDATE={program_date}
  EMPTY={empty:.1E}

>INFO
  SIGNCONVENTION=exp(+iwt)
  Each variance is that of the complex impedance: twice that of either part.

>=DEFINEMEAS
  MAXCHAN=4
  UNITS=M
  REFTYPE=CART
  REFLAT={latitude:.7f}
  REFLONG={longitude:.7f}
  REFELEV=0

>HMEAS ID=1001.001 CHTYPE=HX X=0 Y=0 Z=0 AZM=0
>HMEAS ID=1002.001 CHTYPE=HY X=0 Y=0 Z=0 AZM=90
>EMEAS ID=1003.001 CHTYPE=EX X=-50 Y=0 Z=0 X2=50 Y2=0 Z2=0
>EMEAS ID=1004.001 CHTYPE=EY X=0 Y=-50 Z=0 X2=0 Y2=50 Z2=0
>=MTSECT
  SECTID="{site}"
  NFREQ={frequencies}
  HX=1001.001
  HY=1002.001
  EX=1003.001
  EY=1004.001

"""


def write_edi(sounding: Sounding, path: str | os.PathLike[str]) -> None:
    """Save a sounding as SEG EDI: impedances in mV/km/nT with their complex variances, to twelve digits.

    A sounding with `sensor_axes` is first turned into right-angled axes. Its `phase_error` is not stored.
    The file is replaced whole or not at all; InputError is raised if it cannot be written.
    """
    write_whole(path, edi_text(sounding))


def edi_text(sounding: Sounding) -> str:
    """The text that `write_edi` saves."""
    from importlib.metadata import version  # which is slow to import

    if not isinstance(sounding, Sounding):
        raise InputError(f"an EDI file holds a Sounding, not a {type(sounding).__name__}; a table has to_csv")
    if sounding.sensor_axes:  # EDI's axes are at right angles
        sounding = sounding.rotated(sounding.rotation[0])
    opening = _OPENING.format(
        site=_quotable(sounding.site),
        date=f"{datetime.date.today():%m/%d/%y}",
        version=version("retromt"),
        program_date=_PROGRAM_DATE,
        latitude=sounding.latitude or 0,
        longitude=sounding.longitude or 0,
        empty=_EMPTY,
        frequencies=len(sounding.frequency),
    )
    blocks = [_block("FREQ", sounding.frequency), _block("ZROT", sounding.rotation)]
    for element, where in ELEMENTS.items():
        name = element.upper()
        impedance = sounding.impedance[:, *where] / FIELD_UNIT
        error = sounding.error[:, *where] / FIELD_UNIT
        blocks.append(_block(f"Z{name}R ROT=ZROT", impedance.real))
        blocks.append(_block(f"Z{name}I ROT=ZROT", impedance.imag))
        blocks.append(_block(f"Z{name}.VAR ROT=ZROT", 2 * error**2))
    return opening + "".join(blocks) + ">END\n"


def _quotable(text: str) -> str:
    """On one line, and without the double quotes that would end it or the marks that would open a comment."""
    return re.sub(r"\s", " ", text).replace('"', "'").replace(">!", "> !")


def _block(heading: str, values: Floats) -> str:
    cells = [f"{value:19.11E}" for value in np.nan_to_num(values, nan=_EMPTY)]
    lines = [f">{heading} //{len(cells)}"]
    for start in range(0, len(cells), _VALUES_PER_LINE):
        lines.append("".join(cells[start : start + _VALUES_PER_LINE]))
    return "\n".join(lines) + "\n"
