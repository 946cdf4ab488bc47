"""Whether a line's upright pairs agree with its horizontal ones, and in which convention they are given."""

from dataclasses import replace

import numpy as np

from retromt.files import CoilLine
from retromt.siemon.coil_sounding import CoilErrors, CoilSounding
from retromt.siemon.sounding_fit import FAIR_RMS, fresh_fit

_SAMPLE = 5  # soundings, evenly along the line
_MOST_WORSENING = 1.5  # times the rms without the pair
# Factors that bring the data to our convention, in the order in which they are tried.
_READINGS = {
    "vcp": {1.0: ""},
    "coaxial": {
        1.0: "",
        -1.0: "turned in sign",
        0.25: "divided by 4, as data that were scaled to the size of a horizontal pair's",
        -0.25: "turned in sign and divided by 4",
    },
}


def with_agreeing_pairs(line: CoilLine, layers: int, errors: CoilErrors) -> tuple[CoilLine, list[str]]:
    """The line as it is to be fitted, and notes on the pairs that were converted or left out.

    Each upright pair is fitted together with the horizontal ones, at a sample of soundings. It agrees if the median rms
    stays fair, or rises little. Without horizontal pairs, all are taken as they are.
    """
    geometry = line.geometry_of_pairs
    is_horizontal = geometry == "hcp"
    kept = np.ones(len(geometry), dtype=bool)
    factors = np.ones(len(geometry))
    notes = []
    for pair in np.flatnonzero(~is_horizontal).tolist():
        sample = _sample(line, pair)
        if not sample:
            continue
        is_own = np.arange(len(geometry)) == pair
        without = _median_rms([one.with_pairs(is_horizontal) for one in sample], layers, errors)
        allowed = max(FAIR_RMS, _MOST_WORSENING * without)
        name = f"the {geometry[pair]} pair at {line.frequency[pair]:g} Hz"
        tried = []
        for factor, how in _READINGS[geometry[pair]].items():
            converted = [replace(one, q=one.q * np.where(is_own, factor, 1)) for one in sample]
            tried.append(
                _median_rms([one.with_pairs(is_horizontal | is_own) for one in converted], layers, errors)
            )
            if tried[-1] <= allowed:
                factors[pair] = factor
                if how:
                    notes.append(
                        f"{name} is {how}: a sample's rms is then {tried[-1]:.2f}, not {tried[0]:.2f}"
                    )
                break
        else:
            kept[pair] = False
            notes.append(
                f"{name} is left out: it raises a sample's rms from {without:.2f} to {min(tried):.2f}"
            )
    if (factors != 1).any():
        line = replace(line, q=line.q * factors)
    return line.with_pairs(kept), notes


def _sample(line: CoilLine, pair: int) -> list[CoilLine]:
    """Single soundings at which both this pair and a horizontal one have a datum."""
    has_datum = line.has_datum
    usable = np.flatnonzero(has_datum[:, pair] & has_datum[:, line.geometry_of_pairs == "hcp"].any(axis=1))
    parts = np.array_split(usable, _SAMPLE)
    return [line.with_soundings(part[[len(part) // 2]]) for part in parts if part.size]


def _median_rms(sample: list[CoilLine], layers: int, errors: CoilErrors) -> float:
    return float(np.median([fresh_fit(CoilSounding.of(one, 0, errors), layers).rms for one in sample]))
