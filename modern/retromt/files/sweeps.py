"""Rows that go through one band of frequencies several times may be of several sites, which must not be mixed."""

from itertools import pairwise

import numpy as np

from retromt.arrays import Floats
from retromt.errors import InputError
from retromt.files.tensors import Element

_APART = np.log(1.5)  # between two resistivities at one frequency, beyond which they are not one site's
_SHORTEST_SWEEP = 3  # frequencies
_MOSTLY = 0.5  # of a sweep: the bands of one sounding overlap in less


def check_one_site(element: Element, notes: list[str]) -> None:
    is_datum = np.abs(element.impedance) > 0
    log_frequency = np.log(element.frequency[is_datum])
    log_rho = 2 * np.log(np.abs(element.impedance[is_datum])) - log_frequency
    of_sweeps = _gaps_between_sweeps(log_frequency, log_rho)
    if max([_gap_between_repeats(log_frequency, log_rho), *of_sweeps]) > _APART:
        raise InputError(
            "the frequencies come again with very different values, as if the table held several sites: "
            "name them in a column `station`"
        )
    note = "the frequencies come again with like values, and all rows are taken as one site's"
    if of_sweeps and note not in notes:
        notes.append(note)


def _gap_between_repeats(log_frequency: Floats, log_rho: Floats) -> float:
    """The median over all frequencies."""
    distinct, group = np.unique(log_frequency, return_inverse=True)
    highest, lowest = np.full(len(distinct), -np.inf), np.full(len(distinct), np.inf)
    np.maximum.at(highest, group, log_rho)
    np.minimum.at(lowest, group, log_rho)
    return float(np.median(highest - lowest)) if len(distinct) > 1 else 0.0


def _gaps_between_sweeps(log_frequency: Floats, log_rho: Floats) -> list[float]:
    """The median for each sweep that lies mostly within the band of the one before. Shuffled rows have none."""
    steps = np.diff(log_frequency)
    rising = log_frequency * (-1 if (steps < 0).sum() > (steps > 0).sum() else 1)
    sweeps = np.split(np.arange(len(rising)), np.flatnonzero(np.diff(rising) < 0) + 1)
    if min(map(len, sweeps)) < _SHORTEST_SWEEP:
        return []
    gaps = []
    for before, sweep in pairwise(sweeps):
        expected = np.interp(rising[sweep], rising[before], log_rho[before], left=np.nan, right=np.nan)
        if np.isfinite(expected).mean() > _MOSTLY:
            gaps.append(float(np.nanmedian(np.abs(log_rho[sweep] - expected))))
    return gaps
