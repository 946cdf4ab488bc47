"""The two tasks of the program `rodemann`, and their outputs."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from retromt import rodemann
from retromt.arrays import Complexes, Floats
from retromt.bostick import bostick_depth, bostick_resistivity, exact_slope
from retromt.forward import response
from retromt.impedances import apparent_resistivity, from_rho_phase, phase
from retromt_bridge.ports import Job, Outputs, Shake

_INVERSION_LINES = range(100, 1000)
_SCALES = {"DEP": 1.0}
_DONE, _HALF_SPACE, _NO_SOLUTION = 0, 1, 2  # INFO


@dataclass(frozen=True, slots=True)
class Example:
    """What heads each of the paper's tables."""

    rho: tuple[float, ...]  # ohm m
    thickness: tuple[float, ...]  # m
    band: tuple[float, float]  # Hz
    rows: int
    noise_percent: float = 0.0
    seed: int = 1984

    def frequency(self) -> Floats:
        return np.linspace(self.band[0] ** 0.5, self.band[1] ** 0.5, self.rows) ** 2


def triples_job(frequency: Floats, impedance: Complexes, q: int) -> Job:
    """Task 1: invert triples (triple, 3). A port gets two frequencies and three pairs of rho_a and phase."""

    def python(data: Floats, shake: Shake) -> Outputs:
        frequency = rodemann.triple_frequencies(data[:, 0], shake(np.sqrt(data[:, 1] / data[:, 0])) - 1, q)
        return _inverted(frequency, shake(from_rho_phase(frequency, data[:, 2::2], data[:, 3::2])), q)

    pairs = np.stack([apparent_resistivity(frequency, impedance), phase(impedance)], axis=-1)
    data = np.column_stack([frequency[:, :2], pairs.reshape(-1, 6)])
    return Job("rodemann", (1, q, len(data)), data, python, scales=_SCALES, timed_lines=_INVERSION_LINES)


def table_job(example: Example) -> Job:
    """Task 2: one of the paper's tables, forward response and noise included."""
    layers = len(example.rho)

    def python(data: Floats, shake: Shake) -> Outputs:
        rho, thickness, band = data[1 : layers + 1], data[layers + 1 : -2], data[-2:]
        frequency = replace(example, band=(band[0], band[1])).frequency()
        impedance = shake(response(rho, thickness, frequency))
        rho_a = apparent_resistivity(frequency, impedance)
        noisy = with_noise(impedance, data[0], _draws(example.seed, example.rows))
        return {
            "F": frequency,
            "RHOA": rho_a,
            "PHASE": phase(impedance),
            "RHOB": bostick_resistivity(rho_a, shake(exact_slope(rho, thickness, frequency))),
            "ZB": bostick_depth(frequency, rho_a),
            **_inverted(neighbours(frequency), neighbours(noisy), 2),
        }

    data = np.array([example.noise_percent, *example.rho, *example.thickness, *example.band])
    return Job("rodemann", (2, layers, example.rows, example.seed), data, python, scales=_SCALES)


def estimates_from(outputs: Outputs) -> rodemann.Estimates:
    """The ports print 0 for what has no value."""
    done, half_space = outputs["INFO"] == _DONE, outputs["INFO"] == _HALF_SPACE
    rho1, rho2, departure = (np.where(done | half_space, outputs[k], np.nan) for k in ("RHO1", "RHO2", "DEP"))
    return rodemann.Estimates(rho1, rho2, np.where(done, outputs["H"], np.nan), departure, half_space)


def neighbours(values: NDArray[Any]) -> NDArray[Any]:
    """Every three neighbours along the last axis."""
    return np.lib.stride_tricks.sliding_window_view(values, 3, axis=-1)


def with_noise(impedance: Complexes, percent: float, draws: Floats) -> Complexes:
    """Real and imaginary parts scaled separately; `draws` (..., frequency, 2) lie in -1 to 1."""
    factor = 1 + percent / 100 * draws
    return np.asarray(impedance.real * factor[..., 0] + 1j * impedance.imag * factor[..., 1])


def _draws(seed: int, rows: int) -> Floats:
    """The ports' generator, which is exact in every target's arithmetic."""
    states = [seed * pow(171, k + 1, 30269) % 30269 for k in range(2 * rows)]
    return 2 * np.reshape(states, (rows, 2)) / 30269 - 1


def _inverted(frequency: Floats, impedance: Complexes, q: int) -> Outputs:
    found = rodemann.invert_triples(frequency, impedance, q)
    values = {"RHO1": found.rho1, "RHO2": found.rho2, "H": found.h, "DEP": found.departure}
    info = np.select([found.half_space, np.isnan(found.h)], [_HALF_SPACE, _NO_SOLUTION], _DONE)
    return {**{name: np.nan_to_num(value) for name, value in values.items()}, "INFO": info}
