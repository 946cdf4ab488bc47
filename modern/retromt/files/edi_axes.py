"""The axes in which an EDI file's data stand."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from retromt.files.edi_blocks import Block, Section
from retromt.files.numerals import degrees_or_nan, number_or_nan
from retromt.files.sensors import Azimuths, axes_of

_NOTABLE = 1.0  # degrees


class DataAxes(NamedTuple):
    rotation: ArrayLike  # degrees, for all frequencies or for each
    sensors: tuple[float, float, float, float] | None = None


def data_axes(section: Section, data: Block, usual_angles: str, count: int, notes: list[str]) -> DataAxes:
    """A block's ROT= gives an angle, NORTH, NONE for the sensors' own axes, or the name of a block of angles."""
    stated = data.option("ROT").upper()
    if stated == "NORTH":
        return DataAxes(0.0)
    angles_name = next((name for name in (stated, usual_angles, "ZROT") if section.has(name)), None)
    if angles_name:
        angles = section.column(angles_name, count)
        if np.nan_to_num(angles).any() or stated != "NONE":
            if not np.nan_to_num(angles).any():
                _note_turned_sensors(section, angles_name, notes)
            return DataAxes(angles)
    if np.isfinite(degrees_or_nan(stated)):
        return DataAxes(degrees_or_nan(stated))
    if stated not in ("", "NONE"):
        notes.append(f"ROT={stated[:20]} names no block of the file: the sensors' axes are taken")
    return DataAxes(*axes_of(azimuths_of(section), notes))


def note_on_north(section: Section) -> list[str]:
    """Writers differ on whether their angles allow for the declination, so it is not applied."""
    head = section.first("HEAD")
    declination = degrees_or_nan(head.option("DECLINATION"))
    if "MAGNETIC" in head.option("COORDINATE_SYSTEM").upper() and abs(declination) > _NOTABLE:
        return [
            f"the angles count from magnetic north; the declination of {declination:g} degrees is not added"
        ]
    return []


def azimuths_of(section: Section) -> Azimuths:
    return Azimuths(*(_azimuth(_sensor(section, channel)) for channel in ("EX", "EY", "HX", "HY")))


def _note_turned_sensors(section: Section, angles_name: str, notes: list[str]) -> None:
    azimuth = _azimuth(_sensor(section, "HX"))
    if abs((azimuth + 180) % 360 - 180) > _NOTABLE:
        notes.append(
            f"Hx lay at {azimuth:g} degrees; >{angles_name} says 0, so the data are taken as turned to north"
        )


def _sensor(section: Section, channel: str) -> Block:
    """That which the section names, or else the first of its type."""
    sensors = section.every("HMEAS", "EMEAS")
    of_type = [sensor for sensor in sensors if sensor.option("CHTYPE").upper() == channel]
    wanted = number_or_nan(section.first("=MTSECT", "=EMAPSECT").option(channel))
    named = [sensor for sensor in of_type if number_or_nan(sensor.option("ID")) == wanted]
    return next(iter(named + of_type), Block("", ""))


def _azimuth(sensor: Block) -> float:
    """A dipole runs from X, Y to X2, Y2, where X is north."""
    north, east = (
        number_or_nan(sensor.option(f"{axis}2")) - number_or_nan(sensor.option(axis)) for axis in "XY"
    )
    if sensor.name == "EMEAS" and np.hypot(north, east) > 0:
        return float(np.degrees(np.arctan2(east, north)))
    return degrees_or_nan(sensor.option("AZM"))
