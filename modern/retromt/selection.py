"""From what was stored to what is inverted, with a note for every change."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Booleans, Complexes, Floats
from retromt.curve import USELESS_ERROR, Curve, warn_if_per_cent
from retromt.errors import InputError, floats, positive
from retromt.impedances import apparent_resistivity
from retromt.summaries import counted
from retromt.tensor import (
    ELEMENTS,
    LARGEST_SKEW,
    MODES,
    MODES_APART,
    PHASES_APART,
    element_of,
    modes_differ,
    skew,
)

__all__ = ["COMPONENTS", "QUADRANT_RULES"]

COMPONENTS = ("effective", "xy", "yx", "det")
QUADRANT_RULES = ("drop", "fold")

_MANY = 1 / 3  # of the frequencies
_MOST = 3 / 4
# In ohm m, as a sounding's median: a tenth of sea water's, and more than that of dry crust.
_OF_ANY_EARTH = (0.03, 3e5)
_OTHER_CONVENTION = (
    "the phases lie near -45 degrees, as with the time convention exp(-iwt), which the file does not declare"
)
_BAND_SLACK = 1e-9  # relative: a limit that is typed as a file prints it keeps that point


@dataclass(frozen=True, slots=True)
class Stored:
    """A sounding's data, in the axes in which they are to be read."""

    site: str
    frequency: Floats
    impedance: Complexes  # (frequency, 2, 2)
    errors: Mapping[str, tuple[Floats, Floats]]  # by mode: |dZ| / |Z|, and the phase's in radians
    notes: Sequence[str]  # what was done so far
    warnings: Sequence[str] = ()


class _Points(NamedTuple):
    frequency: Floats
    impedance: Complexes
    error: Floats
    phase_error: Floats


@dataclass(slots=True)
class _Remarks:
    notes: list[str]
    warnings: list[str] = field(default_factory=list)

    def note_points(self, which: Booleans, what: str) -> None:
        if which.any():
            self.notes.append(f"{counted(int(which.sum()), 'point')} {what}")


def select(
    stored: Stored, component: str | None, periods: ArrayLike | None, error_floor: float, quadrant: str
) -> Curve:
    """See `Sounding.curve`."""
    if quadrant not in QUADRANT_RULES:
        raise InputError(f"quadrant must be drop or fold, not {quadrant!r}")
    remarks = _Remarks(list(stored.notes), list(stored.warnings))
    floor = _checked_floor(error_floor, remarks)
    component = _chosen_component(stored.impedance, component)
    modes = (component,) if component in MODES else MODES
    tensor = _in_first_quadrant(stored.impedance, modes, remarks)
    impedance = _scalar(tensor, component)
    hints = []
    if _is_conjugate(tensor):
        hints.append(
            _OTHER_CONVENTION + ("" if quadrant == "fold" else ": if so, --quadrant fold turns them")
        )
    remarks.warnings += hints

    in_band = _in_band(stored.frequency, periods, remarks)
    present = in_band & np.isfinite(impedance)
    remarks.note_points(in_band & ~present, f"left out for lack of {component} data")
    impedance, dropped = _apply_quadrant_rule(impedance, present, quadrant, remarks)
    keep = present & ~dropped
    if not keep.any():
        causes = [*remarks.notes[len(stored.notes) :], *hints]
        raise InputError(f"no {component} datum is left: {'; '.join(causes)}")

    error, phase_error = np.mean([stored.errors[mode] for mode in modes], axis=0) / np.sqrt(len(modes))
    above_floor = error >= floor  # and not unknown
    remarks.note_points(keep & ~above_floor, f"given the error floor, {100 * floor:g} % of |Z|")
    kept = _Points(
        stored.frequency[keep],
        impedance[keep],
        np.fmax(error[keep], floor),
        np.fmax(phase_error[keep], floor),
    )
    points = _with_repeats_averaged(kept, remarks)
    remarks.warnings += unit_hint(apparent_resistivity(points.frequency, points.impedance))
    modes_apart = _check_modes(tensor[keep], remarks)
    _check_skew(tensor[keep], remarks)
    return Curve(
        points.frequency,
        points.impedance,
        points.error,
        phase_error=points.phase_error,
        site=stored.site,
        component=component,
        notes=tuple(remarks.notes),
        warnings=tuple(remarks.warnings),
        dropped=int(dropped.sum()),
        modes_apart=modes_apart,
    )


def _checked_floor(error_floor: float, remarks: _Remarks) -> float:
    floor = float(positive("the error floor", error_floor))
    warn_if_per_cent("error_floor", floor)
    if floor >= USELESS_ERROR:
        remarks.warnings.append(f"the error floor is {100 * floor:g} % of |Z|, so almost any model fits")
    return floor


def _chosen_component(tensor: Complexes, wanted: str | None) -> str:
    present = [mode for mode in MODES if np.isfinite(element_of(tensor, mode)).any()]
    only = present[0] if len(present) == 1 else None
    if wanted is None:
        return only or "effective"
    if wanted not in COMPONENTS:
        raise InputError(f"component must be one of {', '.join(COMPONENTS)}, not {wanted!r}")
    if only and wanted != only:
        raise InputError(f"there is only the {only} component, so {wanted} cannot be formed")
    return wanted


def _in_first_quadrant(stored: Complexes, modes: Sequence[str], remarks: _Remarks) -> Complexes:
    """The tensor with the sign of Ey turned, and that of any of the modes that is 180 degrees off."""
    tensor = stored * np.array([[1], [-1]])
    usual_direction = 1 - 1j if _is_conjugate(tensor) else 1 + 1j
    for mode in modes:
        values = element_of(tensor, mode)
        nearness = (values / np.abs(values) / usual_direction).real
        if np.nansum(nearness) < 0:
            row, _ = ELEMENTS[mode]
            tensor[:, row] *= -1
            remarks.notes.append(f"{mode} is stored 180 degrees off, as from a reversed sensor: turned back")
    return tensor


def _is_conjugate(tensor: Complexes) -> bool:
    """Whether most phases of both modes lie between 0 and -90 degrees, or opposite to that."""
    values = np.concatenate([element_of(tensor, mode) for mode in MODES])
    known = values[np.isfinite(values)]
    return bool((known.real * known.imag < 0).sum() > _MOST * len(known))


def unit_hint(rho_a: Floats) -> list[str]:
    """A warning, if hardly any earth has such resistivities."""
    median = float(np.median(rho_a))
    least, most = _OF_ANY_EARTH
    if least <= median <= most:
        return []
    if median < least:
        guess = "in ohm, and taken for mV/km/nT (--z-unit ohm)"
    else:
        guess = "in mV/km/nT, and taken for ohm (--z-unit field)"
    finding = f"rho_a is about {median:.1g} ohm m, which hardly any earth has"
    return [f"{finding}: check the units. Impedances may be {guess}"]


def _scalar(tensor: Complexes, component: str) -> Complexes:
    if component in MODES:
        return element_of(tensor, component)
    xy = element_of(tensor, "xy")
    yx = element_of(tensor, "yx")
    if component == "det":
        diagonal = element_of(tensor, "xx") * element_of(tensor, "yy")
        return np.sqrt(xy * yx - np.nan_to_num(diagonal))  # a missing diagonal counts as zero
    return np.sqrt(xy) * np.sqrt(yx)  # the geometric mean of rho_a, the mean of the phases


def _in_band(frequency: Floats, periods: ArrayLike | None, remarks: _Remarks) -> Booleans:
    if periods is None:
        return np.ones(frequency.shape, dtype=bool)
    limits = floats("periods", periods)
    if limits.shape != (2,) or not 0 <= limits[0] < limits[1]:
        raise InputError("periods must be the shortest and the longest period to keep, in that order")
    shortest, longest = limits
    inside = (shortest * frequency <= 1 + _BAND_SLACK) & (longest * frequency >= 1 - _BAND_SLACK)
    remarks.note_points(~inside, f"outside {shortest:g} to {longest:g} s left out")
    return inside


def _apply_quadrant_rule(
    impedance: Complexes, present: Booleans, rule: str, remarks: _Remarks
) -> tuple[Complexes, Booleans]:
    """The impedances, folded if the rule says so, and which of them are to be dropped."""
    inside = (impedance.real > 0) & (impedance.imag > 0)
    outside = present & ~inside
    if outside.sum() > _MANY * present.sum():
        remarks.warnings.append(
            f"{outside.sum()} of {present.sum()} phases lie outside 0-90 degrees, which no layered earth gives: "
            "check the calibration and the sign convention"
        )
    dropped = outside
    if rule == "fold":
        impedance = np.abs(impedance.real) + 1j * np.abs(impedance.imag)
        on_an_axis = impedance.real * impedance.imag == 0
        dropped = outside & on_an_axis
        remarks.note_points(outside & ~dropped, "folded into 0-90 degrees")
    remarks.note_points(dropped, "dropped for a phase outside 0-90 degrees")
    return impedance, dropped


def _with_repeats_averaged(points: _Points, remarks: _Remarks) -> _Points:
    unique, group, counts = np.unique(points.frequency, return_inverse=True, return_counts=True)
    if len(unique) == len(points.frequency):
        return points
    remarks.note_points(counts[group] > 1, "with repeated frequencies averaged")

    def mean(values: Floats) -> Floats:
        return np.bincount(group, values) / counts

    logarithm = np.log(points.impedance)
    impedance = np.exp(mean(logarithm.real) + 1j * mean(logarithm.imag))
    return _Points(unique, impedance, mean(points.error), mean(points.phase_error))


def _check_modes(tensor: Complexes, remarks: _Remarks) -> bool:
    """Whether the modes differ at many frequencies, which is then a warning."""
    apart = modes_differ(tensor)
    if apart.mean() <= _MANY:
        return False
    remarks.warnings.append(
        f"far from 1-D: at {apart.sum()} of {len(apart)} frequencies xy and yx differ by more than "
        f"a factor {MODES_APART} or {PHASES_APART:g} degrees"
    )
    return True


def _check_skew(tensor: Complexes, remarks: _Remarks) -> None:
    skewed = skew(tensor) > LARGEST_SKEW
    if skewed.mean() > _MANY:
        remarks.warnings.append(
            f"3-D structure: the phase tensor's skew exceeds {LARGEST_SKEW:g} degrees "
            f"at {skewed.sum()} of {len(skewed)} frequencies"
        )
