"""Why the half-spaces of coil data may mislead."""

from itertools import pairwise

import numpy as np

from retromt.files import CoilLine
from retromt.siemon import REASONS, HalfSpaces

_IMPLAUSIBLE_TOP = 2  # times the height or the spacing, whichever is larger
_IMPLAUSIBLE_RISE = 0.3  # likewise. A conductive cover lifts the top at some frequencies, but not at all
_NEARLY_ALL = 90  # per cent of the data
_IMPLAUSIBLE_FIELD = 2  # times the primary
_IMPLAUSIBLE_FALL = 0.8  # of the field, from one frequency to the next
_MOST_PAIRS_NAMED = 3
_MOST_JUDGED = 20_000  # soundings, evenly along the line, of which a median is taken


def coil_warnings(line: CoilLine, found: HalfSpaces) -> list[str]:
    return [*_on_gaps(found), *_on_the_unit(line, found), *_on_the_geometry(line)]


def _on_gaps(found: HalfSpaces) -> list[str]:
    counts = np.bincount(found.reason.ravel(), minlength=len(REASONS))
    return [
        f"{count:,} of {found.reason.size:,} data leave a gap: {reason}"
        for reason, count in zip(REASONS, counts, strict=False)
        if reason and count
    ]


def _judged(line: CoilLine) -> slice:
    return slice(None, None, len(line.q) // _MOST_JUDGED + 1)


def _on_the_unit(line: CoilLine, found: HalfSpaces) -> list[str]:
    warnings = []
    judged = _judged(line)
    size = np.maximum(line.height_of_data[judged], np.broadcast_to(line.spacing, line.q.shape)[judged])
    in_sizes = found.top[judged] / size
    if np.isfinite(in_sizes).any() and np.nanmedian(in_sizes) > _IMPLAUSIBLE_TOP:
        warnings.append(
            "the half-spaces lie implausibly far down: are the data in per cent or ppt, and taken for ppm? See --unit"
        )
    if np.isfinite(in_sizes).any() and np.nanpercentile(in_sizes, _NEARLY_ALL) < -_IMPLAUSIBLE_RISE:
        warnings.append(
            "the half-spaces lie far above the ground: is the height that of the coils above it, and in m? See --height"
        )
    is_airborne = line.height_of_data[judged] >= size
    quadrature = line.q[judged].imag[is_airborne]
    if quadrature.size and 100 * np.mean(quadrature < 0) > _NEARLY_ALL:
        warnings.append("the quadrature is negative, which no earth gives in the air: is its sign turned?")
    if any((np.abs(of_pair) > _IMPLAUSIBLE_FIELD).any() for of_pair in line.q.T):
        warnings.append(
            "the secondary field is over twice the primary: are the data in ppm, and taken for per cent? See --unit"
        )
    return warnings


def _on_the_geometry(line: CoilLine) -> list[str]:
    """In the air, the field over the cube of the spacing rises with the frequency. Coaxial coils give a quarter."""
    judged = _judged(line)
    spacing = np.broadcast_to(line.spacing, line.q.shape)[judged]
    height = np.broadcast_to(line.height_of_data, line.q.shape)[judged]
    with np.errstate(all="ignore"):
        field = np.where(height >= spacing, np.abs(line.q[judged]) / spacing**3, np.nan)
        ratios = np.where(height[:, 1:] == height[:, :-1], field[:, 1:] / field[:, :-1], np.nan)
    warnings = []
    for (lower, frequency), ratio in zip(pairwise(line.frequency), ratios.T, strict=True):
        known = ratio[np.isfinite(ratio)]
        if known.size and np.median(known) < _IMPLAUSIBLE_FALL:
            warnings.append(
                f"the field at {frequency:g} Hz is weaker than at {lower:g} Hz: "
                "is that pair coaxial, and not horizontal and coplanar? Then its results are wrong"
            )
    return warnings[:_MOST_PAIRS_NAMED]
