"""A pair of coils at height h and spacing r over a layered earth, which reflects R(k).

    hcp, horizontal coplanar:   Q = r^3 integral R(k) k^2 exp(-2 k h) J0(k r) dk
    vcp, vertical coplanar:     Q = r^2 integral R(k) k exp(-2 k h) J1(k r) dk
    coaxial:                    Q = (hcp - vcp) / 2

Q is the secondary field over the primary; for coaxial coils it is minus that, as contractors give it. So both its
parts are positive for every airborne pair. Displacement currents are left out.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from retromt import kernels
from retromt.arrays import Complexes
from retromt.earth import LayeredEarth
from retromt.errors import InputError, finite, positive, positive_list
from retromt.forward import as_rows, checked_layers, common_axes
from retromt.siemon.hankel import filter_for


def coil_response(
    earth: LayeredEarth, frequency: ArrayLike, height: float, spacing: float, *, geometry: str = "hcp"
) -> Complexes:
    """Q at each frequency (Hz), for coils `height` m above the ground and `spacing` m apart. Times 1e6 is ppm.

    `geometry` is "hcp", "vcp" or "coaxial". The coaxial Q has its sign turned, so that it is positive in the air.
    """
    return coil_responses(earth.rho, earth.thickness, frequency, height, spacing, geometry=geometry)


def coil_responses(
    rho: ArrayLike,
    thickness: ArrayLike,
    frequency: ArrayLike,
    height: ArrayLike,
    spacing: float,
    rule: str = "fine",
    *,
    geometry: str = "hcp",
) -> Complexes:
    """For a whole line at once: the shapes are those of `retromt.response`, and `height` has the leading axes."""
    q, _ = _responses(rho, thickness, frequency, height, spacing, rule, geometry, with_jacobian=False)
    return q


def coil_responses_and_jacobian(
    rho: ArrayLike,
    thickness: ArrayLike,
    frequency: ArrayLike,
    height: ArrayLike,
    spacing: float,
    rule: str = "fine",
    *,
    geometry: str = "hcp",
) -> tuple[Complexes, Complexes]:
    """The `coil_responses`, and d Q / d p of shape (..., frequency, 2 layer - 1).

    p is ln rho of every layer, then ln thickness of every layer but the last.
    """
    return _responses(rho, thickness, frequency, height, spacing, rule, geometry, with_jacobian=True)


def _responses(
    rho: ArrayLike,
    thickness: ArrayLike,
    frequency: ArrayLike,
    height: ArrayLike,
    spacing: float,
    rule: str,
    geometry: str,
    with_jacobian: bool,
) -> tuple[Complexes, Complexes]:
    rho, thickness = checked_layers(rho, thickness)
    frequency = positive_list("frequency", frequency)
    spacing = float(positive("spacing", spacing))
    height = finite("height", height)
    if np.count_nonzero(height < 0):
        raise InputError(f"height must not be negative, as {height.min():g} is")
    soundings = common_axes(
        rho=rho.shape[:-1],
        thickness=thickness.shape[:-1],
        frequency=frequency.shape[:-1],
        height=height.shape,
    )
    count = math.prod(soundings)
    frequencies = frequency.shape[-1]
    parameters = 2 * rho.shape[-1] - 1 if with_jacobian else 0
    q = np.empty((count, frequencies), np.complex128)
    jacobian = np.zeros((count, frequencies, parameters), np.complex128)
    rows = [as_rows(values, soundings) for values in (rho, thickness, frequency)]
    heights = as_rows(height[..., None], soundings)[:, 0]
    kernels.load("coils").many_soundings(*rows, heights, spacing, *filter_for(geometry, rule), q, jacobian)
    return q.reshape(*soundings, frequencies), jacobian.reshape(*soundings, frequencies, parameters)
