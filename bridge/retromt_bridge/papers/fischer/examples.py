"""The paper's three examples. It prints no data, so the periods and the rounding are inferred from its results."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from retromt import Curve, LayeredEarth, from_rho_phase, read

JONES = LayeredEarth([500, 70, 750, 1], [22e3, 28e3, 550e3])
FISCHER = LayeredEarth([450, 50, 28, 45, 10000], [100, 400, 3000, 7000])
NEW_ANCHORS = (3, 11)  # 70.5 and 791.7 s: our choice, which lands nearer the paper than most

_JONES_PERIODS = 16
_ROUNDED_DECADE = [1, 1.6, 2.5, 4, 6.3]


def jones() -> Curve:
    """IV.1: five periods a decade, rounded to 0.1, and labelled with rounded periods."""
    frequency = 10 ** -(1 + np.arange(_JONES_PERIODS) / 5)
    exact = Curve(frequency, JONES.impedance(frequency))
    rounded_periods = np.outer([10, 100, 1000, 10000], _ROUNDED_DECADE).ravel()[:_JONES_PERIODS]
    labelled = 1 / rounded_periods
    return Curve(labelled, from_rho_phase(labelled, exact.rho_a.round(1), exact.phase.round(1)), site="IV.1")


def jones_to_the_letter() -> Curve:
    """At the periods as the text lists them, which leave out the second, 16 s."""
    return jones()[np.arange(_JONES_PERIODS) != 1]


def fischer(per_decade: int = 5) -> Curve:
    """IV.2, from 0.001 to 100 s."""
    frequency = np.logspace(3, -2, 5 * per_decade + 1)
    return Curve(frequency, FISCHER.impedance(frequency), site="IV.2")


def station_new() -> Curve:
    """IV.3."""
    curve = read(Path(__file__).with_name("coprod_new.csv")).curve(error_floor=0.001)
    return replace(curve, site="IV.3, station NEW")
