"""What Janoth says of his equations, as far as Python alone can try it."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from retromt import Curve, janoth
from retromt.janoth import Reflectors
from retromt_bridge.judging.bounds import around, between
from retromt_bridge.judging.claims import Claim, by_criterion, to_its_digits
from retromt_bridge.papers.janoth import ledger, readings
from retromt_bridge.papers.janoth.jobs import PAPERS_SIZE, powers
from retromt_bridge.papers.janoth.models import MODELS, TABULATED, snapped
from retromt_bridge.targets import PYTHON

_ROUNDING = PAPERS_SIZE.terms * 8 * PYTHON.arithmetic.epsilon  # of a sum of the terms, each a few operations
_U = np.array([0.25, 0.5, 1.0, 2.0])  # sqrt(2 omega). At the least, 200 terms leave a tail of exp(-50)
_NO_DIGIT = between(0, np.nextafter(1, 0), "the digits of the series that are right, against a primary of 1")


def in_python() -> Iterator[Claim]:
    yield _series()
    [cell] = Reflectors(np.array([1.0]), np.array([0.0])).earth(MODELS["2L"].rho[0]).thickness
    yield to_its_digits(ledger.CELL, PYTHON, cell)
    yield to_its_digits(
        ledger.THICKNESSES, PYTHON, [snapped(name).earth(1.0).thickness for name in TABULATED]
    )
    yield _model_from_series()
    yield from _unstable_systems()


def _series() -> Claim:
    misses = []
    for name in TABULATED:
        model = snapped(name)
        series = janoth.theoretical_series(model.cells(), PAPERS_SIZE.terms)
        by_the_series = 1 + powers(_U, PAPERS_SIZE.terms) @ series
        frequency = _U**2 / (4 * np.pi)
        by_the_recursion = Curve(frequency, model.earth(1.0).impedance(frequency)).y[::-1]
        misses.append(np.abs(by_the_series - by_the_recursion).max())
    within = around(
        np.zeros(len(misses)),
        _ROUNDING,
        "its distance from the usual recursion for Tab. 3/I, within rounding",
    )
    return by_criterion(ledger.SERIES, PYTHON, misses, within)


def _model_from_series() -> Claim:
    found = [Reflectors.of(MODELS[name]).earth(MODELS[name].rho[0]) for name in TABULATED]
    ours = [[*earth.rho[1:], *earth.thickness] for earth in found]
    true = np.array([[*MODELS[name].rho[1:], *MODELS[name].thickness] for name in TABULATED])
    exact = around(true, _ROUNDING * true, "the values of Tab. 3/I, within rounding")
    return by_criterion(ledger.MODEL_FROM_SERIES, PYTHON, ours, exact)


def _unstable_systems() -> Iterator[Claim]:
    u = PAPERS_SIZE.kq * np.arange(1.0, PAPERS_SIZE.samples + 1)
    matrix = powers(u, PAPERS_SIZE.terms)
    data = snapped("2L").y(u) - 1
    yield by_criterion(
        ledger.NOT_DIRECTLY, PYTHON, _right_digits(lambda: np.linalg.solve(matrix, data)), _NO_DIGIT
    )
    normal = (matrix.conj().T @ matrix).real
    side = (matrix.conj().T @ data).real
    yield by_criterion(
        ledger.DAMPING, PYTHON, _right_digits(lambda: np.linalg.solve(normal, side)), _NO_DIGIT
    )


def _right_digits(solve: Callable[[], NDArray[Any]]) -> float:
    exact = janoth.theoretical_series(snapped("2L").cells(), PAPERS_SIZE.terms)
    try:
        with np.errstate(all="ignore"):
            error = np.nan_to_num(np.abs(solve() - exact), nan=np.inf).max()
    except np.linalg.LinAlgError:  # a pivot is zero
        return 0.0
    return readings.right_digits(error)
