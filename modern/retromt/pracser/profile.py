"""Soundings along a line."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from retromt.arrays import Floats, Integers
from retromt.curve import Curve
from retromt.errors import InputError
from retromt.files import chosen_sites, read_all
from retromt.inputs import sounding_files
from retromt.positions import Gap, along_line, gaps_between, no_line_warning
from retromt.selection import unit_hint
from retromt.sounding import Sounding
from retromt.strike import Strike, estimate_strike
from retromt.summaries import counted, named, span, summary

_BINS_PER_DECADE = 6
_COMPONENTS = {"te": "xy", "tm": "yx", "effective": None}  # None also takes a file's only component

_Path = str | os.PathLike[str]


@dataclass(frozen=True, slots=True, repr=False)
class Profile:
    position: Floats  # m
    curves: Sequence[Curve]  # they need not share frequencies
    notes: Sequence[str] = ()  # from reading its sites
    warnings: Sequence[str] = ()
    strike: Strike | None = None  # where its sites' phase tensors show one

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

    @property
    def gaps(self) -> list[Gap]:
        """Where each stretch without sites starts and ends, in m."""
        return gaps_between(self.position)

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


def checked_profile(data: object) -> Profile:
    if not isinstance(data, Profile):
        raise InputError(f"the data must be a Profile, as `read_profile` gives, not {type(data).__name__}")
    return data


def read_profile(
    source: _Path | Sequence[_Path | Sounding],
    mode: str = "effective",
    *,
    site: str | Sequence[str] | None = None,
    decimal: str | None = None,
    z_unit: str | None = None,
    columns: str | Sequence[str] | None = None,
    variance: str | None = None,
    **curve_options: Any,
) -> Profile:
    """From one file of several sites, or from a folder, files or Soundings that have coordinates.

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
    read = partial(
        read_all,
        decimal=decimal,
        z_unit=z_unit,
        columns=columns,
        variance=variance,
        among_others=len(items) > 1,
    )
    soundings = [one for item in items for one in ([item] if isinstance(item, Sounding) else read(item))]
    if site:
        soundings = chosen_sites(soundings, site)
    if len(soundings) < 2:
        raise InputError(
            "a profile needs several sites: give several files, or a table with a column site_km"
        )
    if len(items) == 1 and all(sounding.position is not None for sounding in soundings):
        position = np.array([sounding.position for sounding in soundings])
    else:
        position = along_line(soundings)
    curve_of, left_out = _curves(soundings, _COMPONENTS[mode], curve_options)
    order = [index for index in np.argsort(position, kind="stable").tolist() if index in curve_of]
    soundings = [soundings[index] for index in order]
    curves = [curve_of[index] for index in order]
    notes = _of_all([(sounding.site, sounding.notes) for sounding in soundings])
    of_reading = _of_all([(sounding.site, sounding.warnings) for sounding in soundings])
    warnings = of_reading + _of_all([(curve.site, unit_hint(curve.rho_a)) for curve in curves])
    warnings += left_out + no_line_warning(soundings)
    strike = estimate_strike(soundings, [curve.frequency for curve in curves])
    return Profile(position[order], curves, notes, warnings, strike)


def _of_all(by_site: Sequence[tuple[str, Sequence[str]]]) -> list[str]:
    """Each remark once, with its sites unless it is made of all."""
    sites_of: dict[str, list[str]] = {}
    for site, remarks in by_site:
        for remark in remarks:
            sites_of.setdefault(remark, []).append(site)
    return [
        remark if len(sites) == len(by_site) else f"{named(sites)}: {remark}"
        for remark, sites in sites_of.items()
    ]


def _curves(
    soundings: Sequence[Sounding], component: str | None, options: dict[str, Any]
) -> tuple[dict[int, Curve], list[str]]:
    """By the sounding's index, and a warning for each that has none. Too few are refused, for the first such cause."""
    curves = {}
    causes = []
    for index, sounding in enumerate(soundings):
        try:
            curves[index] = sounding.curve(component, **options)
        except InputError as error:
            causes.append(f"{sounding.site}: {error}")
    if len(curves) < 2:
        raise InputError(causes[0])
    return curves, [f"left out: {cause}" for cause in causes]
