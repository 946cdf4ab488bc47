"""Where sites lie along a line."""

from collections.abc import Sequence

import numpy as np

from retromt.arrays import Floats
from retromt.errors import InputError
from retromt.sounding import Sounding
from retromt.summaries import named

_EARTH_RADIUS = 6.371e6  # m
_DUE_NORTH = 1e-6  # a line whose direction has less of east than this runs from its southern end
_FARTHEST = 1e9  # m: a coordinate beyond it is a mark for "unknown"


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
    latitude = np.radians([sounding.latitude or 0 for sounding in soundings])
    longitude = np.radians([sounding.longitude or 0 for sounding in soundings])
    from_first = (longitude - longitude[0] + np.pi) % (2 * np.pi) - np.pi  # across the date line too
    east = from_first * np.cos(latitude.mean())
    return along_best_line(_EARTH_RADIUS * np.column_stack([east, latitude]))


def along_best_line(east_and_north: Floats) -> Floats:
    """The same for points in a plane, in m."""
    points = np.where(np.abs(east_and_north) < _FARTHEST, east_and_north, 0.0)
    points = points - points.mean(axis=0)
    direction = np.linalg.svd(points, full_matrices=False).Vh[0]
    eastwards, northwards = direction
    sense = np.sign(eastwards if abs(eastwards) > _DUE_NORTH else northwards)
    distance = points @ direction * sense
    return distance - distance.min()
