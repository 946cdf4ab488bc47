"""The data of one section of an EDI file: impedances, or resistivity and phase alone, or spectra."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from retromt.arrays import Floats
from retromt.errors import InputError
from retromt.files import variances
from retromt.files.assembly import EMPTY_FROM, Record
from retromt.files.edi_axes import data_axes
from retromt.files.edi_blocks import Section
from retromt.files.numerals import degrees_or_nan, number_or_nan
from retromt.files.spectra import tensor_from_spectra
from retromt.files.tensors import Element, Tensor, check_count, join_elements
from retromt.files.units import FROM_RESISTIVITIES, USUAL_UNIT, Unit, unit_by_resistivities, unit_named
from retromt.files.variances import Variance
from retromt.summaries import named
from retromt.tensor import ELEMENTS, MODES, element_of

FORMAT = "EDI"
IMPEDANCE_BLOCKS = ("ZXYR", "ZYXR", "ZXYI", "ZYXI")
RESISTIVITY_BLOCKS = ("RHOXY", "RHOYX", "PHSXY", "PHSYX")

_HERTZ = {"HZ": 1.0, "HERTZ": 1.0, "KHZ": 1e3}
_BY_DEFINITION = variances.by_definition(variances.COMPLEX, FORMAT)


def record_of(section: Section) -> Record:
    """Without the site's name and place."""
    if not section.has(*IMPEDANCE_BLOCKS, *RESISTIVITY_BLOCKS):
        return _from_spectra(section)
    if not section.has("FREQ"):
        raise InputError("the file has no >FREQ block, and so no impedances")
    frequency = _frequencies(section)
    if section.has(*IMPEDANCE_BLOCKS):
        record = _from_impedances(section, frequency)
        first, usual_angles = section.first(*IMPEDANCE_BLOCKS), "ZROT"
    else:
        record = _from_resistivities(section, frequency)
        first, usual_angles = section.first(*RESISTIVITY_BLOCKS), "RHOROT"
    axes = data_axes(section, first, usual_angles, len(frequency), record.notes)
    record.warnings.extend(_repeated_blocks(section))
    return replace(record, rotation=axes.rotation, sensor_axes=axes.sensors)


def _frequencies(section: Section) -> Floats:
    block = section.first("FREQ")
    unit = block.option("UNITS?").upper() or "HZ"
    if unit not in _HERTZ:
        raise InputError(f"the unit {unit[:20]!r} of >FREQ is not known")
    return _HERTZ[unit] * block.values(section.empty)


def _repeated_blocks(section: Section) -> list[str]:
    of_data = [block for block in section.blocks if block.name.startswith(("Z", "RHO", "PHS"))]
    repeated = {
        f">{block.name}" for block in of_data if block.text.split() != section.first(block.name).text.split()
    }
    return (
        [f"{named(sorted(repeated))}: the file has it twice, with other values, and the first is taken"]
        if repeated
        else []
    )


def _from_impedances(section: Section, frequency: Floats) -> Record:
    tensor = Tensor.blank(frequency)
    count = len(frequency)
    of_parts = [f"{name}.VAR" for name in IMPEDANCE_BLOCKS]
    by_parts = section.has(*of_parts) and not section.has("ZXY.VAR", "ZYX.VAR")
    for element, where in ELEMENTS.items():
        name = f"Z{element.upper()}"
        if section.has(f"{name}R", f"{name}I"):
            real, imaginary = (section.column(name + part, count) for part in "RI")
            tensor.impedance[:, *where] = real + 1j * imaginary
            tensor.error[:, *where] = np.sqrt(_variance(section, name, count, by_parts))
    warnings: list[str] = []
    variance = (
        Variance(variances.PART, "as the file gives one for each") if by_parts else _meaning(section, tensor)
    )
    return Record(tensor, FORMAT, _unit(section, tensor, warnings), variance, warnings=warnings)


def _variance(section: Section, name: str, count: int, by_parts: bool) -> Floats:
    if section.has(f"{name}.ERR") and not section.has(f"{name}.VAR"):
        return section.column(f"{name}.ERR", count) ** 2
    if not by_parts:
        return section.optional_column(f"{name}.VAR", count)
    real, imaginary = (section.optional_column(f"{name}{part}.VAR", count) for part in "RI")
    return (np.fmin(real, imaginary) + np.fmax(real, imaginary)) / 2  # the one alone, if the other is missing


def _meaning(section: Section, tensor: Tensor) -> Variance:
    head = section.first("HEAD")
    if head.option("FILEBY") == "retromt" and not head.option("PROGVERS"):
        return Variance(variances.PART, "as retromt wrote it before it named its version")
    relative = np.concatenate([element_of(tensor.error / np.abs(tensor.impedance), mode) for mode in MODES])
    own = np.radians(_of_both_modes(section, "PHS{}.ERR", len(tensor.frequency)))
    return variances.by_phase_errors(relative, own) or _BY_DEFINITION


def _unit(section: Section, tensor: Tensor, warnings: list[str]) -> Unit:
    rho = _of_both_modes(section, "RHO{}", len(tensor.frequency))
    impedance = np.concatenate([element_of(tensor.impedance, mode) for mode in MODES])
    impedance = np.where(np.abs(impedance) < EMPTY_FROM, impedance, np.nan)
    if found := unit_by_resistivities(np.tile(tensor.frequency, len(MODES)), impedance, rho):
        return found
    if ((rho > 0) & (np.abs(impedance) > 0)).any():
        warnings.append(
            "the file's resistivities are not those of its impedances in any known unit: those are taken"
        )
    for block in (section.first(*IMPEDANCE_BLOCKS), section.first("=MTSECT"), section.first("HEAD")):
        if in_ohm := unit_named(block.option("UNITS?")):
            return Unit(in_ohm, "its UNITS")
    return USUAL_UNIT


def _of_both_modes(section: Section, pattern: str, count: int) -> Floats:
    """Of blocks that only bear witness, so that a fault in them does no harm."""
    columns = []
    for mode in MODES:
        column = np.full(count, np.nan)
        with suppress(InputError):
            column = _nan_for_empty(section.optional_column(pattern.format(mode.upper()), count))
        columns.append(column)
    return np.concatenate(columns)


def _from_resistivities(section: Section, frequency: Floats) -> Record:
    """Writers disagree on the unit of RHO.ERR, so the phase's error is taken."""
    count = len(frequency)
    elements = {}
    for element in ELEMENTS:
        name = element.upper()
        if section.has(f"RHO{name}", f"PHS{name}"):
            rho, phase = (_nan_for_empty(section.column(f"{kind}{name}", count)) for kind in ("RHO", "PHS"))
            phase_error = section.optional_column(f"PHS{name}.ERR", count)
            if not section.has(f"PHS{name}.ERR"):
                phase_error = np.sqrt(section.optional_column(f"PHS{name}.VAR", count))
            elements[element] = Element.of_resistivities(
                frequency, rho, phase, np.full(count, np.nan), _nan_for_empty(phase_error)
            )
    notes = []
    if section.has("RHOXY.ERR", "RHOYX.ERR") and not section.has("PHSXY.ERR", "PHSYX.ERR"):
        notes.append("the errors of the resistivities are passed over, since writers disagree on their unit")
    return Record(join_elements(elements), FORMAT, FROM_RESISTIVITIES, yx_may_be_turned=True, notes=notes)


def _nan_for_empty(values: Floats) -> Floats:
    return np.where(np.abs(values) < EMPTY_FROM, values, np.nan)


def _from_spectra(section: Section) -> Record:
    channels = _channel_types(section)
    blocks = section.every("SPECTRA")
    check_count(len(blocks))
    announced = number_or_nan(section.first("=SPECTRASECT").option("NFREQ"))
    if announced > len(blocks):
        raise InputError(f"the file has {len(blocks)} of the {announced:g} spectra that it announces")
    matrices = [block.values(section.empty) for block in blocks]
    if any(len(matrix) != len(channels) ** 2 for matrix in matrices):
        raise InputError(f"a >SPECTRA block does not fit the {len(channels)} channels of >=SPECTRASECT")
    frequency = np.array([number_or_nan(block.option("FREQ")) for block in blocks])
    averages = np.array([number_or_nan(block.option("AVGT")) for block in blocks])
    rotation = np.array([degrees_or_nan(block.option("ROTSPEC")) for block in blocks])
    tensor = tensor_from_spectra(frequency, np.array(matrices), channels, averages)
    return Record(
        tensor, FORMAT, USUAL_UNIT, Variance(variances.COMPLEX, "as spectra give it"), rotation=rotation
    )


def _channel_types(section: Section) -> list[str]:
    """HX, EY and so on, in the order of the spectra's rows; "" for a channel that is not defined."""
    type_by_id: dict[float, str] = {}
    for sensor in section.every("HMEAS", "EMEAS"):
        type_by_id.setdefault(number_or_nan(sensor.option("ID")), sensor.option("CHTYPE").upper())
    channel_ids = section.first("=SPECTRASECT").values().tolist()
    return [type_by_id.get(channel_id, "") for channel_id in channel_ids]
