"""The units of impedance that files use, and how one is settled."""

import re
from typing import NamedTuple

import numpy as np

from retromt.arrays import Complexes, Floats
from retromt.errors import InputError
from retromt.files.options import Options
from retromt.impedances import apparent_resistivity

OHM = 1.0
FIELD_UNIT = 4e-4 * np.pi  # mV/km/nT, in ohm
_VOLT_PER_METRE_TESLA = FIELD_UNIT / 1e3

_NAMES = {OHM: "ohm", FIELD_UNIT: "mV/km/nT", _VOLT_PER_METRE_TESLA: "V/m/T"}
_OF_OPTION = {"ohm": OHM, "field": FIELD_UNIT}
_SPELLINGS = {
    OHM: "ohms?|vmam|va",
    FIELD_UNIT: "mvkmnt|field|[uμµ]vmnt|kms|millivolts?perkilomet(er|re)pernanotesla",
    _VOLT_PER_METRE_TESLA: "vmt|ms",
}
_FAR_APART = 10.0  # factor between two resistivities. The nearest other unit gives 630,000


class Unit(NamedTuple):
    """What a file makes known of it."""

    in_ohm: float | None  # None if nothing
    source: str = ""  # as in "its resistivities"; "" if it is only what the format prescribes


USUAL_UNIT = Unit(FIELD_UNIT)
UNKNOWN_UNIT = Unit(None)
FROM_RESISTIVITIES = Unit(OHM, "the reader")  # the file has no impedances, so they were worked out in ohm


def unit_named(text: str) -> float | None:
    """In ohm, for a text such as [mV/km]/[nT]."""
    letters = "".join(filter(str.isalpha, text.lower()))
    return next((unit for unit, spelling in _SPELLINGS.items() if re.fullmatch(spelling, letters)), None)


def unit_by_resistivities(frequency: Floats, impedance: Complexes, rho: Floats) -> Unit | None:
    """That in which the impedances give the file's own resistivities, if there is one."""
    log_ratios = np.log(rho / apparent_resistivity(frequency, impedance))
    log_ratios = log_ratios[np.isfinite(log_ratios)]
    for unit in _NAMES if log_ratios.size else ():
        if abs(np.median(log_ratios) - 2 * np.log(unit)) < np.log(_FAR_APART):
            return Unit(unit, "its resistivities")
    return None


def settled_unit(known: Unit, options: Options, notes: list[str], warnings: list[str]) -> float:
    """In ohm. The user overrides what a format prescribes, and not what a file says."""
    wanted = _OF_OPTION.get(options.z_unit or "")
    if known is FROM_RESISTIVITIES:
        if wanted:
            warnings.append("--z-unit has no effect: the file gives resistivities, and no impedances")
        return OHM
    if known.in_ohm is None or (wanted and not known.source):
        if wanted is None:
            raise InputError(
                "the impedances may be in ohm or in mV/km/nT: say which with --z-unit ohm or --z-unit field"
            )
        if known.in_ohm not in (None, wanted):
            notes.append(f"the impedances are taken in {_NAMES[wanted]}, as --z-unit says")
        return wanted
    if wanted and wanted != known.in_ohm:
        why = f"by {known.source}, the impedances are in {_NAMES[known.in_ohm]}"
        warnings.append(f"--z-unit {options.z_unit} is refused for this file: {why}")
    return known.in_ohm
