"""Horizontal coplanar coils over a layered earth: Q = r^3 integral R(k) k^2 exp(-2 k h) J0(k r) dk.

Q is the secondary field over the primary; both its parts are positive for an airborne system.
Displacement currents are left out.
"""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Complexes, Floats
from retromt.earth import LayeredEarth
from retromt.errors import InputError, finite, positive
from retromt.forward import checked_layers
from retromt.impedances import omega_mu

_DAMPED = 40.0  # a term damped by exp(-40) on its way through the air is left out


@cache
def filter_named(name: str) -> tuple[Floats, Floats]:
    """Nodes b, and weights times b^2. `fine` is Key's (2012) 201 points; `medium` Guptasarma and Singh's
    (1997) 61, and `short` their last 43, which the ports use."""
    import libdlf

    if name not in ("fine", "medium", "short"):
        raise InputError(f"the filter must be fine, medium or short, not {name!r}")
    nodes, weights = (libdlf.hankel.key_201_2012 if name == "fine" else libdlf.hankel.gupt_61_1997)()[:2]
    if name == "short":  # its nodes as the ports compute them; the table has fewer digits
        nodes, weights = 10 ** (-5.0825 + 0.116638303864 * np.arange(18, 61)), weights[-43:]
    return nodes, weights * nodes**2


def coil_response(earth: LayeredEarth, frequency: ArrayLike, height: float, spacing: float) -> Complexes:
    """Q at each frequency (Hz), for coils `height` m above the ground and `spacing` m apart. Times 1e6 is ppm."""
    return coil_responses(earth.rho, earth.thickness, frequency, height, spacing)


def coil_responses(
    rho: ArrayLike,
    thickness: ArrayLike,
    frequency: ArrayLike,
    height: ArrayLike,
    spacing: float,
    rule: str = "fine",
) -> Complexes:
    """For a whole line at once: the shapes are those of `retromt.response`, and `height` has the leading axes."""
    rho, thickness = checked_layers(rho, thickness)
    height, spacing = finite("height", height), float(positive("spacing", spacing))
    if (height < 0).any():
        raise InputError(f"height must not be negative, as {height.min():g} is")
    nodes, weights = filter_named(rule)
    nodes, weights = (part[2 * nodes * height.min() < _DAMPED * spacing] for part in (nodes, weights))
    k2, kappa = (
        (nodes / spacing) ** 2,
        omega_mu(positive("frequency", np.atleast_1d(frequency)))[..., None] / rho[..., None, :],
    )
    below, echo = quadrant_root(k2, kappa[..., -1:]), np.zeros((), dtype=np.complex128)
    for j in range(
        rho.shape[-1] - 2, -1, -1
    ):  # this form does not cancel, as the textbook's (B - k)/(B + k) does
        above = quadrant_root(k2, kappa[..., j : j + 1])
        step = 1j * (kappa[..., j + 1 : j + 2] - kappa[..., j : j + 1]) / (above + below) ** 2
        echo, below = (
            (step + echo) / (1 + step * echo) * np.exp(-2 * thickness[..., j, None, None] * above),
            above,
        )
    step = 1j * kappa[..., :1] / (nodes / spacing + below) ** 2
    return np.sum(
        (step + echo)
        / (1 + step * echo)
        * (weights * np.exp(-2 * nodes * height[..., None, None] / spacing)),
        axis=-1,
    )


def quadrant_root(real: Floats, imaginary: Floats) -> Complexes:
    """Of a number in the first quadrant; two real roots are quicker than a complex one."""
    x = np.sqrt((np.sqrt(real * real + imaginary * imaginary) + real) / 2)
    root = np.empty(x.shape, dtype=np.complex128)
    root.real, root.imag = x, imaginary / (2 * x)
    return root
