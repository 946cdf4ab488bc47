"""The axes of data that are stored as the sensors lay."""

from typing import NamedTuple

import numpy as np

from retromt.arrays import Floats
from retromt.sounding import RIGHT_ANGLED

_SAME = 1.0  # degrees: two directions that are closer count as one


class Azimuths(NamedTuple):
    """In degrees clockwise from north; NaN where a file does not say."""

    ex: float
    ey: float
    hx: float
    hy: float


class Axes(NamedTuple):
    rotation: float  # the azimuth of x
    sensors: tuple[float, float, float, float] | None  # from that; None if they are right-angled


def axes_of(azimuths: Azimuths, notes: list[str], exact: bool = False) -> Axes:
    """Unless the azimuths are `exact`, a sensor that lies along its axis counts as pointing along it too.

    For most programs turn a reversed sensor back, and do not change its line in the file's head.
    """
    if _are_parallel(azimuths.hx, azimuths.hy) or _are_parallel(azimuths.ex, azimuths.ey):
        notes.append(
            "two sensors have parallel azimuths, which means that they are not given: right angles are taken"
        )
        azimuths = _without_parallels(azimuths)
    rotation = next((angle for angle in (azimuths.hx, azimuths.ex) if np.isfinite(angle)), 0.0)
    off = np.nan_to_num(np.array(azimuths) - rotation - RIGHT_ANGLED)
    off = _within(off, 360) if exact else _within(off, 180)
    if not exact and np.allclose(np.abs(off[:2]), 90, atol=_SAME, rtol=0):
        notes.append(
            "the electric sensors' azimuths cross the magnetic ones', as if x and y were swapped: those are taken"
        )
        off[:2] = 0
    if np.abs(off).max() <= (1e-9 if exact else _SAME):
        return Axes(rotation, None)
    ex, ey, hx, hy = (np.array(RIGHT_ANGLED) + off).tolist()
    return Axes(rotation, (ex, ey, hx, hy))


def _within(angles: Floats, period: float) -> Floats:
    """From above minus half of the period, to half of it."""
    return period / 2 - (period / 2 - angles) % period


def _are_parallel(one: float, other: float) -> bool:
    return bool(abs(_within(np.array(one - other), 180)) < _SAME)


def _without_parallels(azimuths: Azimuths) -> Azimuths:
    if _are_parallel(azimuths.ex, azimuths.ey):
        azimuths = azimuths._replace(ex=np.nan, ey=np.nan)
    if _are_parallel(azimuths.hx, azimuths.hy):
        azimuths = azimuths._replace(hy=np.nan)
    return azimuths
