"""A measured sounding, as its file stores it."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from retromt import impedances
from retromt.arrays import Complexes, Floats
from retromt.curve import DEFAULT_ERROR_FLOOR, Curve
from retromt.errors import InputError, finite

__all__ = ["Sounding"]

ELEMENTS = {"xx": (0, 0), "xy": (0, 1), "yx": (1, 0), "yy": (1, 1)}


@dataclass(frozen=True, slots=True, eq=False)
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

    def rho_a(self, element: str) -> Floats:
        """Apparent resistivity in ohm m of xx, xy, yx or yy."""
        return impedances.apparent_resistivity(self.frequency, self.impedance[:, *ELEMENTS[element]])

    def phase(self, element: str) -> Floats:
        """In degrees, as stored: yx lies near -135."""
        return impedances.phase(self.impedance[:, *ELEMENTS[element]])

    def relative_errors(self, element: str) -> tuple[Floats, Floats]:
        """|dZ| / |Z|, and the phase's error in radians."""
        where = (slice(None), *ELEMENTS[element])
        relative = self.error[where] / np.abs(self.impedance[where])
        return relative, relative if self.phase_error is None else self.phase_error[where]

    def rotated(self, azimuth: float) -> "Sounding":
        """In right-angled axes whose x points `azimuth` degrees clockwise from north."""
        turn = self.rotation - float(finite("the azimuth", azimuth))
        if self.sensor_axes is None and not turn.any():
            return self
        if not np.isfinite(self.impedance).all(axis=(1, 2)).any():
            raise InputError("rotating needs all four elements of the tensor, and no frequency has them")
        angles = np.radians(turn[:, None] + np.array(self.sensor_axes or (0, 90, 0, 90)))
        sensors = np.stack([np.cos(angles), np.sin(angles)], axis=-1)  # each one's direction in the new axes
        electric, magnetic = np.linalg.pinv(sensors[:, :2]), sensors[:, 2:]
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
        azimuth; `periods` the shortest and longest to keep, in s; `error_floor` a fraction of |Z|. A point
        outside 0-90 degrees is dropped, or with `quadrant="fold"` mirrored into that range.
        """
        from retromt.selection import select

        return select(self, component, rotate, periods, error_floor, quadrant)
