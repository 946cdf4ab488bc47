"""A measured sounding, as its file stores it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from retromt import impedances
from retromt.arrays import Complexes, Floats
from retromt.curve import DEFAULT_ERROR_FLOOR, Curve
from retromt.errors import InputError, finite
from retromt.plots.sounding import sounding_figure
from retromt.selection import Stored, select
from retromt.summaries import counted, span, summary
from retromt.tables import Table
from retromt.tensor import MODES, element_of

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["Sounding"]

RIGHT_ANGLED = (0, 90, 0, 90)  # the sensors of a tensor that needs no `sensor_axes`
_NOTHING = 1e-12  # what rounding leaves of the cosine of a right angle


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Sounding:
    """The impedance tensor by falling frequency. NaN marks what is missing or unknown.

    Nothing is rotated, folded or dropped; `curve` does that, and reports it.
    """

    frequency: Floats  # Hz; one may be repeated
    impedance: Complexes  # (frequency, 2, 2), ohm, with the time factor exp(+i omega t)
    error: Floats  # one standard deviation of each element's real or imaginary part, ohm
    rotation: Floats  # azimuth of the x axis at each frequency, degrees clockwise from north
    site: str = ""
    latitude: float | None = None  # degrees north
    longitude: float | None = None  # degrees east, -180 to 180
    format: str = ""
    phase_error: Floats | None = None  # radians, where the file gives it apart from `error`
    sensor_axes: tuple[float, float, float, float] | None = None  # Ex, Ey, Hx, Hy, degrees from the x axis
    position: float | None = None  # m along a line, where the file has one
    variance: str | None = None  # "part" or "complex": of what the file's variances were taken to be
    variance_reason: str = ""
    notes: tuple[str, ...] = ()  # on what was done in reading, and what was passed over
    warnings: tuple[str, ...] = ()
    place: tuple[float, float] | None = None  # m, in the file's own plane, where `position` comes from one

    def __repr__(self) -> str:
        periods = counted(len(self.frequency), "period")
        return summary("Sounding", self.site, self.format, periods, span(1 / self.frequency, "s"))

    def rho_a(self, element: str) -> Floats:
        """Apparent resistivity in ohm m of xx, xy, yx or yy."""
        return impedances.apparent_resistivity(self.frequency, element_of(self.impedance, element))

    def phase(self, element: str) -> Floats:
        """In degrees, as stored: yx lies near -135."""
        return impedances.phase(element_of(self.impedance, element))

    def relative_errors(self, element: str) -> tuple[Floats, Floats]:
        """|dZ| / |Z|, and the phase's error in radians."""
        size = np.abs(element_of(self.impedance, element))
        relative = element_of(self.error, element) / np.where(size > 0, size, np.nan)
        if self.phase_error is None:
            return relative, relative
        return relative, element_of(self.phase_error, element)

    def rotated(self, azimuth: float) -> Sounding:
        """In right-angled axes whose x points `azimuth` degrees clockwise from north."""
        turn = self.rotation - float(finite("the azimuth", azimuth))
        if self.sensor_axes is None and not turn.any():
            return self
        angles = np.radians(turn[:, None] + np.array(self.sensor_axes or RIGHT_ANGLED))
        sensors = np.stack([np.cos(angles), np.sin(angles)], axis=-1)  # each one's direction in the new axes
        electric = _without_dust(np.linalg.pinv(sensors[:, :2]))
        magnetic = _without_dust(sensors[:, 2:])
        impedance = _transformed(electric, self.impedance, magnetic)
        if not any(np.isfinite(element_of(impedance, mode)).any() for mode in MODES):
            raise InputError("rotating needs all four elements of the tensor, and no frequency has them")
        is_zero = self.impedance == 0
        error = np.where(is_zero & np.isnan(self.error), 0, self.error)
        is_oblique = (turn % 90).any()
        notes = self.notes
        if is_zero.any() and is_oblique:
            notes += ("Zxx and Zyy are 0 in the file, and are rotated as such",)
        return replace(
            self,
            impedance=impedance,
            error=np.sqrt(_transformed(electric**2, error**2, magnetic**2)),
            rotation=np.full_like(turn, azimuth),
            phase_error=None,
            sensor_axes=None,
            notes=notes,
        )

    def curve(
        self,
        component: str | None = None,
        *,
        rotate: float | None = None,
        periods: ArrayLike | None = None,
        error_floor: float = DEFAULT_ERROR_FLOOR,
        quadrant: str = "drop",
        exclude: ArrayLike | None = None,
    ) -> Curve:
        """What a 1-D method inverts. The curve's `notes` say what was done.

        `component` is xy, yx, det or effective (the default, unless the file has only one); `rotate` an
        azimuth; `periods` the shortest and longest to keep, in s; `error_floor` a fraction of |Z|, so 0.05
        for 5 %. A point outside 0-90 degrees is dropped, or with `quadrant="fold"` mirrored into that range.
        `exclude` is a band of periods to leave out, or a list of such bands.
        """
        sounding = self if rotate is None else self.rotated(rotate)
        notes = list(sounding.notes)
        if rotate is not None:
            notes.append(f"rotated so that x points {float(rotate):g} degrees clockwise from north")
        with np.errstate(invalid="ignore"):  # NaN marks what is missing
            errors = {mode: sounding.relative_errors(mode) for mode in MODES}
            stored = Stored(self.site, self.frequency, sounding.impedance, errors, notes, self.warnings)
            return select(stored, component, periods, error_floor, quadrant, exclude)

    def table(self) -> Table:
        """Both modes at each frequency, as stored. Saved as CSV, it is a file that `read` takes."""
        columns = {"frequency_hz": self.frequency}
        for mode in MODES:
            error, phase_error = self.relative_errors(mode)
            columns[f"rho_{mode}"] = self.rho_a(mode)
            columns[f"rho_{mode}_error"] = 2 * self.rho_a(mode) * error
            columns[f"phase_{mode}"] = self.phase(mode)
            columns[f"phase_{mode}_error"] = np.degrees(phase_error)
        return Table.of_columns("", columns, "In ohm m and degrees.")

    def plot(self) -> Figure:
        """Both modes against period, with error bars."""
        return sounding_figure(self)


def _without_dust(matrices: Floats) -> Floats:
    return np.where(np.abs(matrices) < _NOTHING, 0, matrices)


def _transformed(left: Floats, tensor: NDArray[Any], right: Floats) -> NDArray[Any]:
    """Their product. A missing element spoils only those that it has a share in."""
    is_missing = np.isnan(tensor)
    is_spoilt = np.abs(left) @ is_missing @ np.abs(right) > 0
    return np.where(is_spoilt, np.nan * tensor, left @ np.where(is_missing, 0, tensor) @ right)
