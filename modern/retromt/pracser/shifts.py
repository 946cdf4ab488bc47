"""Static shift: a factor on the apparent resistivities of each site. An addition to the paper.

A shift adds a constant to a site's ln |Z|, so the best shifts for any section follow in closed form. They are taken
out of the residuals and of the Jacobian, and the solver never sees them.
"""

import numpy as np

from retromt.arrays import Floats
from retromt.pracser.profile import Profile


class Shifts:
    """Those of one profile, in ln |Z|. Their mean is held at 0, since a common shift only scales the section."""

    def __init__(self, profile: Profile) -> None:
        self._site = profile.site
        self._first_of_site = np.flatnonzero(np.diff(self._site, prepend=-1))
        self._weight = profile.column("error")[:, None] ** -2.0
        self._variance = 1 / np.add.reduceat(self._weight, self._first_of_site)

    def best(self, log_sizes: Floats) -> Floats:
        """(site, column): the shifts that explain the most of each column of (datum, column)."""
        alone = np.add.reduceat(self._weight * log_sizes, self._first_of_site) * self._variance
        share_of_the_sum = self._variance / self._variance.sum()  # the least certain site yields the most
        return np.asarray(alone - share_of_the_sum * alone.sum(axis=0))

    def removed_from(self, log_sizes: Floats) -> Floats:
        """What the `best` shifts leave."""
        return log_sizes - self.best(log_sizes)[self._site]
