"""The joint inversion (eqs. 4-8), and the independent ones that the paper compares it with."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Booleans, Complexes, Floats
from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt.errors import InputError, finite
from retromt.fitting import Evaluate, covariance, damped_least_squares
from retromt.forward import response_and_jacobian
from retromt.layers.solving import RHO_LIMITS, Bounds, bounds
from retromt.pracser.fit import ProfileFit, correlation
from retromt.pracser.profile import Profile, checked_profile
from retromt.pracser.section import Boreholes, Section, thickness_from
from retromt.pracser.starts import first_section, starting_earths

_BENDING_SAMPLES = 21  # along the line
_LEAST_COST = 1e-20  # so that exact data still leave correlations


class SiteFit(NamedTuple):
    earth: LayeredEarth
    correlation: Floats  # of ln rho and ln thickness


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
    """The paper's inversion, as the best of several starts from the direct methods. See also `invert_field`.

    `nodes` are positions in m, and `boreholes` gives thicknesses by position. `fix_rho` holds resistivities
    by layer, counted from 1.
    """
    fits = []
    for earth in starting_earths(checked_profile(profile), layers):
        start = first_section(profile, earth, nodes, boreholes, fix_rho, basis)
        fits.append(invert_from(profile, start.section, start.fixed, curvature=curvature))
    best = min(fits, key=lambda fit: fit.misfit)
    return replace(best, boreholes=boreholes or {})


def invert_from(
    profile: Profile,
    start: Section,
    fixed: Booleans | None = None,
    *,
    curvature: float = 0.0,
    thickness: Floats | None = None,
    watch: Callable[[Floats], None] | None = None,
    resolution: float = 0.0,
    disturb: Callable[[Floats, Floats, Floats], tuple[Floats, Floats]] | None = None,
) -> ProfileFit:
    """`curvature` weights a penalty on the bending of ln thickness (an addition); `thickness` is its two limits.

    `watch` gets the parameters after each step. For studies of rounding, `resolution` is the share of the sum of
    squares that a gain must exceed to be seen, and `disturb(parameters, residual, jacobian)` may change the last two.
    """
    first = start.parameters
    free = np.ones(len(first), dtype=bool) if fixed is None else ~fixed
    lower, upper = parameter_bounds(
        start, free, thickness_limits(profile) if thickness is None else thickness
    )
    exact = problem(profile, start, curvature)
    evaluate = (lambda parameters: disturb(parameters, *exact(parameters))) if disturb else exact
    found = damped_least_squares(evaluate, first, lower, upper, watch=watch, resolution=resolution)
    section = start.with_parameters(found.parameters)
    return ProfileFit(profile, section, _covariance(found.residual, found.jacobian, free))


def assess(profile: Profile, section: Section, fixed: Booleans) -> ProfileFit:
    """A section that was found elsewhere, with its covariance."""
    evaluate = problem(profile, section)
    residual, jacobian = evaluate(section.parameters)
    return ProfileFit(profile, section, _covariance(residual, jacobian, ~fixed))


def thickness_limits(profile: Profile) -> Floats:
    """The least and the greatest thickness that a node may have, in m."""
    of_two_layers = bounds(profile.mean_curve(), 2, {})
    return np.exp([of_two_layers.lower[-1], of_two_layers.upper[-1]])


def parameter_bounds(section: Section, free: Booleans, thickness: Floats) -> Bounds:
    """What is not free stays as it is in the section. `thickness` is the two limits of a node's, in m."""
    limits = np.empty((len(free), 2))
    limits[: len(section.rho)] = RHO_LIMITS
    limits[len(section.rho) :] = thickness
    return Bounds(*np.where(free, np.log(limits).T, section.parameters))


def responses(profile: Profile, section: Section) -> Callable[[Floats], tuple[Complexes, Complexes]]:
    """From the section's parameters to the impedance of each datum, and d ln Z / d parameter."""
    layers = len(section.rho)
    weights = section.weights(profile.position)[profile.site]
    frequency = profile.column("frequency")

    def respond(parameters: Floats) -> tuple[Complexes, Complexes]:
        rho = np.exp(parameters[:layers])
        thickness = thickness_from(weights, parameters[layers:].reshape(layers - 1, -1))
        model, local = response_and_jacobian(
            rho, thickness, frequency[:, None]
        )  # each datum has its own earth
        by_rho = local[:, 0, :layers]
        by_thickness = local[:, 0, layers:]
        by_node = (by_thickness[:, :, None] * weights[:, None, :]).reshape(len(frequency), -1)
        return model[:, 0], np.hstack([by_rho, by_node])

    return respond


def problem(profile: Profile, section: Section, curvature: float = 0.0) -> Evaluate:
    """Residuals are ln(measured / computed), of rho_a and of the phase alike."""
    respond = responses(profile, section)
    data = profile.column("impedance")
    penalty = bending_penalty(profile, section, curvature)

    def evaluate(parameters: Floats) -> tuple[Floats, Floats]:
        residual, jacobian = log_residuals(data, *respond(parameters))
        return np.append(residual, -penalty @ parameters), np.vstack([jacobian, penalty])

    return evaluate


def log_residuals(data: Complexes, model: Complexes, by_log: Complexes) -> tuple[Floats, Floats]:
    """The paper's residuals and their Jacobian, from d ln Z / d parameter."""
    phase = np.angle(model)
    in_rho_a = 2 * np.log(np.abs(data / model))
    in_phase = np.log(np.angle(data) / phase)
    jacobian = np.vstack([2 * by_log.real, by_log.imag / phase[:, None]])
    return np.append(in_rho_a, in_phase), jacobian


def invert_sites(profile: Profile, start: LayeredEarth) -> list[SiteFit]:
    """Each site on its own, with the same residuals: its earth and its correlations."""
    shared_bounds = bounds(profile.mean_curve(), len(start.rho), {})
    return [_invert_site(curve, start, shared_bounds) for curve in profile.curves]


def _invert_site(curve: Curve, start: LayeredEarth, limits: Bounds) -> SiteFit:
    layers = len(start.rho)

    def evaluate(parameters: Floats) -> tuple[Floats, Floats]:
        values = np.exp(parameters)
        model, by_log = response_and_jacobian(values[:layers], values[layers:], curve.frequency)
        return log_residuals(curve.impedance, model, by_log)

    found = damped_least_squares(evaluate, np.log([*start.rho, *start.thickness]), limits.lower, limits.upper)
    rho, thickness = np.split(np.exp(found.parameters), [layers])
    return SiteFit(LayeredEarth(rho, thickness), correlation(covariance(found.jacobian)))


def bending_penalty(profile: Profile, section: Section, curvature: float) -> Floats:
    """Rows that give the weighted second differences of ln thickness from the parameters."""
    curvature = float(finite("curvature", curvature))
    if curvature < 0:
        raise InputError(f"curvature must not be negative, as {curvature:g} is")
    if not curvature:
        return np.empty((0, len(section.parameters)))
    layers = len(section.rho)
    samples = np.linspace(profile.position.min(), profile.position.max(), _BENDING_SAMPLES)
    bends = np.diff(replace(section, anchors=None).weights(samples), 2, axis=0)
    by_thickness = np.kron(np.eye(layers - 1), curvature * bends)
    by_rho = np.zeros((len(by_thickness), layers))
    return np.hstack([by_rho, by_thickness])


def _covariance(residual: Floats, jacobian: Floats, free: Booleans) -> Floats:
    matrix = np.zeros((len(free), len(free)))
    if free.any():
        cost = max(float(residual @ residual), _LEAST_COST)
        freedom = max(len(residual) - int(free.sum()), 1)
        matrix[np.ix_(free, free)] = covariance(jacobian[:, free]) * cost / freedom
    return matrix
