"""What a 1-D method inverts: one impedance at each frequency."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from retromt import impedances
from retromt.arrays import Complexes, Floats
from retromt.earth import LayeredEarth
from retromt.errors import InputError, positive, warn_of_unit
from retromt.plots.sounding import curve_figure
from retromt.summaries import counted, span, summary
from retromt.tables import Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["DEFAULT_ERROR_FLOOR", "Curve"]

DEFAULT_ERROR_FLOOR = 0.025  # of |Z|: 5 % in apparent resistivity, 1.4 degrees in phase
_UNLIKELY_RHO = 5e5  # ohm m. Impedances in mV/km/nT make 1 ohm m look like 633,000
USELESS_ERROR = 0.5  # of |Z|: 29 degrees in phase, with which almost any model fits


@dataclass(frozen=True, slots=True, init=False, eq=False, repr=False)
class Curve:
    """A scalar sounding curve, sorted by falling frequency, that is by rising period and depth.

    Frequencies are in Hz, impedances in ohm with the time factor exp(+i omega t), and errors fractions of |Z|.
    A slice, a mask or a list of indices gives a part of it: `curve[2:]`, `curve[curve.period < 10]`.
    """

    frequency: Floats  # Hz, no two alike
    impedance: Complexes  # ohm; a layered earth keeps it in the first quadrant
    error: Floats  # |dZ| / |Z|: half the relative error of rho_a
    phase_error: Floats  # radians; the same as `error` unless the data say otherwise
    site: str
    component: str
    notes: tuple[str, ...]  # what was done to the stored data
    warnings: tuple[str, ...]  # why a 1-D model may mislead
    dropped: int  # stored points that were left out for a phase outside 0-90 degrees
    modes_apart: bool  # xy and yx differ too much for a layered earth
    outliers: Curve | None  # points that `without_outliers` has set aside

    def __init__(
        self,
        frequency: ArrayLike,
        impedance: ArrayLike,
        error: ArrayLike = DEFAULT_ERROR_FLOOR,
        *,
        phase_error: ArrayLike | None = None,
        site: str = "",
        component: str = "",
        notes: tuple[str, ...] = (),
        warnings: tuple[str, ...] = (),
        dropped: int = 0,
        modes_apart: bool = False,
        outliers: Curve | None = None,
    ) -> None:
        frequency = np.atleast_1d(positive("frequency", frequency))
        impedance = np.atleast_1d(np.asarray(impedance, dtype=np.complex128))
        error = positive("error", error)
        phase_error = error if phase_error is None else positive("phase_error", phase_error)
        if frequency.ndim != 1 or impedance.shape != frequency.shape or not frequency.size:
            raise InputError("frequency and impedance must be two lists of one length, and not empty")
        if not {error.shape, phase_error.shape} <= {(), frequency.shape}:
            raise InputError("error must be one number, or one for each frequency")
        if not error.shape:
            warn_if_per_cent("error", float(error))
        positive("|impedance|", np.abs(impedance))
        if not component:  # what comes from a file has been converted and checked
            _warn_of_other_conventions(frequency, impedance)
        order = np.argsort(-frequency)
        _refuse_repeats(frequency[order])
        fields = {
            "frequency": frequency[order],
            "impedance": impedance[order],
            "error": np.broadcast_to(error, frequency.shape)[order],
            "phase_error": np.broadcast_to(phase_error, frequency.shape)[order],
            "site": site,
            "component": component,
            "notes": notes,
            "warnings": warnings,
            "dropped": dropped,
            "modes_apart": modes_apart,
            "outliers": outliers,
        }
        for name, value in fields.items():
            object.__setattr__(self, name, value)

    def __len__(self) -> int:
        return len(self.frequency)

    def __getitem__(self, points: slice | ArrayLike) -> Curve:
        keep = points if isinstance(points, slice) else np.asarray(points)
        if not isinstance(keep, slice) and keep.ndim != 1:
            raise KeyError("a curve takes a slice, a mask or a list, such as curve[2:] or curve[[0]]")
        try:
            frequency = self.frequency[keep]
        except IndexError as error:
            raise InputError(f"the selection does not fit a curve of {len(self)} points: {error}") from None
        if not frequency.size:
            raise InputError(f"the selection leaves none of the points, which span {span(self.period, 's')}")
        return replace(
            self,
            frequency=frequency,
            impedance=self.impedance[keep],
            error=self.error[keep],
            phase_error=self.phase_error[keep],
        )

    def __array__(self, dtype: object = None, copy: bool | None = None) -> NDArray[np.object_]:
        """To numpy a curve is one object, though it has a length and takes slices."""
        holder = np.empty((), dtype=object)
        holder[()] = self
        return holder

    def __repr__(self) -> str:
        periods = counted(len(self), "period")
        warned = "see its warnings" if self.warnings else ""
        return summary("Curve", self.site, self.component, periods, span(self.period, "s"), warned)

    @property
    def period(self) -> Floats:
        """In s, rising."""
        return 1 / self.frequency

    @property
    def rho_a(self) -> Floats:
        """Apparent resistivity in ohm m."""
        return impedances.apparent_resistivity(self.frequency, self.impedance)

    @property
    def phase(self) -> Floats:
        """In degrees."""
        return impedances.phase(self.impedance)

    @property
    def y(self) -> Complexes:
        """Z / sqrt(i omega mu0), in sqrt(ohm m): over a half-space, the root of its resistivity."""
        return self.impedance / np.sqrt(1j * impedances.omega_mu(self.frequency))

    def misfit(self, model: LayeredEarth | ArrayLike) -> float:
        """sqrt(2 mean |ln(Z_model / Z_data)|^2), for an earth or for impedances at these frequencies."""
        return float(impedances.misfit(self._response(model), self.impedance))

    def rms(self, model: LayeredEarth | ArrayLike) -> float:
        """Root mean square of the residuals in ln |Z| and phase, each over its error; 1 is a fair fit."""
        in_size, in_phase = self.residuals(model)
        return float(np.sqrt(np.mean(in_size**2 + in_phase**2) / 2))

    def residuals(self, model: LayeredEarth | ArrayLike) -> tuple[Floats, Floats]:
        """The data less the model, in ln |Z| and in phase, each over its error."""
        residual = -np.log(self._response(model) / self.impedance)
        return residual.real / self.error, residual.imag / self.phase_error

    @property
    def outliers_hz(self) -> Floats:
        """The frequencies of the `outliers`."""
        return np.empty(0) if self.outliers is None else self.outliers.frequency

    def thinned(self, most: int) -> Curve:
        """At most that many of the points, evenly spread, with the first and the last among them."""
        places = np.linspace(0, len(self) - 1, min(most, len(self)))
        return self[places.round().astype(int)]

    def with_impedance(self, impedance: Complexes) -> Curve:
        """The same curve with other values."""
        return replace(self, impedance=impedance)

    def table(self) -> Table:
        """A row for each period. Saved as CSV, it is a file that `read` takes."""
        columns = {
            "frequency_hz": self.frequency,
            "period_s": self.period,
            "rho_a": self.rho_a,
            "rho_a_error": 2 * self.rho_a * self.error,
            "phase_deg": self.phase,
            "phase_error_deg": np.degrees(self.phase_error),
        }
        return Table.of_columns(self.site, columns)

    def plot(self) -> Figure:
        """Apparent resistivity and phase against period, with error bars."""
        return curve_figure(self)

    def _response(self, model: LayeredEarth | ArrayLike) -> Complexes:
        if isinstance(model, LayeredEarth):
            return model.impedance(self.frequency)
        return np.asarray(model, dtype=np.complex128)


def warn_if_per_cent(name: str, error: float) -> None:
    """For an error that a caller gave as a fraction of |Z|."""
    if error >= USELESS_ERROR:
        warn_of_unit(
            f"{name} is a fraction of |Z|, so {error:g} means {100 * error:g} %, and almost any model fits; "
            f"for {error:g} % give {error / 100:g}"
        )


def _warn_of_other_conventions(frequency: Floats, impedance: Complexes) -> None:
    if np.median(impedances.apparent_resistivity(frequency, impedance)) > _UNLIKELY_RHO:
        warn_of_unit(
            f"impedance is in ohm, so the apparent resistivity lies above {_UNLIKELY_RHO:,.0f} ohm m; "
            "if it is in mV/km/nT, multiply it by 4e-4 pi"
        )
    if np.all((impedance.real > 0) & (impedance.imag < 0)):
        warn_of_unit("every phase is negative, as with the time factor exp(-i omega t): give the conjugate")


def remembered(curve: Curve | None) -> Curve:
    """The curve that a result came from. One that was put together by hand may lack it."""
    if curve is None:
        raise InputError("this result was made without its curve: give it as `curve=`")
    return curve


def _refuse_repeats(ordered: Floats) -> None:
    repeated = ordered[1:][np.diff(ordered) == 0]
    if repeated.size:
        raise InputError(f"the frequency {repeated[0]:g} Hz is repeated")
