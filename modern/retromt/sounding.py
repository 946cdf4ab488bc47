"""A measured sounding, as its file stores it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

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

_RIGHT_ANGLED = (0, 90, 0, 90)  # the sensors of a tensor that needs no `sensor_axes`


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Sounding:
    """The impedance tensor by falling frequency. NaN marks what is missing or unknown.

    Nothing is rotated, folded or dropped; `curve` does that, and reports it.
    """

    frequency: Floats  # Hz; one may be repeated
    impedance: Complexes  # (frequency, 2, 2), ohm, with the time factor exp(+i omega t)
    error: Floats  # one standard deviation of each element, ohm
    rotation: Floats  # azimuth of the x axis at each frequency, degrees clockwise from north
    site: str = ""
    latitude: float | None = None  # degrees north
    longitude: float | None = None  # degrees east, -180 to 180
    format: str = ""
    phase_error: Floats | None = None  # radians, where the file gives it apart from `error`
    sensor_axes: tuple[float, float, float, float] | None = None  # Ex, Ey, Hx, Hy, degrees from the x axis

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
        relative = element_of(self.error, element) / np.abs(element_of(self.impedance, element))
        if self.phase_error is None:
            return relative, relative
        return relative, element_of(self.phase_error, element)

    def rotated(self, azimuth: float) -> Sounding:
        """In right-angled axes whose x points `azimuth` degrees clockwise from north."""
        turn = self.rotation - float(finite("the azimuth", azimuth))
        if self.sensor_axes is None and not turn.any():
            return self
        complete = np.isfinite(self.impedance).all(axis=(1, 2))
        if not complete.any():
            raise InputError("rotating needs all four elements of the tensor, and no frequency has them")
        angles = np.radians(turn[:, None] + np.array(self.sensor_axes or _RIGHT_ANGLED))
        sensors = np.stack([np.cos(angles), np.sin(angles)], axis=-1)  # each one's direction in the new axes
        electric = np.linalg.pinv(sensors[:, :2])
        magnetic = sensors[:, 2:]
        return replace(
            self,
            impedance=electric @ self.impedance @ magnetic,
            error=np.sqrt(electric**2 @ self.error**2 @ magnetic**2),
            rotation=np.full_like(turn, azimuth),
            phase_error=None,
            sensor_axes=None,
        )

    def curve(
        self,
        component: str | None = None,
        *,
        rotate: float | None = None,
        periods: ArrayLike | None = None,
        error_floor: float = DEFAULT_ERROR_FLOOR,
        quadrant: str = "drop",
    ) -> Curve:
        """What a 1-D method inverts. The curve's `notes` say what was done.

        `component` is xy, yx, det or effective (the default, unless the file has only one); `rotate` an
        azimuth; `periods` the shortest and longest to keep, in s; `error_floor` a fraction of |Z|, so 0.05
        for 5 %. A point outside 0-90 degrees is dropped, or with `quadrant="fold"` mirrored into that range.
        """
        sounding = self
        notes = []
        if rotate is not None:
            sounding = self.rotated(rotate)
            notes.append(f"rotated so that x points {float(rotate):g} degrees clockwise from north")
        with np.errstate(invalid="ignore"):  # NaN marks what is missing
            errors = {mode: sounding.relative_errors(mode) for mode in MODES}
            stored = Stored(self.site, self.frequency, sounding.impedance, errors, notes)
            return select(stored, component, periods, error_floor, quadrant)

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
