"""What a 1-D method inverts: one impedance at each frequency."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from retromt import impedances
from retromt.arrays import Complexes, Floats, Integers
from retromt.errors import InputError, positive

__all__ = ["DEFAULT_ERROR_FLOOR", "Curve"]

DEFAULT_ERROR_FLOOR = 0.025  # of |Z|: 5 % in apparent resistivity, 1.4 degrees in phase


@dataclass(frozen=True, slots=True, init=False, eq=False)
class Curve:
    """A scalar sounding curve, sorted by falling frequency, that is by rising period and depth."""

    frequency: Floats  # Hz, no two alike
    impedance: Complexes  # ohm; a layered earth keeps it in the first quadrant
    error: Floats  # |dZ| / |Z|: half the relative error of rho_a
    phase_error: Floats  # radians; the same as `error` unless the data say otherwise
    site: str
    component: str
    notes: tuple[str, ...]  # what was done to the stored data
    warnings: tuple[str, ...]  # why a 1-D model may mislead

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
    ) -> None:
        frequency, error = np.atleast_1d(positive("frequency", frequency)), positive("error", error)
        impedance = np.atleast_1d(np.asarray(impedance, dtype=np.complex128))
        if frequency.ndim != 1 or impedance.shape != frequency.shape or not frequency.size:
            raise InputError("frequency and impedance must be two lists of one length, and not empty")
        phase_error = error if phase_error is None else positive("phase_error", phase_error)
        if not {error.shape, phase_error.shape} <= {(), frequency.shape}:
            raise InputError("error must be one number, or one for each frequency")
        positive("|impedance|", np.abs(impedance))
        order = np.argsort(-frequency)
        repeated = frequency[order][1:][np.diff(frequency[order]) == 0]
        if repeated.size:
            raise InputError(f"the frequency {repeated[0]:g} Hz is repeated")
        for name, value in {
            "frequency": frequency[order],
            "impedance": impedance[order],
            "error": np.broadcast_to(error, frequency.shape)[order],
            "phase_error": np.broadcast_to(phase_error, frequency.shape)[order],
            "site": site,
            "component": component,
            "notes": notes,
            "warnings": warnings,
        }.items():
            object.__setattr__(self, name, value)

    def __len__(self) -> int:
        return len(self.frequency)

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

    def misfit(self, model: ArrayLike) -> float:
        """sqrt(2 mean |ln(Z_model / Z_data)|^2), for a model's impedances at these frequencies."""
        return float(impedances.misfit(model, self.impedance))

    def rms(self, model: ArrayLike) -> float:
        """Root mean square of the residuals in ln |Z| and phase, each over its error; 1 is a fair fit."""
        residual = np.log(np.asarray(model, dtype=np.complex128) / self.impedance)
        return float(
            np.sqrt(np.mean((residual.real / self.error) ** 2 + (residual.imag / self.phase_error) ** 2) / 2)
        )

    def thinned(self, most: int) -> "Curve":
        """At most that many of the points, evenly spread, with the first and the last among them."""
        keep = np.linspace(0, len(self) - 1, min(most, len(self))).round().astype(int)
        return self._copy(keep, self.impedance[keep])

    def with_impedance(self, impedance: Complexes) -> "Curve":
        """The same curve with other values."""
        return self._copy(slice(None), impedance)

    def _copy(self, keep: Integers | slice, impedance: Complexes) -> "Curve":
        return Curve(
            self.frequency[keep],
            impedance,
            self.error[keep],
            phase_error=self.phase_error[keep],
            site=self.site,
            component=self.component,
            notes=self.notes,
            warnings=self.warnings,
        )
