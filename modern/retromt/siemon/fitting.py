"""The half-space, at some distance below the coils, that gives a measured amplitude and phase (eqs. 4 and 5).

The unknowns are theta = spacing / skin depth and d = distance / spacing.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from retromt import kernels
from retromt.arrays import Complexes, Floats, Integers
from retromt.errors import positive
from retromt.impedances import omega_mu, skin_depth
from retromt.siemon.half_spaces import BLOCK, Gap, HalfSpaces
from retromt.siemon.hankel import filter_named


def fit_half_spaces(
    frequency: ArrayLike,
    q: ArrayLike,
    height: ArrayLike,
    spacing: ArrayLike,
    *,
    rule: str | None = None,
    tolerance: float = 1e-10,
    progress: Callable[[int], None] | None = None,
) -> HalfSpaces:
    """All arguments broadcast. `q` is a fraction of the primary field; NaN in it or in `height` marks a gap.

    Below a height of one spacing there may be two solutions; the one whose top is nearest the ground is kept.
    `progress` gets the number of data just done.
    """
    frequency, q, height, spacing = np.broadcast_arrays(
        positive("frequency", frequency),
        np.asarray(q, dtype=np.complex128),
        np.asarray(height, dtype=np.float64),
        positive("spacing", spacing),
    )
    positive("height", height[~np.isnan(height)])
    data = q.ravel()
    own_d = (height / spacing).ravel()
    airborne = own_d >= 1
    reason = _gaps(data, own_d)
    theta = np.full(len(data), np.nan)
    d = np.full(len(data), np.nan)
    air_filter = filter_named(rule or "medium")
    ground_filter = filter_named(rule or "fine")
    compiled = kernels.load("half_spaces")
    for start in range(0, len(data), BLOCK):
        usable = start + np.flatnonzero(reason[start : start + BLOCK] == Gap.NONE)
        air = usable[airborne[usable]]
        ground = usable[~airborne[usable]]
        theta[air], d[air] = compiled.in_the_air(data[air], own_d[air], *air_filter, tolerance)
        theta[ground], d[ground] = compiled.on_the_ground(
            data[ground], own_d[ground], *ground_filter, tolerance
        )
        if progress:
            progress(min(BLOCK, len(data) - start))
    reason[(reason == Gap.NONE) & np.isnan(theta)] = Gap.NO_FIT
    rho = omega_mu(frequency) / 2 * (spacing / theta.reshape(q.shape)) ** 2
    top = d.reshape(q.shape) * spacing - height
    depth = top + skin_depth(rho, frequency) / 2
    return HalfSpaces(np.asarray(rho), np.asarray(top), np.asarray(depth), reason.reshape(q.shape))


def _gaps(q: Complexes, own_d: Floats) -> Integers:
    missing = ~np.isfinite(q * own_d) | (q == 0)
    negative = (own_d >= 1) & ((q.real <= 0) | (q.imag <= 0))
    return np.select([missing, negative], [int(Gap.NO_DATUM), int(Gap.NEGATIVE)], int(Gap.NONE))
