"""Soundings along a line."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from retromt.arrays import Floats, Integers
from retromt.curve import Curve
from retromt.errors import InputError
from retromt.files import read, read_profile_table
from retromt.inputs import sounding_files
from retromt.sounding import Sounding
from retromt.summaries import counted, span, summary

_EARTH_RADIUS = 6.371e6  # m
_BINS_PER_DECADE = 6
_MOST_NAMED = 5  # sites in a message
_DUE_NORTH = 1e-6  # a line whose direction has less of east than this runs from its southern end
_COMPONENTS = {"te": "xy", "tm": "yx", "effective": None}  # None also takes a file's only component

_Path = str | os.PathLike[str]


@dataclass(frozen=True, slots=True, repr=False)
class Profile:
    position: Floats  # m
    curves: Sequence[Curve]  # they need not share frequencies

    def __post_init__(self) -> None:
        if len(self.position) != len(self.curves) or len(np.unique(self.position)) < 2:
            raise InputError("a profile needs sites at two or more different positions")

    def __repr__(self) -> str:
        return summary(
            "Profile", counted(len(self.curves), "site"), span(np.divide(self.position, 1e3), "km")
        )

    @property
    def site(self) -> Integers:
        """For the data of all sites in a row, the index of each one's site."""
        return np.repeat(np.arange(len(self.curves)), [len(curve) for curve in self.curves])

    def column(self, name: str) -> NDArray[Any]:
        """An attribute of the curves, for the data of all sites in a row."""
        return np.concatenate([getattr(curve, name) for curve in self.curves])

    def mean_curve(self) -> Curve:
        """The geometric mean in bins of a sixth of a decade."""
        log_frequency = np.log(self.column("frequency"))
        bins = np.round(log_frequency * _BINS_PER_DECADE / np.log(10))
        _, group, counts = np.unique(bins, return_inverse=True, return_counts=True)

        def mean(values: Floats) -> Floats:
            return np.bincount(group, values) / counts

        log_size = mean(np.log(np.abs(self.column("impedance"))))
        phase = np.radians(mean(self.column("phase")))
        return Curve(np.exp(mean(log_frequency)), np.exp(log_size + 1j * phase))


def read_profile(
    source: _Path | Sequence[_Path | Sounding],
    mode: str = "effective",
    *,
    decimal: str | None = None,
    z_unit: str | None = None,
    **curve_options: Any,
) -> Profile:
    """From one table with a column site_km, or from a folder, files or Soundings that have coordinates.

    `mode` is te (xy), tm (yx) or effective. The options are those of `read` and of `Sounding.curve`.
    """
    if mode not in _COMPONENTS:
        raise InputError(f"mode must be one of {', '.join(_COMPONENTS)}, not {mode!r}")
    items: list[_Path | Sounding] = []
    for item in [source] if isinstance(source, str | os.PathLike) else source:
        if not isinstance(item, str | os.PathLike | Sounding):
            raise InputError(f"a profile is read from files or Soundings, not from a {type(item).__name__}")
        items += [item] if isinstance(item, Sounding) else sounding_files(item)
    if not items:
        raise InputError("a profile needs sites at two or more different positions")
    if len(items) == 1 and not isinstance(items[0], Sounding):
        by_position = read_profile_table(items[0], decimal=decimal, z_unit=z_unit)
        position = np.array(list(by_position))
        soundings = list(by_position.values())
    else:
        soundings = [
            item if isinstance(item, Sounding) else read(item, decimal=decimal, z_unit=z_unit)
            for item in items
        ]
        position = along_line(soundings)
    order = np.argsort(position, kind="stable")
    curves = [_curve_of(soundings[index], _COMPONENTS[mode], curve_options) for index in order]
    return Profile(position[order], curves)


def along_line(soundings: Sequence[Sounding]) -> Floats:
    """Each site's distance in m along the best-fitting line, from its western end (or its southern one)."""
    unplaced = [sounding.site for sounding in soundings if sounding.latitude is None]
    if unplaced:
        names = ", ".join(unplaced[:_MOST_NAMED])
        raise InputError(f"{names}: no position in the file; use a table with a column site_km")
    latitude = np.radians([sounding.latitude or 0 for sounding in soundings])
    longitude = np.radians([sounding.longitude or 0 for sounding in soundings])
    from_first = (longitude - longitude[0] + np.pi) % (2 * np.pi) - np.pi  # across the date line too
    east = from_first * np.cos(latitude.mean())
    points = _EARTH_RADIUS * np.column_stack([east - east.mean(), latitude - latitude.mean()])
    direction = np.linalg.svd(points, full_matrices=False).Vh[0]
    eastwards, northwards = direction
    sense = np.sign(eastwards if abs(eastwards) > _DUE_NORTH else northwards)
    distance = points @ direction * sense
    return distance - distance.min()


def _curve_of(sounding: Sounding, component: str | None, options: dict[str, Any]) -> Curve:
    try:
        return sounding.curve(component, **options)
    except InputError as error:
        raise InputError(f"{sounding.site}: {error}") from None
