"""One layered earth fitted to a curve, and how well the data fix it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from retromt.arrays import Booleans, Floats
from retromt.bostick import bostick_depth
from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt.errors import InputError, positive
from retromt.fitting import covariance, damped_least_squares
from retromt.impedances import omega_mu
from retromt.recursion import surface

if TYPE_CHECKING:
    from matplotlib.figure import Figure

RHO_LIMITS = (1e-3, 1e6)  # ohm m. MT cannot see how resistive a resistor is, so unbounded fits run away
_RESOLVED = np.log(1.5)  # one standard deviation of a logarithm; beyond it the linear estimate fails


@dataclass(frozen=True, slots=True)
class Fit:
    """Parameters are ln rho of every layer, then ln thickness of every layer but the last."""

    curve: Curve
    earth: LayeredEarth
    covariance: Floats  # linearised, and scaled up where the fit is worse than the errors allow
    on_limit: Booleans

    @property
    def misfit(self) -> float:
        return self.curve.misfit(self.earth.impedance(self.curve.frequency))

    @property
    def rms(self) -> float:
        return self.curve.rms(self.earth.impedance(self.curve.frequency))

    @property
    def resolved(self) -> Booleans:
        """For each parameter: not on a limit, and fixed within a factor 1.5."""
        return (np.diag(self.covariance) < _RESOLVED**2) & ~self.on_limit

    @property
    def unresolved_layers(self) -> list[int]:
        """Counted from 1: those whose resistivity the data do not fix."""
        return [k + 1 for k in range(len(self.earth.rho)) if not self.resolved[k]]

    @property
    def rho_range(self) -> Floats:
        """(layer, 2): the 68 % range in ohm m."""
        return np.clip(_range(self.earth.rho, np.diag(self.covariance)[: len(self.earth.rho)]), *RHO_LIMITS)

    @property
    def thickness_range(self) -> Floats:
        return _range(self.earth.thickness, np.diag(self.covariance)[len(self.earth.rho) :])

    @property
    def conductance_range(self) -> Floats:
        """Often narrow where those of a conductor's thickness and resistivity are wide."""
        rho = np.arange(len(self.earth.thickness))
        h, c = rho + len(self.earth.rho), self.covariance
        return _range(self.earth.conductance, np.abs(c[h, h] + c[rho, rho] - 2 * c[h, rho]))

    def plot(self) -> Figure:
        """The data, the response, and the model with its ranges."""
        from retromt.plots.layers import fit_figure

        return fit_figure(self)


def refine(
    curve: Curve, start: LayeredEarth, fix: Mapping[str, float] | None = None, *, tolerance: float = 1e-6
) -> Fit:
    """Bounded least squares from a start. `fix` holds values by name: rho1, rho2, ... and h1, h2, ..."""
    n = len(start.rho)
    lower, upper = limits(curve, n, fix or {})
    weight = 1 / np.column_stack([curve.error, curve.phase_error]).ravel()
    root = np.sqrt(omega_mu(curve.frequency) / 2)

    def evaluate(parameters: Floats) -> tuple[Floats, Floats]:
        values = np.exp(parameters)
        impedance, jacobian = surface(values[:n], values[n:], root, True)
        residual = np.log(curve.impedance / impedance).view(np.float64)  # size and phase alternate
        return residual * weight, (jacobian.T.copy().view(np.float64) * weight).T

    found = damped_least_squares(
        evaluate, np.log([*start.rho, *start.thickness]), lower, upper, tolerance=tolerance
    )
    free, spread = lower < upper, np.zeros((2 * n - 1, 2 * n - 1))
    if free.any():
        excess = max(1.0, found.residual @ found.residual / max(len(weight) - free.sum(), 1))
        spread[np.ix_(free, free)] = excess * covariance(found.jacobian[:, free])
    values = np.exp(found.parameters)
    rho = np.where(free[:n], np.clip(values[:n], *RHO_LIMITS), values[:n])
    return Fit(
        curve,
        LayeredEarth(rho, values[n:]),
        spread,
        free & ((found.parameters <= lower) | (found.parameters >= upper)),
    )


def limits(curve: Curve, layers: int, fix: Mapping[str, float]) -> tuple[Floats, Floats]:
    """Of the parameters. A thickness may range from far less to somewhat more than the data reach."""
    reach = bostick_depth(curve.frequency, curve.rho_a)
    bounds = np.log([RHO_LIMITS] * layers + [(reach.min() / 100, reach.max() * 10)] * (layers - 1))
    names = [f"rho{k + 1}" for k in range(layers)] + [f"h{k + 1}" for k in range(layers - 1)]
    for name, value in fix.items():
        if name not in names:
            raise InputError(f"{name!r} cannot be fixed: {layers} layers have {', '.join(names)}")
        bounds[names.index(name)] = np.log(positive(name, value))
    return bounds[:, 0], bounds[:, 1]


def _range(values: Floats, variance: Floats) -> Floats:
    return values[:, None] * np.exp(np.minimum(np.sqrt(variance), np.log(1e6))[:, None] * [-1, 1])
