"""Growing a model layer by layer, and stopping where the data do."""

from collections.abc import Iterator, Mapping
from itertools import islice

import numpy as np

from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt.errors import InputError
from retromt.layers import starts
from retromt.layers.fit import Fit, limits, refine

MOST_LAYERS = 20
_MOST_CHOSEN = 10
_MOST_POINTS = 120  # for the search; the final fit uses all
_ROUGH = 1e-3  # the solver's tolerance while starts are compared
_PRICE = 8.0  # in chi-square, of a layer's two parameters: noise alone gains that about once in 20


def invert(curve: Curve) -> Fit:
    """The model with the fewest layers that the data support.

    Each further layer must lower chi-square by 8, in units of the scatter that the best fit leaves.
    """
    search = curve.thinned(_MOST_POINTS)
    data, fits, cost = 2 * len(search), list[Fit](), list[float]()
    best = 0
    for fit in islice(_growing(search), min(_MOST_CHOSEN, max(len(search) - 1, 1))):
        fits.append(fit)
        cost.append(data * fit.rms**2)
        scatter = max(1.0, min(chi2 / (data - 2 * k - 1) for k, chi2 in enumerate(cost)))
        best = int(np.argmin(np.array(cost) / scatter + _PRICE * np.arange(len(cost))))
        if len(fits) > best + 2 or cost[best] < _PRICE:  # a buried layer may need two more to show
            break
    return refine(curve, fits[best].earth)


def fit_layers(curve: Curve, layers: int, fix: Mapping[str, float] | None = None) -> Fit:
    """The best model with that many layers. `fix` holds values by name: rho1, rho2, ... and h1, h2, ..."""
    if not 1 <= layers <= min(MOST_LAYERS, len(curve)):
        raise InputError(
            f"layers must be from 1 to {min(MOST_LAYERS, len(curve))} for these data, not {layers}"
        )
    limits(curve, layers, fix or {})
    search = curve.thinned(_MOST_POINTS)
    *smaller, grown = islice(_growing(search), layers)
    candidates = [grown.earth, *(starts.split(smaller[-1].earth, search) if fix and smaller else ())]
    return min((refine(curve, start, fix) for start in candidates), key=lambda fit: fit.rms)


def _growing(curve: Curve) -> Iterator[Fit]:
    """The best fit with 1, 2, 3, ... layers, from the direct methods and from splitting the one before."""
    direct = starts.direct_models(curve)
    fit = refine(curve, LayeredEarth([np.median(curve.rho_a)]))
    while True:
        yield fit
        merged = (starts.simplified(earth, len(fit.earth.rho) + 1) for earth in direct)
        candidates = [*filter(None, merged), *starts.split(fit.earth, curve)]
        fit = min((refine(curve, start, tolerance=_ROUGH) for start in candidates), key=lambda one: one.rms)
