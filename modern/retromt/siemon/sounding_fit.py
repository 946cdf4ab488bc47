"""Layers for one sounding of coils, by damped least squares: from nothing, or from a neighbour's model.

The parameters are ln rho and then ln thickness. Weak ties hold what the data leave open: each resistivity to the
next, each thickness to the size of the system, and each parameter to the neighbour's. They count in proportion to
the rms, as if the errors were scaled to the scatter, and so hardly bias the model of exact data.
"""

import math
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from retromt.arrays import Floats
from retromt.fitting import damped_least_squares
from retromt.siemon.coil_sounding import CoilSounding

FAIR_RMS = 1.0

RHO_LIMITS = (0.01, 1e5)  # ohm m
_THICKNESS_LIMITS = (0.003, 10)  # in sizes of the system
_USUAL_THICKNESS = 0.3  # likewise
# At an rms of 1, these differences of logarithms cost as much as a datum that is one error off.
_CONTRAST_SPREAD = 3.0
_THICKNESS_SPREAD = 1.5
_NEIGHBOUR_SPREAD = 1.0
_TIE_WEIGHTS = (0.003, 3.0)  # the least and the most
_TOLERANCE = 1e-3  # of the sum of squares
_TRIED_HALF_SPACES = np.log(np.geomspace(0.1, 1e4, 11))
_TRIED_CONTRAST = math.log(5)
_TRIED_SHARE = 0.25  # of a layer, above the cut: the data resolve its top best
_TRIED_COVER = 0.03  # its thickness, in sizes of the system
_TRIED_DEPTHS = (0.1, 0.6)  # of a boundary below the last, in sizes of the system


class Model(NamedTuple):
    parameters: Floats
    rms: float  # of the data alone

    @property
    def earth(self) -> tuple[Floats, Floats]:
        return _earth(self.parameters)


def fresh_fit(sounding: CoilSounding, layers: int) -> Model:
    """From the best half-space. Near the ground that may mislead, so others are tried while the fit is poor."""
    half_spaces = [_scored(sounding, np.array([log_rho])) for log_rho in _TRIED_HALF_SPACES]
    best = _grown(sounding, _fit(sounding, min(half_spaces, key=_rms)), layers)
    for other in half_spaces[1::2]:
        if sounding.is_airborne or best.rms <= FAIR_RMS:
            break
        best = min(best, _grown(sounding, other, layers), key=_rms)
    return best


def tied_fit(sounding: CoilSounding, neighbour: Model) -> Model:
    """From the neighbour's model, and tied to it."""
    return _fit(sounding, neighbour, is_tied=True)


def _grown(sounding: CoilSounding, half_space: Model, layers: int) -> Model:
    """It gains a layer at a time, wherever that helps most."""
    best = half_space
    for _ in range(1, layers):
        starts = _with_another_layer(best.parameters, sounding.size)
        best = min((_settled(sounding, Model(start, best.rms)) for start in starts), key=_rms)
    return _settled(sounding, best)


def _rms(model: Model) -> float:
    return model.rms


def _earth(parameters: Floats) -> tuple[Floats, Floats]:
    layers = (len(parameters) + 1) // 2
    values = np.exp(parameters)
    return values[:layers], values[layers:]


def _scored(sounding: CoilSounding, parameters: Floats) -> Model:
    residual, _ = sounding.residuals(*_earth(parameters))
    return Model(parameters, _root_mean_square(residual))


def _root_mean_square(residual: Floats) -> float:
    return math.sqrt(residual @ residual / len(residual))


def _with_another_layer(parameters: Floats, size: float) -> Iterator[Floats]:
    """Each layer in turn is cut in two, and its lower part made more or less resistive. Then a thin cover is added."""
    rho, thickness = _earth(parameters)
    boundaries = np.append(0, np.cumsum(thickness))
    within = boundaries[:-1] + _TRIED_SHARE * thickness
    for cut in (*within, *(boundaries[-1] + size * depth for depth in _TRIED_DEPTHS)):
        below = int(np.searchsorted(boundaries, cut))
        log_thickness = np.log(np.diff(np.insert(boundaries, below, cut)))
        for contrast in (-_TRIED_CONTRAST, _TRIED_CONTRAST):
            log_rho = np.insert(np.log(rho), below, parameters[below - 1] + contrast)
            yield np.concatenate([log_rho, log_thickness])
    for contrast in (-_TRIED_CONTRAST, _TRIED_CONTRAST):
        cover = _TRIED_COVER * size
        yield np.concatenate([[parameters[0] + contrast], np.log([*rho, cover, *thickness])])


def _settled(sounding: CoilSounding, start: Model) -> Model:
    """Fitted again, with looser ties, for as long as that halves the rms."""
    found = _fit(sounding, start)
    while start.rms > max(_TIE_WEIGHTS[0], 2 * found.rms):
        start, found = found, _fit(sounding, found)
    return found


@cache
def _ties(layers: int) -> Floats:
    """A row for each contrast, then for each thickness, then for each parameter."""
    unit = np.eye(2 * layers - 1)
    contrasts = np.diff(unit[:layers], axis=0)
    return np.vstack(
        [contrasts / _CONTRAST_SPREAD, unit[layers:] / _THICKNESS_SPREAD, unit / _NEIGHBOUR_SPREAD]
    )


def _fit(sounding: CoilSounding, start: Model, is_tied: bool = False) -> Model:
    layers = (len(start.parameters) + 1) // 2
    size = sounding.size
    weight = np.clip(start.rms, *_TIE_WEIGHTS)
    own_ties, to_the_neighbour = np.split(weight * _ties(layers), [2 * layers - 2])
    usual = np.log([1.0] * layers + [_USUAL_THICKNESS * size] * (layers - 1))
    ties, wanted = own_ties, own_ties @ usual
    if is_tied:
        ties = np.vstack([ties, to_the_neighbour])
        wanted = np.append(wanted, to_the_neighbour @ start.parameters)

    def evaluate(parameters: Floats) -> tuple[Floats, Floats]:
        residual, jacobian = sounding.residuals(*_earth(parameters))
        return np.concatenate([residual, wanted - ties @ parameters]), np.concatenate([jacobian, ties])

    limits = np.log([RHO_LIMITS] * layers + [np.multiply(size, _THICKNESS_LIMITS)] * (layers - 1))
    found = damped_least_squares(evaluate, start.parameters, *limits.T, tolerance=_TOLERANCE)
    return Model(found.parameters, _root_mean_square(found.residual[: 2 * len(sounding.q)]))
