"""The response of a layered earth, and its derivatives."""

import math

import numpy as np
from numpy.typing import ArrayLike

from retromt import kernels
from retromt.arrays import Complexes, Floats
from retromt.errors import InputError, positive_list

__all__ = ["response", "response_and_jacobian"]


def response(rho: ArrayLike, thickness: ArrayLike, frequency: ArrayLike) -> Complexes:
    """Surface impedance in ohm, of shape (..., frequency).

    `rho` (..., layer) is in ohm m, `thickness` (..., layer - 1) in m and `frequency` (..., frequency) in Hz.
    The leading axes broadcast.
    """
    impedance = _of_one_earth(rho, thickness, frequency)
    if impedance is None:
        impedance, _ = _surface(rho, thickness, frequency, with_jacobian=False)
    return impedance


def response_and_jacobian(
    rho: ArrayLike, thickness: ArrayLike, frequency: ArrayLike
) -> tuple[Complexes, Complexes]:
    """The `response`, and d ln Z / d p of shape (..., frequency, 2 layer - 1).

    p is ln rho of every layer, then ln thickness of every layer but the last.
    """
    return _surface(rho, thickness, frequency, with_jacobian=True)


def checked_layers(rho: ArrayLike, thickness: ArrayLike) -> tuple[Floats, Floats]:
    """Both as positive arrays whose last axes belong together."""
    rho = positive_list("resistivity", rho)
    thickness = positive_list("thickness", thickness)
    if rho.shape[-1] != thickness.shape[-1] + 1:
        raise InputError(
            f"there must be one thickness fewer than resistivities, not {thickness.shape[-1]} "
            f"for {rho.shape[-1]}: the last layer is a half-space"
        )
    return rho, thickness


def common_axes(**leading: tuple[int, ...]) -> tuple[int, ...]:
    """The shape to which the leading axes of these arguments broadcast."""
    different = set(leading.values())
    if len(different) == 1:
        return different.pop()
    try:
        return np.broadcast_shapes(*different)
    except ValueError:
        shapes = ", ".join(f"{name} {shape}" for name, shape in leading.items())
        raise InputError(f"the leading axes do not broadcast: {shapes}") from None


def as_rows(values: Floats, earths: tuple[int, ...]) -> Floats:
    """One row for each earth, as the kernels take it."""
    length = values.shape[-1]
    if values.shape[:-1] != earths:
        values = np.broadcast_to(values, (*earths, length))
    return values.reshape(math.prod(earths), length)


def _of_one_earth(rho: ArrayLike, thickness: ArrayLike, frequency: ArrayLike) -> Complexes | None:
    """The short way, for three good lists. Anything else gives None, and takes the way that names a fault."""
    try:
        rho = np.asarray(rho, np.float64)
        thickness = np.asarray(thickness, np.float64)
        frequency = np.asarray(frequency, np.float64)
    except (TypeError, ValueError):
        return None
    if not rho.ndim == thickness.ndim == frequency.ndim == 1:
        return None
    impedance = np.empty(len(frequency), np.complex128)
    is_good = kernels.load("responses").one_earth(rho, thickness, frequency, impedance)
    return impedance if is_good else None


def _surface(
    rho: ArrayLike, thickness: ArrayLike, frequency: ArrayLike, with_jacobian: bool
) -> tuple[Complexes, Complexes]:
    rho, thickness = checked_layers(rho, thickness)
    frequency = positive_list("frequency", frequency)
    earths = common_axes(rho=rho.shape[:-1], thickness=thickness.shape[:-1], frequency=frequency.shape[:-1])
    count = math.prod(earths)
    frequencies = frequency.shape[-1]
    parameters = 2 * rho.shape[-1] - 1 if with_jacobian else 0
    impedance = np.empty((count, frequencies), np.complex128)
    jacobian = np.empty((count, frequencies, parameters), np.complex128)
    frequency_rows = frequency[None] if frequency.ndim == 1 else as_rows(frequency, earths)
    many_earths = kernels.load("responses").many_earths
    many_earths(as_rows(rho, earths), as_rows(thickness, earths), frequency_rows, impedance, jacobian)
    return impedance.reshape(*earths, frequencies), jacobian.reshape(*earths, frequencies, parameters)
