"""Egbert's Z-files (.zss, .zrr, .zmm), which are in the sensors' own axes.

The first two channels, Hx and Hy, are the inputs. The others are outputs, with Ex and Ey among them.
"""

import re
from typing import NamedTuple

import numpy as np

from retromt.errors import InputError
from retromt.files import variances
from retromt.files.assembly import NoImpedancesError, Record
from retromt.files.numerals import degrees_or_nan, fortran_numbers, number_or_nan
from retromt.files.sensors import Azimuths, axes_of
from retromt.files.tensors import Tensor
from retromt.files.units import USUAL_UNIT

_FLAGS = re.MULTILINE | re.IGNORECASE
_COUNTS = re.compile(
    r"number of channels\s+(?P<channels>\d{1,9})\s+number of frequencies\s+(?P<periods>\d{1,9})", _FLAGS
)
_CHANNEL = re.compile(  # its number, azimuth, tilt, station and name
    r"^[ \t]*\d+[ \t]+(?P<azimuth>-?[\d.]+)[ \t]+-?[\d.]+[ \t].*?(?P<name>[EH][xyz])\w*[ \t]*$", _FLAGS
)
_STATION = re.compile(
    r"^(?P<name>.*)\n[ \t]*coordinate[ \t]+(?P<latitude>\S+)[ \t]+(?P<longitude>\S+)"
    r"[ \t]+declination[ \t]+(?P<declination>\S+)",
    _FLAGS,
)
_STATION_LABEL = re.compile(r"^\s*station\s*:", _FLAGS)
_PERIOD_LABEL = re.compile(r"^[ \t]*period[ \t]*:", _FLAGS)
_MATRIX_LABEL = re.compile(
    r"Transfer Func\w*|Inverse Coherent Signal Power(?: Matrix)?|Residual Cova\w*", _FLAGS
)
_INPUTS = 2
_NEXT_FILE = re.compile(r"^(?=[ \t]*(?:\*+ *)?(?:TRANSFER FUNCTIONS|IMPEDANCE) IN )", _FLAGS)


class _Channel(NamedTuple):
    name: str  # in lower case
    azimuth: float  # degrees from magnetic north


class _Station(NamedTuple):
    name: str = ""
    latitude: float = np.nan
    longitude: float = np.nan
    declination: float = 0.0


def is_z_file(text: str) -> bool:
    return bool(_COUNTS.search(text))


def parse_z_file(text: str) -> list[Record]:
    """Several may be joined into one."""
    parts = [part for part in _NEXT_FILE.split(text) if is_z_file(part)]
    return [_record(part) for part in parts or [text]]


def _record(text: str) -> Record:
    head, *blocks = _PERIOD_LABEL.split(text)
    channels = [
        _Channel(found["name"].lower(), degrees_or_nan(found["azimuth"])) for found in _CHANNEL.finditer(head)
    ]
    counts = _COUNTS.search(head)
    if not counts or len(channels) != int(counts["channels"]) or len(blocks) != int(counts["periods"]):
        raise InputError("the file is cut short or damaged: it lacks channels or periods that it announces")

    outputs = channels[_INPUTS:]
    electric_rows = _electric_rows(outputs)
    hx, hy = channels[:_INPUTS]
    ex, ey = [outputs[row] for row in electric_rows]
    station = _station(head)
    notes: list[str] = []
    axes = axes_of(Azimuths(ex.azimuth, ey.azimuth, hx.azimuth, hy.azimuth), notes, exact=True)
    return Record(
        _tensor(blocks, len(outputs), electric_rows),
        "Z-file",
        USUAL_UNIT,
        variances.by_definition(variances.COMPLEX, "the Z-file"),
        site=station.name,
        rotation=axes.rotation + station.declination,
        sensor_axes=axes.sensors,
        latitude=station.latitude,
        longitude=station.longitude,
        notes=notes,
    )


def _electric_rows(outputs: list[_Channel]) -> list[int]:
    """Where Ex and Ey stand among the outputs."""
    names = [channel.name for channel in outputs]
    if "ex" not in names or "ey" not in names:
        raise NoImpedancesError
    return [names.index("ex"), names.index("ey")]


def _station(head: str) -> _Station:
    found = _STATION.search(head)
    if not found:
        return _Station()
    return _Station(
        name=_STATION_LABEL.sub("", found["name"]),
        latitude=degrees_or_nan(found["latitude"]),
        longitude=degrees_or_nan(found["longitude"]),
        declination=np.nan_to_num(degrees_or_nan(found["declination"])),
    )


def _tensor(blocks: list[str], outputs: int, electric_rows: list[int]) -> Tensor:
    """Each block has a period and three complex matrices, of which two are Hermitian and packed."""
    periods = np.array([number_or_nan(_first_word(block)) for block in blocks])
    tensor = Tensor.blank(1 / periods)
    sizes = [2 * outputs * _INPUTS, _packed_size(_INPUTS), _packed_size(outputs)]
    input_diagonal = [_packed_diagonal(row) for row in range(_INPUTS)]
    electric_diagonal = [_packed_diagonal(row) for row in electric_rows]
    for index, block in enumerate(blocks):
        where = f"period {index + 1}"
        _, *sections = _MATRIX_LABEL.split(block)
        matrices = [fortran_numbers(section, where) for section in sections]
        if [len(matrix) for matrix in matrices] != sizes or np.isnan(periods[index]):
            raise InputError(f"{where} is cut short or damaged")
        transfer_functions, inverse_signal, residual = matrices
        by_output = transfer_functions.view(np.complex128).reshape(outputs, _INPUTS)
        variance = np.outer(residual[electric_diagonal], inverse_signal[input_diagonal])
        tensor.impedance[index] = by_output[electric_rows]
        tensor.error[index] = np.sqrt(variance)
    return tensor


def _first_word(text: str) -> str:
    words = text.split()
    return words[0] if words else ""


def _packed_size(rows: int) -> int:
    """The count of real numbers in a complex lower triangle."""
    return rows * (rows + 1)


def _packed_diagonal(row: int) -> int:
    """The index of the real part of a row's last element, among the numbers of a complex lower triangle."""
    return _packed_size(row) + 2 * row
