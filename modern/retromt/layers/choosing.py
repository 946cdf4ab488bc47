"""Growing a model layer by layer, and stopping where the data do."""

import numbers
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice

import numpy as np

from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt.errors import InputError
from retromt.inputs import Data, as_curve
from retromt.layers import starts
from retromt.layers.fit import Fit
from retromt.layers.refining import Attempt, attempt, refine, refine_calmly
from retromt.layers.solving import TOLERANCE, bounds
from retromt.outliers import without_outliers

_MOST_LAYERS = 20
_MOST_CHOSEN = 10
_MOST_POINTS = 120  # for the search; the final fit uses all
_ROUGH = 1e-3  # the solver's tolerance while starts are compared
_PRICE = 8.0  # in chi-square, of a layer's two parameters: noise alone gains that about once in 20
_LOOK_AHEAD = 2  # layers beyond the best so far: a buried layer may need two more to show


def invert(curve: Data, *, keep_outliers: bool = False) -> Fit:
    """The model with the fewest layers that the data support, for a Curve, a Sounding or a file's path.

    Each further layer must lower chi-square by 8, in units of the scatter that the best fit leaves.
    A weak penalty on contrasts keeps a layer that the data leave open near its neighbours.
    """
    curve = as_curve(curve) if keep_outliers else without_outliers(curve)
    search = curve.thinned(_MOST_POINTS)
    data_count = 2 * len(search)
    most_layers = min(_MOST_CHOSEN, max(len(search) - 1, 1))
    fits: list[Attempt] = []
    chi_squares: list[float] = []
    best = 0
    for fit in islice(_growing(search), most_layers):
        fits.append(fit)
        chi_squares.append(fit.chi_square)
        best = _best_for_its_price(chi_squares, data_count)
        nothing_left_to_gain = chi_squares[best] < _PRICE
        if nothing_left_to_gain or len(fits) > best + _LOOK_AHEAD:
            break
    return refine_calmly(curve, fits[best].earth)


def fit_layers(
    curve: Data, layers: int, fix: Mapping[str, float] | None = None, *, keep_outliers: bool = False
) -> Fit:
    """The best model with that many layers. `fix` holds values by name: rho1, rho2, ... and h1, h2, ..."""
    curve = as_curve(curve) if keep_outliers else without_outliers(curve)
    most_layers = min(_MOST_LAYERS, len(curve))
    if not isinstance(layers, numbers.Integral) or not 1 <= layers <= most_layers:
        raise InputError(f"layers must be from 1 to {most_layers} for these data, not {layers}")
    limits = bounds(curve, layers, fix or {})  # refuses a wrong name before the search
    search = curve.thinned(_MOST_POINTS)
    *smaller, grown = islice(_growing(search), layers)
    candidates = [grown.earth]
    if fix and smaller:  # the fixed value may belong to another layer than the free fit's
        candidates += starts.split(smaller[-1].earth, search)
    best = min(candidates, key=lambda start: attempt(curve, start, limits, TOLERANCE).chi_square)
    return refine(curve, best, fix)


def _best_for_its_price(chi_squares: Sequence[float], data_count: int) -> int:
    """The index of the best among fits of 1, 2, 3, ... layers."""
    boundaries = np.arange(len(chi_squares))
    freedom = data_count - (2 * boundaries + 1)
    scatter = max(1.0, float(np.min(np.array(chi_squares) / freedom)))
    return int(np.argmin(np.array(chi_squares) / scatter + _PRICE * boundaries))


def _growing(curve: Curve) -> Iterator[Attempt]:
    """The best fit with 1, 2, 3, ... layers, from the direct methods and from splitting the one before."""
    direct = starts.direct_models(curve)
    half_space = LayeredEarth([np.median(curve.rho_a)])
    fit = attempt(curve, half_space, bounds(curve, 1, {}), TOLERANCE)
    while True:
        yield fit
        layers = len(fit.earth.rho) + 1
        candidates = [*starts.simplified(direct, layers), *starts.split(fit.earth, curve)]
        limits = bounds(curve, layers, {})
        attempts = [attempt(curve, start, limits, _ROUGH) for start in candidates]
        fit = min(attempts, key=lambda one: one.chi_square)
