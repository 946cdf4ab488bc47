"""From what was stored to what is inverted, with a note for every change."""

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Booleans, Complexes, Floats
from retromt.curve import Curve
from retromt.errors import InputError, positive
from retromt.sounding import ELEMENTS, Sounding

COMPONENTS = ("effective", "xy", "yx", "det")
QUADRANT_RULES = ("drop", "fold")

_MODES_APART = 1.5  # factor between the two resistivities
_PHASES_APART = 10.0  # degrees
_SKEW = 3.0  # degrees; the usual limit of a 2-D reading
_MANY = 1 / 3  # of the frequencies


@np.errstate(invalid="ignore")  # NaN marks what is missing
def select(
    sounding: Sounding,
    component: str | None,
    rotate: float | None,
    periods: ArrayLike | None,
    error_floor: float,
    quadrant: str,
) -> Curve:
    """See `Sounding.curve`."""
    if quadrant not in QUADRANT_RULES:
        raise InputError(f"quadrant must be drop or fold, not {quadrant!r}")
    floor = float(positive("the error floor", error_floor))
    notes: list[str] = []
    warnings: list[str] = []
    if rotate is not None:
        sounding = sounding.rotated(rotate)
        notes.append(f"rotated so that x points {rotate:g} degrees clockwise from north")
    component = _component(sounding, component)
    modes = [component] if component in ELEMENTS else ["xy", "yx"]
    tensor = sounding.impedance * np.array([[1], [-1]])  # now both modes belong in the first quadrant
    for mode in modes:
        row = ELEMENTS[mode][0]
        if np.nansum((tensor[:, *ELEMENTS[mode]] * (1 - 1j) / np.abs(tensor[:, *ELEMENTS[mode]])).real) < 0:
            tensor[:, row] *= -1
            notes.append(f"{mode} is stored 180 degrees off, as from a reversed sensor: turned back")
    z = _scalar(tensor, component)
    errors = np.mean([sounding.relative_errors(mode) for mode in modes], axis=0) / np.sqrt(len(modes))

    in_band = _in_band(sounding.frequency, periods, notes)
    keep = in_band & np.isfinite(z)
    _note(notes, in_band & ~keep, f"left out for lack of {component} data")
    outside = keep & ~((z.real > 0) & (z.imag > 0))
    if outside.sum() > _MANY * keep.sum():
        warnings.append(
            f"{outside.sum()} of {keep.sum()} phases lie outside 0-90 degrees, which no layered earth gives: "
            "check the calibration and the sign convention"
        )
    if quadrant == "fold":
        z = np.abs(z.real) + 1j * np.abs(z.imag)
        on_edge = outside & (z.real * z.imag == 0)
        _note(notes, outside & ~on_edge, "folded into 0-90 degrees")
        outside = on_edge
    _note(notes, outside, "dropped for a phase outside 0-90 degrees")
    keep &= ~outside
    if not keep.any():
        raise InputError(f"no {component} datum is left: {'; '.join(notes)}")

    _note(notes, keep & ~(errors[0] >= floor), f"given the error floor, {100 * floor:g} % of |Z|")
    frequency, z, errors = _merged(sounding.frequency[keep], z[keep], np.fmax(errors[:, keep], floor), notes)
    warnings += _far_from_1d(tensor[keep])
    return Curve(
        frequency,
        z,
        errors[0],
        phase_error=errors[1],
        site=sounding.site,
        component=component,
        notes=tuple(notes),
        warnings=tuple(warnings),
    )


def _component(sounding: Sounding, wanted: str | None) -> str:
    present = [mode for mode in ("xy", "yx") if np.isfinite(sounding.impedance[:, *ELEMENTS[mode]]).any()]
    if wanted is None:
        return present[0] if len(present) == 1 else "effective"
    if wanted not in COMPONENTS:
        raise InputError(f"component must be one of {', '.join(COMPONENTS)}, not {wanted!r}")
    if len(present) == 1 and wanted != present[0]:
        raise InputError(f"there is only the {present[0]} component, so {wanted} cannot be formed")
    return wanted


def _scalar(tensor: Complexes, component: str) -> Complexes:
    if component in ELEMENTS:
        return tensor[:, *ELEMENTS[component]]
    xy, yx = tensor[:, 0, 1], tensor[:, 1, 0]
    if component == "det":  # a missing diagonal counts as zero
        return np.asarray(np.sqrt(xy * yx - np.nan_to_num(tensor[:, 0, 0] * tensor[:, 1, 1])))
    return np.asarray(np.sqrt(xy) * np.sqrt(yx))  # the geometric mean of rho_a, the mean of the phases


def _in_band(frequency: Floats, periods: ArrayLike | None, notes: list[str]) -> Booleans:
    if periods is None:
        return np.ones(frequency.shape, dtype=bool)
    limits = np.asarray(periods, dtype=np.float64)
    if limits.shape != (2,) or not 0 <= limits[0] < limits[1]:
        raise InputError("periods must be the shortest and the longest period to keep, in that order")
    inside = (limits[0] * frequency <= 1 + 1e-9) & (limits[1] * frequency >= 1 - 1e-9)
    _note(notes, ~inside, f"outside {limits[0]:g} to {limits[1]:g} s left out")
    return np.asarray(inside)


def _note(notes: list[str], which: Booleans, what: str) -> None:
    if count := int(which.sum()):
        notes.append(f"{count} {'point' if count == 1 else 'points'} {what}")


def _merged(
    frequency: Floats, z: Complexes, errors: Floats, notes: list[str]
) -> tuple[Floats, Complexes, Floats]:
    unique, group, counts = np.unique(frequency, return_inverse=True, return_counts=True)
    if len(unique) == len(frequency):
        return frequency, z, errors
    _note(notes, counts[group] > 1, "with repeated frequencies averaged")
    log_z = np.log(z)
    size, phase, *mean_errors = (
        np.bincount(group, part) / counts for part in (log_z.real, log_z.imag, *errors)
    )
    return unique, np.exp(size + 1j * phase), np.array(mean_errors)


def _far_from_1d(tensor: Complexes) -> list[str]:
    warnings = []
    ratio = tensor[:, 0, 1] / tensor[:, 1, 0]
    apart = (2 * np.abs(np.log(np.abs(ratio))) > np.log(_MODES_APART)) | (
        np.abs(np.angle(ratio, deg=True)) > _PHASES_APART
    )
    if apart.mean() > _MANY:
        warnings.append(
            f"far from 1-D: at {apart.sum()} of {len(apart)} frequencies xy and yx differ by more than "
            f"a factor {_MODES_APART} or {_PHASES_APART:g} degrees"
        )
    x, y = tensor.real, tensor.imag  # the phase tensor is x^-1 y; the skew does not need x's determinant
    phi = np.stack([x[:, 1, 1], -x[:, 0, 1], -x[:, 1, 0], x[:, 0, 0]], axis=-1).reshape(-1, 2, 2) @ y
    skew = (
        np.degrees(np.arctan2(np.abs(phi[:, 0, 1] - phi[:, 1, 0]), np.abs(phi[:, 0, 0] + phi[:, 1, 1]))) / 2
    )
    if (skew > _SKEW).mean() > _MANY:
        warnings.append(
            f"3-D structure: the phase tensor's skew exceeds {_SKEW:g} degrees at {(skew > _SKEW).sum()} of {len(skew)} frequencies"
        )
    return warnings
