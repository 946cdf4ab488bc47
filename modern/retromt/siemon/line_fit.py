"""Layered models along a line of coil soundings. This is an addition to the paper."""

from collections.abc import Callable
from numbers import Integral

import numpy as np

from retromt.arrays import Booleans
from retromt.errors import InputError, finite, positive
from retromt.files import CoilLine
from retromt.siemon.coil_layers import CoilLayers
from retromt.siemon.coil_sounding import CoilErrors, CoilSounding
from retromt.siemon.hankel import filter_for
from retromt.siemon.sounding_fit import Model, fresh_fit, tied_fit
from retromt.siemon.upright_pairs import with_agreeing_pairs
from retromt.stretches import begins_a_stretch

_MOST_LAYERS = 8
_ERROR = 0.03
_ERROR_PPM = 5.0
_SLINGRAM_ERROR_PPM = 10_000.0  # coils that are carried apart: 0.33 % of their spacing makes so much
_SHORTEST_SLINGRAM = 10  # m
_FRESH_EVERY = 100  # soundings
_SUSPECT_RISE = 1.5  # times the neighbour's rms, plus _SMALL_RMS
_SMALL_RMS = 0.1
_LEAP = 0.3  # of a logarithm, from one sounding to the next: the model may be of a better kind
_BETTER = 0.99  # times the rms
_CLEARLY_BETTER = 0.8


def fit_coil_layers(
    line: CoilLine,
    layers: int,
    *,
    error: float | None = None,
    error_ppm: float | None = None,
    progress: Callable[[int], None] | None = None,
) -> CoilLayers:
    """Fit so many layers to each sounding, tied weakly to its neighbour unless a gap lies between them.

    `line` is what `retromt.files.read_coils(path, all_pairs=True)` gives. No starting model is needed.
    Each part of a datum has the error `error` |Q| + `error_ppm`: by default 0.03 and 5 ppm, or 10,000 ppm for coils
    on the ground that are 10 m or more apart. An upright pair that contradicts the horizontal ones is left out, with
    a note. `progress` gets the number of soundings just done.
    """
    _check(line, layers)
    errors = _errors(line, error, error_ppm)
    line, notes = with_agreeing_pairs(line, layers, errors)
    count = len(line.q)
    parameters = np.full((count, 2 * layers - 1), np.nan)
    rms = np.full(count, np.nan)
    depth_seen = np.full(count, np.nan)

    def keep(index: int, sounding: CoilSounding, model: Model) -> None:
        parameters[index], rms[index] = model
        depth_seen[index] = sounding.depth_seen(*model.earth)

    def pass_back(index: int, model: Model) -> None:
        """To the soundings before, for as long as it serves them better."""
        while is_tied[index]:
            index -= 1
            sounding = CoilSounding.of(line, index, errors)
            model = tied_fit(sounding, model)
            if model.rms > _BETTER * rms[index]:
                return
            keep(index, sounding, model)

    has_data = np.asarray(line.has_datum.any(axis=1))
    is_tied = _follows_a_neighbour(line, has_data)
    for index in range(count):
        if has_data[index] and is_tied[index]:
            sounding = CoilSounding.of(line, index, errors)
            neighbour = Model(parameters[index - 1], rms[index - 1])
            model = _next_model(sounding, neighbour, layers, is_due=index % _FRESH_EVERY == 0)
            keep(index, sounding, model)
            if np.abs(model.parameters - neighbour.parameters).max() > _LEAP:
                pass_back(index, model)
        elif has_data[index]:
            sounding = CoilSounding.of(line, index, errors)
            keep(index, sounding, fresh_fit(sounding, layers))
        if progress:
            progress(1)
    rho, thickness = np.split(np.exp(parameters), [layers], axis=1)
    return CoilLayers(rho, thickness, rms, depth_seen, line, errors.relative, errors.ppm, tuple(notes))


def _follows_a_neighbour(line: CoilLine, has_data: Booleans) -> Booleans:
    return ~begins_a_stretch(line.distance) & np.append(False, has_data[:-1])


def _next_model(sounding: CoilSounding, neighbour: Model, layers: int, is_due: bool) -> Model:
    """A fresh start is tried now and then, and wherever the fit worsens."""
    tied = tied_fit(sounding, neighbour)
    if is_due or tied.rms > _SUSPECT_RISE * neighbour.rms + _SMALL_RMS:
        fresh = fresh_fit(sounding, layers)
        if fresh.rms < _CLEARLY_BETTER * tied.rms:
            return fresh
    return tied


def _check(line: CoilLine, layers: int) -> None:
    if not isinstance(line, CoilLine):
        raise InputError(f"the line must be a CoilLine, as read_coils gives it, not {type(line).__name__}")
    if not isinstance(layers, Integral) or not 1 <= layers <= _MOST_LAYERS:
        raise InputError(f"layers must be a whole number from 1 to {_MOST_LAYERS}, not {layers!r}")
    if len(line.geometry_of_pairs) != len(positive("frequency", line.frequency)):
        raise InputError("the line needs one geometry for each frequency")
    for geometry in line.geometry:
        filter_for(geometry)
    positive("spacing", line.spacing[~np.isnan(line.spacing)])
    if (line.height < 0).any():
        raise InputError("height must not be negative")
    if not line.has_datum.any():
        raise InputError("there is no datum that has both a height and a spacing")


def _errors(line: CoilLine, error: float | None, error_ppm: float | None) -> CoilErrors:
    if error_ppm is None:
        spacing = np.nanmedian(line.spacing)
        is_slingram = spacing >= _SHORTEST_SLINGRAM and np.nanmedian(line.height) < spacing / 4
        error_ppm = _SLINGRAM_ERROR_PPM if is_slingram else _ERROR_PPM
    relative = float(finite("error", _ERROR if error is None else error))
    floor = float(finite("error_ppm", error_ppm))
    if min(relative, floor) < 0 or relative == floor == 0:
        raise InputError("the two parts of the error must not be negative, nor both 0")
    return CoilErrors(relative, floor)
