"""From triples of impedances to two-layer earths (eqs. 4 and 18-20)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from retromt import impedances
from retromt.arrays import Booleans, Complexes, Floats
from retromt.errors import InputError, positive
from retromt.forward import response
from retromt.rodemann import roots
from retromt.rodemann.triples import check_q, fits_q
from retromt.summaries import counted, summary
from retromt.tables import Table

Variant = Literal["programmed", "complex"]
Numbers = NDArray[Any]  # real as programmed, complex in the complex variant

_UNIFORM = 1e-6  # a half-space, if |D_21| and |D_31| are both below this: seven digits cannot tell
_SAME = 1e-9  # D_31 / D_21 this near 1: the upper two frequencies do not see the boundary
_LARGEST_RATIO = 1e3  # of |D_31 / D_21|, which two layers keep near Q or below
_THICKEST = 20.0  # 2 h / skin depth; the echo from a deeper boundary is below 2e-9
_BLOCK = 8192  # triples at a time, so that the temporaries stay in the processor's cache


@dataclass(frozen=True, slots=True, repr=False)
class Estimates:
    """One two-layer earth a triple. Fields are NaN where the closed form has no solution."""

    rho1: Numbers  # ohm m
    rho2: Numbers  # ohm m; equal to rho1 for a half-space
    h: Numbers  # m; NaN for a half-space
    departure: Floats  # Im V / |V|: 0 for two layers, at most 1 in size
    half_space: Booleans

    def __repr__(self) -> str:
        solved = int(np.isfinite(self.rho1).sum())
        return summary("Estimates", counted(self.h.size, "triple"), f"{solved:,} solved")

    def misfit(self, frequency: ArrayLike, impedance: ArrayLike) -> Floats:
        """Of each earth to its own three data. Complex values count by their moduli."""
        rho = np.abs(np.stack([self.rho1, self.rho2], axis=-1))
        h = np.where(self.half_space, 1.0, np.abs(self.h))  # any thickness suits a half-space
        solved = np.isfinite(h)
        any_rho = np.where(solved[..., None], rho, 1.0)
        any_h = np.where(solved, h, 1.0)
        model = response(any_rho, any_h[..., None], frequency)
        return np.where(solved, impedances.misfit(model, impedance), np.nan)

    def parameters(self) -> dict[str, Numbers]:
        """rho1, rho2 and h by name."""
        return {"rho1": self.rho1, "rho2": self.rho2, "h": self.h}

    def columns(self) -> dict[str, Floats]:
        """The parameters as real numbers. The complex variant adds rho1_imag, rho2_imag and h_imag."""
        columns = {name: values.real for name, values in self.parameters().items()}
        if np.iscomplexobj(self.h):
            for name, values in self.parameters().items():
                columns[f"{name}_imag"] = np.where(np.isnan(values), np.nan, values.imag)
        return columns

    def table(self) -> Table:
        """A row for each triple."""
        columns = {**self.columns(), "departure": self.departure}
        return Table.of_columns("Two-layer estimates (ohm m, m)", columns)


class _Input(NamedTuple):
    frequency: Floats  # (3, triple)
    impedance: Complexes  # (3, triple)
    shape: tuple[int, ...]  # of the answer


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
    given = _checked(frequency, impedance, q)
    blocks = []
    for start in range(0, max(given.frequency.shape[1], 1), _BLOCK):
        block = slice(start, start + _BLOCK)
        blocks.append(_invert(given.frequency[:, block], given.impedance[:, block], q, variant))
    return _joined(blocks, lambda arrays: np.concatenate(arrays).reshape(given.shape))


def point_cloud(
    frequency: ArrayLike,
    impedance: ArrayLike,
    q: int = 2,
    *,
    disturb: Callable[[Complexes], Complexes] | None = None,
) -> Estimates:
    """The paper's measure of uncertainty: nine estimates a triple, along a new last axis.

    R comes from eq. 4 with each frequency in turn as the common one, and sigma_1 from eq. 20 at each
    frequency. The first point is the estimate as programmed; for two layers all nine coincide.
    `disturb` may change the paper's F, for studies of rounding.
    """
    given = _checked(frequency, impedance, q)
    points = [
        _invert(given.frequency, given.impedance, q, "programmed", common, for_rho1, disturb)
        for common in range(3)
        for for_rho1 in range(3)
    ]
    return _joined(points, lambda arrays: np.stack(arrays, axis=-1).reshape(*given.shape, len(points)))


def _joined(parts: Sequence[Estimates], join: Callable[[list[Numbers]], Numbers]) -> Estimates:
    return Estimates(
        rho1=join([part.rho1 for part in parts]),
        rho2=join([part.rho2 for part in parts]),
        h=join([part.h for part in parts]),
        departure=join([part.departure for part in parts]),
        half_space=join([part.half_space for part in parts]),
    )


def _checked(frequency: ArrayLike, impedance: ArrayLike, q: int) -> _Input:
    frequency = positive("frequency", frequency)
    impedance = np.asarray(impedance, dtype=np.complex128)
    if frequency.shape[-1:] != (3,) or impedance.shape[-1:] != (3,):
        raise InputError("frequency and impedance must each have a last axis of length 3")
    check_q(q)
    wrong = ~fits_q(frequency, q)
    if wrong.any():
        listed = ", ".join(f"{value:g}" for value in frequency[wrong][0])
        raise InputError(f"the frequencies {listed} Hz are not in the ratio 1 : (1+f)^2 : (1+{q}f)^2, f > 0")
    positive("|impedance|", np.abs(impedance))
    frequency, impedance = np.broadcast_arrays(frequency, impedance)
    return _Input(frequency.reshape(-1, 3).T, impedance.reshape(-1, 3).T, frequency.shape[:-1])


@np.errstate(all="ignore")  # what has no solution becomes NaN, and is sorted out at the end
def _invert(
    frequency: Floats,
    impedance: Complexes,
    q: int,
    variant: Variant,
    common: int = 0,
    for_rho1: int = 0,
    disturb: Callable[[Complexes], Complexes] | None = None,
) -> Estimates:
    """`common` and `for_rho1` choose the frequencies of eq. 4 and of eq. 20; the symbols are the paper's."""
    programmed = variant == "programmed"
    f = np.sqrt(frequency[1] / frequency[0]) - 1
    q_ratio = 1 + np.array([[0], [1], [q]]) * f  # q_j / q_1
    omega_mu = impedances.omega_mu(frequency[0])
    w = impedance / q_ratio
    d21 = _contrast(w[1], w[0])
    d31 = _contrast(w[2], w[0])
    u = d31 / d21

    gamma = roots.exponent(roots.sums(d21, u, q)) / ((1 + 1j) * f)  # 2 h / skin depth, or V sqrt(2 mu omega)
    departure = gamma.imag / np.abs(gamma)
    if programmed:
        gamma = np.abs(gamma)
    big_f = np.exp(-(1 + 1j) * gamma * q_ratio)
    if disturb:
        big_f = disturb(big_f)

    r = _reflection(w, big_f, common)
    if programmed:
        r = np.copysign(np.abs(r), r.real)
    echo = r * big_f[for_rho1]
    rho1 = (w[for_rho1] * (1 - echo) / (1 + echo)) ** 2 / (1j * omega_mu)  # eq. 20
    uniform_rho = w[for_rho1] ** 2 / (1j * omega_mu)
    if programmed:
        rho1 = np.abs(rho1)
        uniform_rho = np.abs(uniform_rho)
    rho2 = rho1 * ((1 + r) / (1 - r)) ** 2  # eq. 19
    h = gamma * np.sqrt(rho1 / (2 * omega_mu))

    half_space = np.maximum(np.abs(d21), np.abs(d31)) < _UNIFORM
    sees_a_boundary = (np.abs(u - 1) > _SAME) & (np.abs(u) < _LARGEST_RATIO) & (np.abs(gamma) <= _THICKEST)
    is_an_earth = np.isfinite(rho2) & (rho2 != 0) & (h != 0)
    solved = ~half_space & sees_a_boundary & is_an_earth
    unsolved_rho = np.where(half_space, uniform_rho, np.nan)
    unsolved_departure = np.where(half_space, 0.0, np.nan)
    return Estimates(
        rho1=np.where(solved, rho1, unsolved_rho),
        rho2=np.where(solved, rho2, unsolved_rho),
        h=np.where(solved, h, np.nan),
        departure=np.where(solved, departure, unsolved_departure),
        half_space=half_space,
    )


def _contrast(a: Complexes, b: Complexes) -> Complexes:
    return (a - b) / (a + b)


def _reflection(w: Complexes, big_f: Complexes, common: int) -> Numbers:
    """R by eq. 4, in which frequency 1 is the one that both pairs have in common."""
    order = [(common + offset) % 3 for offset in range(3)]
    w1, w2, w3 = (w[index] for index in order)
    f1, f2, f3 = (big_f[index] for index in order)
    d21 = _contrast(w2, w1)
    d31 = _contrast(w3, w1)
    return np.asarray((f3 - f2) * d31 * d21 / (f3 * (f2 - f1) * d31 - f2 * (f3 - f1) * d21))
