"""Impedances from the cross-power matrices of an EDI spectra file."""

from collections.abc import Sequence

import numpy as np

from retromt.arrays import Complexes, Floats
from retromt.files.assembly import NoImpedancesError
from retromt.files.tensors import Tensor


def tensor_from_spectra(
    frequency: Floats, stored: Floats, channels: Sequence[str], averages: Floats
) -> Tensor:
    """Z = <E R*> <H R*>^-1 and its error, from a row of n^2 stored numbers for each frequency.

    E and H are the electric and magnetic channels. The reference R is the last two channels if there are more
    than the local ones, and else H itself. `averages` counts the estimates behind each matrix.
    """
    if not {"EX", "EY", "HX", "HY"} <= set(channels):
        raise NoImpedancesError
    e = [channels.index("EX"), channels.index("EY")]
    h = [channels.index("HX"), channels.index("HY")]
    last_two = [len(channels) - 2, len(channels) - 1]
    r = last_two if min(last_two) > max(*e, *h) else h
    power = _cross_powers(stored, len(channels))

    def cross(rows: list[int], columns: list[int]) -> Complexes:
        return np.asarray(power[:, rows][:, :, columns])

    inverse = _inverse(cross(h, r))
    z = cross(e, r) @ inverse
    residual = cross(e, e) - z @ cross(h, e) - cross(e, h) @ _adjoint(z) + z @ cross(h, h) @ _adjoint(z)
    inverse_signal = _adjoint(inverse) @ cross(r, r) @ inverse
    products_of_diagonals = np.einsum("fii,fjj->fij", residual, inverse_signal).real
    variance = products_of_diagonals / averages[:, None, None]
    return Tensor(frequency, z, np.sqrt(variance))


def _cross_powers(stored: Floats, size: int) -> Complexes:
    """Hermitian matrices. The lower triangle stores the real parts, and the upper one the imaginary parts."""
    matrices = stored.reshape(-1, size, size)
    real = np.tril(matrices, -1)
    imaginary = np.tril(matrices.swapaxes(1, 2), -1)
    lower = real + 1j * imaginary
    diagonal = matrices * np.eye(size)
    return lower + _adjoint(lower) + diagonal


def _inverse(matrices: Complexes) -> Complexes:
    """Of 2 x 2 matrices. Unlike numpy's, it lets a singular one spoil only its own frequency."""
    (a, b), (c, d) = matrices.transpose(1, 2, 0)
    adjugate = np.array([[d, -b], [-c, a]])
    determinant = a * d - b * c
    return (adjugate / determinant).transpose(2, 0, 1)


def _adjoint(matrices: Complexes) -> Complexes:
    return matrices.conj().swapaxes(1, 2)
