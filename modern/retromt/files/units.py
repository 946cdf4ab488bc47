"""The units of impedance that files use, in ohm."""

import numpy as np

from retromt.errors import InputError

OHM = 1.0
FIELD_UNIT = 4e-4 * np.pi  # mV/km/nT


def stated_unit(z_unit: str | None) -> float:
    """The unit that the user gives for impedances whose file does not settle it."""
    if z_unit == "ohm":
        return OHM
    if z_unit == "field":
        return FIELD_UNIT
    raise InputError(
        "the impedances may be in ohm or in mV/km/nT: say which with --z-unit ohm or --z-unit field"
    )
