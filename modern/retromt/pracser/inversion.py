"""The joint inversion (eqs. 4-8), and the independent ones that the paper compares it with."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from retromt import impedances
from retromt.arrays import Booleans, Complexes, Floats
from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt.errors import InputError, finite, positive
from retromt.fitting import Evaluate, covariance, damped_least_squares
from retromt.forward import response, response_and_jacobian
from retromt.layers import fit_layers
from retromt.layers.fit import RHO_LIMITS, limits
from retromt.layers.starts import direct_models, simplified
from retromt.pracser.profile import Profile
from retromt.pracser.section import Section, thickness_from

MOST_NODES = 30
Boreholes = Mapping[float, Sequence[float]]  # position: thicknesses from the top, all in m


@dataclass(frozen=True, slots=True)
class ProfileFit:
    profile: Profile
    section: Section
    covariance: Floats  # of the section's parameters, scaled by the residuals

    @property
    def impedance(self) -> Complexes:
        """For the data of all sites in a row."""
        thickness = self.section.thickness_at(self.profile.position)[self.profile.site]
        return response(self.section.rho, thickness, self.profile.column("frequency")[:, None])[:, 0]

    @property
    def misfit(self) -> float:
        return float(impedances.misfit(self.impedance, self.profile.column("impedance")))

    @property
    def rms(self) -> float:
        squares = [
            len(curve) * curve.rms(model) ** 2
            for curve, model in zip(self.profile.curves, self.by_site(), strict=True)
        ]
        return float(np.sqrt(sum(squares) / len(self.profile.site)))

    def by_site(self) -> list[Complexes]:
        return np.split(self.impedance, np.flatnonzero(np.diff(self.profile.site)) + 1)

    def data_misfit(self, noise: float = 0.05) -> float:
        """Eq. 9: the root mean square of the relative errors of rho_a and phase, over the noise."""
        model, data = self.impedance, self.profile.column("impedance")
        return float(
            np.sqrt(
                np.mean((np.array([np.abs(model / data) ** 2, np.angle(model) / np.angle(data)]) - 1) ** 2)
            )
            / noise
        )

    def covariance_at(self, position: float) -> Floats:
        """Of ln rho and ln thickness beneath one point (eq. 16)."""
        n = len(self.section.rho)
        local = np.zeros((2 * n - 1, len(self.covariance)))
        local[:n, :n], local[n:, n:] = np.eye(n), np.kron(np.eye(n - 1), self.section.weights(position))
        return local @ self.covariance @ local.T

    def correlation_at(self, position: float) -> Floats:
        return correlation(self.covariance_at(position))


def invert(
    profile: Profile,
    layers: int = 3,
    nodes: ArrayLike | None = None,
    *,
    boreholes: Boreholes | None = None,
    fix_rho: Mapping[int, float] | None = None,
    basis: str = "lagrange",
    curvature: float = 0.0,
) -> ProfileFit:
    """The best of several starts from the direct methods. `fix_rho` holds resistivities by layer, counted from 1."""
    starts = [
        first_section(profile, earth, nodes, boreholes or {}, fix_rho or {}, basis)
        for earth in starting_earths(profile, layers)
    ]
    return min(
        (invert_from(profile, start, fixed, curvature=curvature) for start, fixed in starts),
        key=lambda fit: fit.misfit,
    )


def starting_earths(profile: Profile, layers: int) -> list[LayeredEarth]:
    """From the mean curve, and from the sites at the ends and in the middle."""
    if layers < 2:
        raise InputError(f"a profile needs two or more layers, not {layers}")
    mean, sites = profile.mean_curve(), (profile.curves[k] for k in (0, len(profile.curves) // 2, -1))
    fitted = [
        fit_layers(curve, layers).earth for curve in (mean, *(site for site in sites if len(site) >= layers))
    ]
    return fitted + [earth for model in direct_models(mean) if (earth := simplified(model, layers))]


def first_section(
    profile: Profile,
    earth: LayeredEarth,
    nodes: ArrayLike | None,
    boreholes: Boreholes,
    fix_rho: Mapping[int, float],
    basis: str = "lagrange",
) -> tuple[Section, Booleans]:
    """Flat layers that honour what is fixed, and which parameters that is."""
    at, rho = _nodes(profile, nodes, list(boreholes)), earth.rho.copy()
    thickness = np.repeat(earth.thickness[:, None], len(at), axis=1)
    fixed_rho, fixed = np.zeros(len(rho), dtype=bool), np.zeros(thickness.shape, dtype=bool)
    for position, known in boreholes.items():
        if not 1 <= len(known) < len(rho):
            raise InputError(
                f"a borehole gives 1 to {len(rho) - 1} thicknesses for {len(rho)} layers, not {len(known)}"
            )
        where = slice(len(known)), np.argmin(np.abs(at - position))
        thickness[where], fixed[where] = positive("a borehole's thickness", known), True
    for layer, value in fix_rho.items():
        if not 1 <= layer <= len(rho):
            raise InputError(f"there is no layer {layer} whose resistivity could be fixed")
        rho[layer - 1], fixed_rho[layer - 1] = positive("a fixed resistivity", value), True
    return Section(rho, at, thickness, basis), np.append(fixed_rho, fixed)


def thickness_limits(profile: Profile) -> Floats:
    return np.exp([bound[-1] for bound in limits(profile.mean_curve(), 2, {})])


def invert_from(
    profile: Profile,
    start: Section,
    fixed: Booleans | None = None,
    *,
    curvature: float = 0.0,
    thickness: Floats | None = None,
) -> ProfileFit:
    """`curvature` weights a penalty on the bending of ln thickness (an addition); `thickness` is its two limits."""
    first, n = start.parameters, len(start.rho)
    free = np.ones(len(first), dtype=bool) if fixed is None else ~fixed
    bounds = np.log(
        [RHO_LIMITS] * n
        + [thickness_limits(profile) if thickness is None else thickness] * start.thickness.size
    )
    found = damped_least_squares(problem(profile, start, curvature), first, *np.where(free, bounds.T, first))
    return ProfileFit(
        profile, start.with_parameters(found.parameters), _covariance(found.residual, found.jacobian, free)
    )


def assess(profile: Profile, section: Section, fixed: Booleans) -> ProfileFit:
    """A section that was found elsewhere, with its covariance."""
    return ProfileFit(profile, section, _covariance(*problem(profile, section)(section.parameters), ~fixed))


def problem(profile: Profile, section: Section, curvature: float = 0.0) -> Evaluate:
    """Residuals are ln(measured / computed), of rho_a and of the phase alike."""
    n, weights, frequency, data = (
        len(section.rho),
        section.weights(profile.position)[profile.site],
        profile.column("frequency"),
        profile.column("impedance"),
    )
    bends = np.diff(
        section.weights(np.linspace(profile.position.min(), profile.position.max(), 21)), 2, axis=0
    )
    penalty = np.pad(np.kron(np.eye(n - 1), float(finite("curvature", curvature)) * bends), ((0, 0), (n, 0)))[
        : None if curvature else 0
    ]

    def evaluate(parameters: Floats) -> tuple[Floats, Floats]:
        thickness = thickness_from(weights, parameters[n:].reshape(n - 1, -1))
        model, local = response_and_jacobian(np.exp(parameters[:n]), thickness, frequency[:, None])
        by_node = (local[:, 0, n:, None] * weights[:, None, :]).reshape(len(data), -1)
        residual, jacobian = log_residuals(data, model[:, 0], np.hstack([local[:, 0, :n], by_node]))
        return np.append(residual, -penalty @ parameters), np.vstack([jacobian, penalty])

    return evaluate


def log_residuals(data: Complexes, model: Complexes, by_log: Complexes) -> tuple[Floats, Floats]:
    """The paper's residuals and their Jacobian, from d ln Z / d parameter."""
    phase = np.angle(model)
    residual = np.append(2 * np.log(np.abs(data / model)), np.log(np.angle(data) / phase))
    return residual, np.vstack([2 * by_log.real, by_log.imag / phase[:, None]])


def invert_sites(profile: Profile, start: LayeredEarth) -> list[tuple[LayeredEarth, Floats]]:
    """Each site on its own, with the same residuals: its earth and its correlations."""
    n, (low, high) = len(start.rho), limits(profile.mean_curve(), len(start.rho), {})

    def one(curve: Curve) -> tuple[LayeredEarth, Floats]:
        def evaluate(parameters: Floats) -> tuple[Floats, Floats]:
            return log_residuals(
                curve.impedance,
                *response_and_jacobian(np.exp(parameters[:n]), np.exp(parameters[n:]), curve.frequency),
            )

        found = damped_least_squares(evaluate, np.log([*start.rho, *start.thickness]), low, high)
        return LayeredEarth(*np.split(np.exp(found.parameters), [n])), correlation(covariance(found.jacobian))

    return [one(curve) for curve in profile.curves]


def correlation(matrix: Floats) -> Floats:
    """0 in the row and the column of what is fixed."""
    deviation = np.sqrt(np.where(np.diag(matrix) > 0, np.diag(matrix), np.inf))
    return matrix / np.outer(deviation, deviation)


def mean_correlation(matrix: Floats) -> float:
    """The paper's s: the root mean square of the correlations off the diagonal."""
    return float(np.sqrt(np.mean(matrix[~np.eye(len(matrix), dtype=bool)] ** 2)))


def _covariance(residual: Floats, jacobian: Floats, free: Booleans) -> Floats:
    matrix = np.zeros((len(free), len(free)))
    if free.any():
        matrix[np.ix_(free, free)] = (
            covariance(jacobian[:, free])
            * max(float(residual @ residual), 1e-20)
            / max(len(residual) - int(free.sum()), 1)
        )
    return matrix


def _nodes(profile: Profile, nodes: ArrayLike | None, boreholes: list[float]) -> Floats:
    """By default one for every three sites. A borehole takes the place of a default node that is near."""
    low, high, sites = profile.position.min(), profile.position.max(), len(np.unique(profile.position))
    for position in boreholes:
        if not low - 0.01 * (high - low) <= position <= high + 0.01 * (high - low):
            raise InputError(
                f"the borehole at {position / 1e3:g} km is off the line, which runs from {low / 1e3:g} to {high / 1e3:.4g} km"
            )
    at = (
        np.linspace(low, high, min(max(round(sites / 3), 2), 8))
        if nodes is None
        else np.sort(np.atleast_1d(finite("a node", nodes)))
    )
    if not at.size or (np.diff(at) == 0).any():
        raise InputError(
            f"the node at {at[1:][np.diff(at) == 0][0] / 1e3:g} km is repeated"
            if at.size
            else "there are no nodes"
        )
    near = 0.4 * (at[1] - at[0]) if nodes is None else 1e-6 * (high - low)
    at = np.sort(
        [*boreholes, *(node for node in at if all(abs(node - position) > near for position in boreholes))]
    )
    if len(at) > min(sites, MOST_NODES):
        raise InputError(
            f"{len(at)} nodes are too many for {sites} sites: the limit is one a site, and {MOST_NODES} in all"
        )
    return at
