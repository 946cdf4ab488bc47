"""SEG EDI: impedances, or resistivity and phase alone, or spectra."""

import re
from typing import NamedTuple

import numpy as np

from retromt.arrays import Floats
from retromt.errors import InputError
from retromt.files.assembly import EMPTY_FROM, Tensor, assemble_sounding, check_count, into_third_quadrant
from retromt.files.edi_blocks import EdiFile
from retromt.files.numerals import degrees_or_nan, number_or_nan
from retromt.files.spectra import tensor_from_spectra
from retromt.files.units import FIELD_UNIT
from retromt.impedances import from_rho_phase
from retromt.sounding import Sounding
from retromt.tensor import ELEMENTS

_TYPICAL_BLOCK = re.compile(r"^[ \t]*>[ \t]*(HEAD|=MTSECT|=SPECTRASECT|FREQ)\b", re.MULTILINE | re.IGNORECASE)
_CONVENTION = re.compile(r'SIGN[ _]?CONVENTION[ \t]*[=:][ \t"]*(?P<text>.*)', re.IGNORECASE)


class _Data(NamedTuple):
    tensor: Tensor  # mV/km/nT
    rotation: Floats  # degrees, for each frequency


def is_edi(text: str) -> bool:
    return bool(_TYPICAL_BLOCK.search(text))


def parse_edi(text: str) -> Sounding:
    file = EdiFile(text)
    if len(file.every("FREQ")) > 1:
        raise InputError("the file holds several sites or sections: save each in a file of its own")
    data = _data(file)
    latitude, longitude = _latitude_and_longitude(file)
    convention = _CONVENTION.search(text)
    return assemble_sounding(
        data.tensor,
        format="EDI",
        rotation=data.rotation,
        site=_site(file),
        latitude=latitude,
        longitude=longitude,
        convention=convention["text"] if convention else "",
    )


def _site(file: EdiFile) -> str:
    return (
        file.first("HEAD").option("DATAID")
        or file.first("=MTSECT").option("SECTID")
        or file.first("=SPECTRASECT").option("SECTID")
    )


def _latitude_and_longitude(file: EdiFile) -> tuple[float, float]:
    """Those of the head; where both are missing or zero, those of the sensors' reference point."""
    head = file.first("HEAD")
    latitude = degrees_or_nan(head.option("LAT"))
    longitude = degrees_or_nan(head.option("LONG") or head.option("LON"))
    if not np.nan_to_num([latitude, longitude]).any():
        layout = file.first("=DEFINEMEAS")
        latitude = degrees_or_nan(layout.option("REFLAT"))
        longitude = degrees_or_nan(layout.option("REFLONG") or layout.option("REFLON"))
    return latitude, longitude


def _data(file: EdiFile) -> _Data:
    """From the impedances, else from resistivity and phase, else from the spectra."""
    if file.has("SPECTRA") and not file.has("ZXYR", "ZYXR", "RHOXY", "RHOYX"):
        return _from_spectra(file)
    if not file.has("FREQ"):
        raise InputError("the file has no >FREQ block, and so no impedances")
    frequency = file.first("FREQ").values(file.empty)
    if file.has("ZXYR", "ZXYI", "ZYXR", "ZYXI"):
        return _from_impedances(file, frequency)
    return _from_resistivities(file, frequency)


def _from_impedances(file: EdiFile, frequency: Floats) -> _Data:
    tensor = Tensor.blank(frequency)
    count = len(frequency)
    for element, where in ELEMENTS.items():
        name = element.upper()
        if not file.has(f"Z{name}R", f"Z{name}I"):
            continue
        real = file.column(f"Z{name}R", count)
        imaginary = file.column(f"Z{name}I", count)
        variance = file.optional_column(f"Z{name}.VAR", count)
        tensor.impedance[:, *where] = real + 1j * imaginary
        tensor.error[:, *where] = np.sqrt(variance)
    fixed_rotation = degrees_or_nan(file.first("ZXYR").option("ROT"))
    return _Data(tensor, file.optional_column("ZROT", count, default=fixed_rotation))


def _from_resistivities(file: EdiFile, frequency: Floats) -> _Data:
    """Writers disagree on the unit of RHO.ERR, so the phase's error is taken."""
    tensor = Tensor.blank(frequency)
    count = len(frequency)
    for element, where in ELEMENTS.items():
        name = element.upper()
        if not file.has(f"RHO{name}", f"PHS{name}"):
            continue
        rho = _nan_for_empty(file.column(f"RHO{name}", count))
        phase = _nan_for_empty(file.column(f"PHS{name}", count))
        phase_error = file.optional_column(f"PHS{name}.ERR", count)
        impedance = from_rho_phase(frequency, rho, phase)
        if element == "yx":
            impedance = into_third_quadrant(impedance)
        tensor.impedance[:, *where] = impedance / FIELD_UNIT
        tensor.error[:, *where] = np.abs(tensor.impedance[:, *where]) * np.radians(phase_error)
    fixed_rotation = degrees_or_nan(file.first("RHOXY").option("ROT"))
    return _Data(tensor, file.optional_column("RHOROT", count, default=fixed_rotation))


def _nan_for_empty(values: Floats) -> Floats:
    return np.where(values < EMPTY_FROM, values, np.nan)


def _from_spectra(file: EdiFile) -> _Data:
    channels = _channel_types(file)
    blocks = file.every("SPECTRA")
    check_count(len(blocks))
    announced = number_or_nan(file.first("=SPECTRASECT").option("NFREQ"))
    if announced > len(blocks):
        raise InputError(f"the file has {len(blocks)} of the {announced:g} spectra that it announces")
    matrices = [block.values(file.empty) for block in blocks]
    if any(len(matrix) != len(channels) ** 2 for matrix in matrices):
        raise InputError(f"a >SPECTRA block does not fit the {len(channels)} channels of >=SPECTRASECT")
    frequency = np.array([number_or_nan(block.option("FREQ")) for block in blocks])
    averages = np.array([number_or_nan(block.option("AVGT")) for block in blocks])
    rotation = np.array([degrees_or_nan(block.option("ROTSPEC")) for block in blocks])
    return _Data(tensor_from_spectra(frequency, np.array(matrices), channels, averages), rotation)


def _channel_types(file: EdiFile) -> list[str]:
    """HX, EY and so on, in the order of the spectra's rows; "" for a channel that is not defined."""
    type_by_id: dict[float, str] = {}
    for sensor in file.every("HMEAS", "EMEAS"):
        type_by_id.setdefault(number_or_nan(sensor.option("ID")), sensor.option("CHTYPE").upper())
    channel_ids = file.first("=SPECTRASECT").values().tolist()
    return [type_by_id.get(channel_id, "") for channel_id in channel_ids]
