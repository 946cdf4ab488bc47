"""Impedances from the cross-power matrices of an EDI spectra file."""

from collections.abc import Sequence

import numpy as np

from retromt.arrays import Complexes, Floats
from retromt.errors import InputError
from retromt.files.assembly import NO_IMPEDANCES


def impedance_from_spectra(
    stored: Floats, channels: Sequence[str], averages: Floats
) -> tuple[Complexes, Floats]:
    """Z = <E R*> <H R*>^-1 and its error, from rows of n^2 stored numbers.

    The lower triangle holds the real parts and the upper one the imaginary parts. The reference R is the
    last two channels if there are more than the local ones, and else H itself.
    """
    if not {"EX", "EY", "HX", "HY"} <= set(channels):
        raise InputError(NO_IMPEDANCES)
    n = len(channels)
    e, h = ([channels.index(name) for name in pair] for pair in (("EX", "EY"), ("HX", "HY")))
    r = [n - 2, n - 1] if n - 2 > max(*e, *h) else h
    matrix = stored.reshape(-1, n, n)
    lower = np.tril(matrix, -1) + 1j * np.tril(matrix.swapaxes(1, 2), -1)
    power = lower + _adjoint(lower) + matrix * np.eye(n)

    def cross(rows: list[int], columns: list[int]) -> Complexes:
        return np.asarray(power[:, rows][:, :, columns])

    (a, b), (c, d) = cross(h, r).transpose(1, 2, 0)
    inverse = (np.array([[d, -b], [-c, a]]) / (a * d - b * c)).transpose(2, 0, 1)
    z = cross(e, r) @ inverse
    residual = cross(e, e) - z @ cross(h, e) - cross(e, h) @ _adjoint(z) + z @ cross(h, h) @ _adjoint(z)
    signal = _adjoint(inverse) @ cross(r, r) @ inverse
    variance = np.einsum("fii,fjj->fij", residual, signal).real / averages[:, None, None]
    return z, np.sqrt(variance)


def _adjoint(matrices: Complexes) -> Complexes:
    return matrices.conj().swapaxes(1, 2)
