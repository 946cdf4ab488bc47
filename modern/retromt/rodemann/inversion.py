"""From triples of impedances to two-layer earths (eqs. 4 and 18-20)."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from retromt import impedances
from retromt.arrays import Booleans, Complexes, Floats
from retromt.errors import InputError, positive
from retromt.forward import response
from retromt.rodemann import roots
from retromt.rodemann.triples import check_q, fits_q

Variant = Literal["programmed", "complex"]
Numbers = NDArray[Any]  # real as programmed, complex in the complex variant

UNIFORM = 1e-6  # a half-space, if |D_21| and |D_31| are both below this: seven digits cannot tell
_SAME = 1e-9  # D_31 / D_21 this near 1: the upper two frequencies do not see the boundary
_LARGEST_RATIO = 1e3  # of |D_31 / D_21|, which two layers keep near Q or below
_THICKEST = 20.0  # 2 h / skin depth; the echo from a deeper boundary is below 2e-9
_BLOCK = 8192  # triples at a time, so that the temporaries stay in the processor's cache


@dataclass(frozen=True, slots=True)
class Estimates:
    """One two-layer earth a triple. Fields are NaN where the closed form has no solution."""

    rho1: Numbers  # ohm m
    rho2: Numbers  # ohm m; equal to rho1 for a half-space
    h: Numbers  # m; NaN for a half-space
    departure: Floats  # Im V / |V|: 0 for two layers, at most 1 in size
    half_space: Booleans

    def misfit(self, frequency: ArrayLike, impedance: ArrayLike) -> Floats:
        """Of each earth to its own three data. Complex values count by their moduli."""
        rho = np.abs(np.stack([self.rho1, self.rho2], axis=-1))
        h = np.where(self.half_space, 1.0, np.abs(self.h))[..., None]
        solved = np.isfinite(h[..., 0])
        model = response(np.where(solved[..., None], rho, 1.0), np.nan_to_num(h, nan=1.0), frequency)
        return np.where(solved, impedances.misfit(model, impedance), np.nan)


def invert_triples(
    frequency: ArrayLike, impedance: ArrayLike, q: int = 2, variant: Variant = "programmed"
) -> Estimates:
    """Invert each triple of `frequency` (Hz, rising) and `impedance` (ohm); both are (..., 3) and broadcast.

    The frequencies must be in the ratio 1 : (1 + f)^2 : (1 + q f)^2 with f > 0 and q in 2, 3, 4.
    "programmed" takes the moduli of V, R and sigma_1, as the program behind the paper's tables did.
    "complex" keeps the imaginary parts, which vanish for two layers.
    """
    if variant not in ("programmed", "complex"):
        raise InputError(f"variant must be 'programmed' or 'complex', not {variant!r}")
    shape, frequency, impedance = _columns(frequency, impedance, q)
    blocks = [
        _invert(frequency[:, k : k + _BLOCK], impedance[:, k : k + _BLOCK], q, variant)
        for k in range(0, max(frequency.shape[1], 1), _BLOCK)
    ]
    return Estimates(*(np.concatenate(field).reshape(shape) for field in zip(*blocks, strict=True)))


def point_cloud(frequency: ArrayLike, impedance: ArrayLike, q: int = 2) -> Estimates:
    """The paper's measure of uncertainty: nine estimates a triple, along a new last axis.

    R comes from eq. 4 with each frequency in turn as the common one, and sigma_1 from eq. 20 at each
    frequency. The first point is the estimate as programmed; for two layers all nine coincide.
    """
    shape, frequency, impedance = _columns(frequency, impedance, q)
    points = [_invert(frequency, impedance, q, "programmed", i, j) for i in range(3) for j in range(3)]
    return Estimates(*(np.stack(field, axis=-1).reshape(*shape, 9) for field in zip(*points, strict=True)))


def _columns(frequency: ArrayLike, impedance: ArrayLike, q: int) -> tuple[tuple[int, ...], Floats, Complexes]:
    """The shape of the answer, and the checked input as (3, triple)."""
    frequency, impedance = positive("frequency", frequency), np.asarray(impedance, dtype=np.complex128)
    if frequency.shape[-1:] != (3,) or impedance.shape[-1:] != (3,):
        raise InputError("frequency and impedance must each have a last axis of length 3")
    check_q(q)
    wrong = ~fits_q(frequency, q)
    if wrong.any():
        listed = ", ".join(f"{value:g}" for value in frequency[wrong][0])
        raise InputError(f"the frequencies {listed} Hz are not in the ratio 1 : (1+f)^2 : (1+{q}f)^2, f > 0")
    positive("|impedance|", np.abs(impedance))
    frequency, impedance = np.broadcast_arrays(frequency, impedance)
    return frequency.shape[:-1], frequency.reshape(-1, 3).T, impedance.reshape(-1, 3).T


@np.errstate(all="ignore")  # what has no solution becomes NaN, and is sorted out at the end
def _invert(
    frequency: Floats, impedance: Complexes, q: int, variant: Variant, common: int = 0, j: int = 0
) -> tuple[Numbers, Numbers, Numbers, Floats, Booleans]:
    f = np.sqrt(frequency[1] / frequency[0]) - 1
    q_ratio = 1 + np.array([[0], [1], [q]]) * f  # q_j / q_1
    omega_mu = impedances.omega_mu(frequency[0])
    w = impedance / q_ratio
    d21, d31 = _contrast(w[1], w[0]), _contrast(w[2], w[0])
    u = d31 / d21

    gamma = roots.exponent(roots.sums(d21, u, q)) / ((1 + 1j) * f)  # 2 h / skin depth, or V sqrt(2 mu omega)
    departure = gamma.imag / np.abs(gamma)
    programmed = variant == "programmed"
    if programmed:
        gamma = np.abs(gamma)
    big_f = np.exp(-(1 + 1j) * gamma * q_ratio)

    r = _reflection(w, big_f, common)
    if programmed:
        r = np.copysign(np.abs(r), r.real)
    rho1 = (w[j] * (1 - r * big_f[j]) / (1 + r * big_f[j])) ** 2 / (1j * omega_mu)  # eq. 20
    uniform_rho = w[j] ** 2 / (1j * omega_mu)
    if programmed:
        rho1, uniform_rho = np.abs(rho1), np.abs(uniform_rho)
    rho2 = rho1 * ((1 + r) / (1 - r)) ** 2  # eq. 19
    h = gamma * np.sqrt(rho1 / (2 * omega_mu))

    half_space = np.maximum(np.abs(d21), np.abs(d31)) < UNIFORM
    solved = ~half_space & (np.abs(u - 1) > _SAME) & (np.abs(u) < _LARGEST_RATIO)
    solved &= (np.abs(gamma) <= _THICKEST) & np.isfinite(rho2) & (rho2 != 0) & (h != 0)
    otherwise = np.where(half_space, uniform_rho, np.nan)
    return (
        np.where(solved, rho1, otherwise),
        np.where(solved, rho2, otherwise),
        np.where(solved, h, np.nan),
        np.where(solved, departure, np.where(half_space, 0.0, np.nan)),
        half_space,
    )


def _contrast(a: Complexes, b: Complexes) -> Complexes:
    return (a - b) / (a + b)


def _reflection(w: Complexes, big_f: Complexes, common: int) -> Numbers:
    """R by eq. 4, in which frequency 1 is the one that both pairs have in common."""
    one, two, three = common, (common + 1) % 3, (common + 2) % 3
    d21, d31 = _contrast(w[two], w[one]), _contrast(w[three], w[one])
    f1, f2, f3 = big_f[one], big_f[two], big_f[three]
    return np.asarray((f3 - f2) * d31 * d21 / (f3 * (f2 - f1) * d31 - f2 * (f3 - f1) * d21))
