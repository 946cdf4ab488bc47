"""The columns of a section of coil soundings: one for each, and a blank one in each gap."""

from typing import NamedTuple

import numpy as np

from retromt.arrays import Floats, Integers
from retromt.stretches import begins_a_stretch, usual_step

_MOST_COLUMNS = 1500  # more soundings than pixels are thinned
_BLANK = -1


class Columns(NamedTuple):
    edges: Floats  # one more than there are columns
    sounding: Integers  # that each shows, or _BLANK

    @classmethod
    def along(cls, distance: Floats) -> "Columns":
        order = np.argsort(distance, kind="stable")
        rising = distance[order]
        margin = usual_step(rising) / 2
        thinning = -(-len(distance) // _MOST_COLUMNS)
        edges: list[float] = []
        soundings: list[int] = []
        for stretch in np.split(order, np.flatnonzero(begins_a_stretch(rising))[1:]):
            shown = stretch[::thinning]
            between = (distance[shown[:-1]] + distance[shown[1:]]) / 2
            edges += [distance[stretch[0]] - margin, *between, distance[stretch[-1]] + margin]
            soundings += [*shown, _BLANK]
        return cls(np.array(edges), np.array(soundings[:-1]))

    def of(self, values: Floats) -> Floats:
        """From a value or a row for each sounding to one for each column, with NaN in the gaps."""
        taken = values[self.sounding].astype(np.float64)
        taken[self.sounding == _BLANK] = np.nan
        return taken
