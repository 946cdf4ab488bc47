"""Where sites lie along a line."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from retromt.arrays import Booleans, Floats
from retromt.errors import InputError
from retromt.sounding import Sounding
from retromt.summaries import named

__all__ = ["along_line", "no_line_warning"]

_EARTH_RADIUS = 6.371e6  # m
_DUE_NORTH = 1e-6  # a line whose direction has less of east than this runs from its southern end
_FARTHEST = 1e9  # m: a coordinate beyond it is a mark for "unknown"
_GAP_IN_SPACINGS = 3  # a gap is wider than so many of the usual spacing,
_LEAST_GAP = 0.05  # and than this share of the line
_WIDEST_LINE = 0.25  # of its length


class Gap(NamedTuple):
    """A stretch of the line without sites, between two positions in m."""

    start: float
    end: float


def along_line(soundings: Sequence[Sounding]) -> Floats:
    """Each site's distance in m along the best-fitting line, from its western end (or its southern one).

    Where their coordinates are missing or all alike, the sites' own `position`s are taken.
    """
    places = {(sounding.latitude, sounding.longitude) for sounding in soundings}
    unplaced = [sounding.site for sounding in soundings if sounding.latitude is None]
    if (unplaced or len(places) == 1) and all(sounding.position is not None for sounding in soundings):
        return np.array([sounding.position for sounding in soundings])
    if unplaced:
        raise InputError(f"{named(unplaced)}: no position in the file; use a table with a column site_km")
    return along_best_line(_east_and_north(soundings))


def along_best_line(east_and_north: Floats) -> Floats:
    """The same for points in a plane, in m."""
    points = _known(east_and_north)
    points = points - points.mean(axis=0)
    direction = np.linalg.svd(points, full_matrices=False).Vh[0]
    eastwards, northwards = direction
    sense = np.sign(eastwards if abs(eastwards) > _DUE_NORTH else northwards)
    distance = points @ direction * sense
    return distance - distance.min()


def no_line_warning(soundings: Sequence[Sounding]) -> list[str]:
    """A warning, if the sites' coordinates cover an area."""
    places = [sounding.place for sounding in soundings]
    has_coordinates = all(sounding.latitude is not None for sounding in soundings)
    points = _east_and_north(soundings) if has_coordinates else np.zeros((len(soundings), 2))
    if None not in places and not np.ptp(points, axis=0).any():
        points = _known(np.array(places))
    points -= points[0]  # exactly 0 where all are alike
    axes = np.linalg.svd(points - points.mean(axis=0), full_matrices=False).Vh
    length, width = np.ptp(points @ axes.T, axis=0) / 1e3
    if width <= _WIDEST_LINE * length:
        return []
    finding = f"the sites are no line: they cover {length:.3g} by {width:.3g} km"
    return [f"{finding}, so neighbours in the section may lie far apart. Choose a line with --site"]


def gaps_between(position: Floats) -> list[Gap]:
    """Where neighbours are more than three times as far apart as usual, and more than a twentieth of the line."""
    places = np.unique(position)
    usual = np.quantile(np.diff(places), 0.5, method="lower")
    widest = max(_GAP_IN_SPACINGS * usual, _LEAST_GAP * np.ptp(places))
    return [Gap(start, end) for start, end in pairwise(places.tolist()) if end - start > widest]


def in_gaps(position: Floats, gaps: Sequence[Gap]) -> Booleans:
    """A gap's ends are not in it."""
    inside = np.zeros(position.shape, dtype=bool)
    for start, end in gaps:
        inside |= (start < position) & (position < end)
    return inside


def _known(east_and_north: Floats) -> Floats:
    return np.where(np.abs(east_and_north) < _FARTHEST, east_and_north, 0.0)


def _east_and_north(soundings: Sequence[Sounding]) -> Floats:
    """(site, 2), in m."""
    latitude = np.radians([sounding.latitude or 0 for sounding in soundings])
    longitude = np.radians([sounding.longitude or 0 for sounding in soundings])
    from_first = (longitude - longitude[0] + np.pi) % (2 * np.pi) - np.pi  # across the date line too
    east = from_first * np.cos(latitude.mean())
    return _EARTH_RADIUS * np.column_stack([east, latitude])
