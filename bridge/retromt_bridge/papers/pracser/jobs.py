"""The tasks of the program `pracser`."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import IntEnum
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from retromt import InputError, pracser
from retromt.arrays import Booleans, Floats
from retromt.pracser import Profile, ProfileFit, Section, Start
from retromt_bridge.ports import Given, Job, Outputs, Port, Shake
from retromt_bridge.ports.curves import curve_from, rows_of
from retromt_bridge.targets import Target


class Task(IntEnum):
    INVERT = 1
    INVERT_ALONE = 2


class PortLimits(NamedTuple):
    layers: int
    parameters: int
    sites: int
    data: int  # more are thinned


class ThinnedProfile(NamedTuple):
    profile: Profile
    notes: list[str]


_BASIC_LIMITS = PortLimits(layers=6, parameters=24, sites=30, data=300)
_FORTRAN_LIMITS = PortLimits(layers=10, parameters=100, sites=1000, data=4000)
_ORTHOGONAL = 1e-12  # the cosine between two columns at which the Fortran's SVD stops turning them
_SHOWN_STEP = 2  # the model is compared there too, where no stopping rule can hide a fault


def thinned_for(profile: Profile, start: Section, target: Target) -> ThinnedProfile:
    """The profile as the target's port takes it. One that thinning cannot make fit is refused."""
    limits = _BASIC_LIMITS if target.port is Port.BASIC else _FORTRAN_LIMITS

    def check(what: str, count: int, limit: int) -> None:
        if count > limit:
            raise InputError(f"{count} {what} are too many for the {target.name}: the limit is {limit}")

    check("layers", len(start.rho), limits.layers)
    check("parameters", len(start.parameters), limits.parameters)
    check("sites", len(profile.curves), limits.sites)
    if 2 * len(profile.site) < len(start.parameters):
        raise InputError(
            f"a port cannot fix {len(start.parameters)} parameters by {len(profile.site)} data: take fewer layers or nodes"
        )
    if len(profile.site) <= limits.data:
        return ThinnedProfile(profile, [])
    each = limits.data // len(profile.curves)
    thinned = Profile(profile.position, [curve.thinned(each) for curve in profile.curves])
    return ThinnedProfile(
        thinned, [f"thinned to {each} frequencies a site: the port takes {limits.data} data"]
    )


@dataclass(frozen=True, slots=True)
class Problem:
    """What a port is to invert."""

    profile: Profile
    start: Start
    correlations_at: float  # m
    given: Booleans | None = None  # the values of `start` that it is told; by default those that are fixed
    shown_step: int = _SHOWN_STEP

    @property
    def given_values(self) -> Floats:
        """0 for each that the port is to find."""
        section = self.start.section
        values = np.append(section.rho, section.thickness)
        return np.where(self.start.fixed if self.given is None else self.given, values, 0.0)


def profile_job(problem: Problem, target: Target) -> Job:
    """The port finds its own start, unless it is a copy that is too old for that."""
    if target.has_task("pracser", Task.INVERT_ALONE):
        return _standing_alone(problem, target)
    return started_job(problem, target)


def started_job(problem: Problem, target: Target) -> Job:
    """The first task, to which Python gives the whole start and the limits of a thickness."""
    values, limits = _completed(problem.profile, problem.given_values, problem.start.section, Shake())

    def python(given: Given, shake: Shake) -> Outputs:
        profile = _profile_from(given, problem, shake)
        fit = _inverted(problem, profile, given["start"], given["thickness limits"], target, shake)
        return _results(fit, problem)

    return _job(Task.INVERT, problem, (), {"start": values, "thickness limits": limits}, python)


def section_from(outputs: Outputs, start: Section) -> Section:
    return start.with_parameters(np.log(np.append(outputs["RHO"], outputs["H"])))


def symmetric_from(triangle: Floats, diagonal: Floats | None = None) -> Floats:
    """The matrix of a lower triangle that was printed row by row: with its diagonal, unless that is given."""
    below = 0 if diagonal is None else 1
    order = (math.isqrt(8 * len(triangle) + 1) - 1) // 2 + below
    matrix = np.zeros((order, order)) if diagonal is None else np.diag(diagonal)
    rows, columns = np.tril_indices(order, -below)
    matrix[rows, columns] = triangle
    matrix[columns, rows] = triangle
    return matrix


def _standing_alone(problem: Problem, target: Target) -> Job:
    def python(given: Given, shake: Shake) -> Outputs:
        profile = _profile_from(given, problem, shake)
        values, limits = _completed(profile, given["start"], problem.start.section, shake)
        steps: list[Floats] = []
        fit = _inverted(problem, profile, values, limits, target, shake, watch=steps.append)
        early = steps[problem.shown_step - 1] if len(steps) >= problem.shown_step else fit.section.parameters
        return {
            "START": values,
            "EARLY": np.exp(early),
            **_results(fit, problem),
            "COV": fit.covariance[np.tril_indices(len(values))],
        }

    return _job(Task.INVERT_ALONE, problem, (problem.shown_step,), {"start": problem.given_values}, python)


def _job(
    task: Task,
    problem: Problem,
    last_settings: tuple[int, ...],
    start: Mapping[str, ArrayLike],
    python: Callable[[Given, Shake], Outputs],
) -> Job:
    section, fixed = problem.start
    profile = problem.profile
    counts = [len(curve) for curve in profile.curves]
    data = {"nodes": section.nodes, **start, "correlations at": problem.correlations_at}
    for site, curve in enumerate(profile.curves):
        data[f"position {site}"] = profile.position[site]
        data[f"rows {site}"] = rows_of(curve)
    sizes = (len(section.rho), len(section.nodes), len(counts), *counts)
    return Job(
        program="pracser",
        task=task,
        settings=(*sizes, *fixed.astype(int).tolist(), *last_settings),
        data=data,
        python=python,
        scales={"CORR": 1.0},
    )


def _profile_from(given: Given, problem: Problem, shake: Shake) -> Profile:
    sites = range(len(problem.profile.curves))
    return Profile(problem.profile.position, [curve_from(given[f"rows {site}"], shake) for site in sites])


def _completed(
    profile: Profile, given_values: Floats, section: Section, shake: Shake
) -> tuple[Floats, Floats]:
    """The start with each 0 replaced, and the limits of a thickness."""
    earth, limits = pracser.bostick_start(profile, len(section.rho))
    flat = np.append(earth.rho, np.repeat(earth.thickness, len(section.nodes)))
    flat = np.exp(shake.summed(len(profile.site))(np.log(flat)))  # a resistivity is a mean of logarithms
    return np.where(given_values > 0, given_values, flat), limits


def _inverted(
    problem: Problem,
    profile: Profile,
    values: Floats,
    limits: Floats,
    target: Target,
    shake: Shake,
    watch: Callable[[Floats], None] | None = None,
) -> ProfileFit:
    # A port drops a last step whose gain its sum of squares is too coarse to show. So do half of the draws.
    resolution = max(float(shake.summed(2 * len(profile.site)).noise()), 0.0)
    return pracser.invert_from(
        profile,
        problem.start.section.with_parameters(np.log(values)),
        problem.start.fixed,
        thickness=limits,
        watch=watch,
        resolution=resolution,
        disturb=partial(_rounded, problem=problem, target=target, shake=shake) if shake.size else None,
    )


def _rounded(
    parameters: Floats, residual: Floats, jacobian: Floats, problem: Problem, target: Target, shake: Shake
) -> tuple[Floats, Floats]:
    """As a port has them. Noise in the sum of squares lets the draws stop a step sooner or later, as it may."""
    of_sums = shake.summed(len(residual))
    # The recursion takes the difference of 1 and an echo, which is nearly 1 at a great contrast.
    layers = len(problem.start.section.rho)
    growth = np.exp(np.ptp(parameters[:layers]) / 2)
    residual = (residual + growth * shake.noise(residual.shape)) * (1 + of_sums.noise())
    jacobian = jacobian + growth * shake.noise(jacobian.shape)
    lengths = np.linalg.norm(jacobian, axis=0)
    # Jacobi's SVD is that of columns which are changed by a share of their lengths.
    if target.port is not Port.BASIC:
        return residual, jacobian + lengths * of_sums.at_least(_ORTHOGONAL).noise(jacobian.shape)
    # BASIC sums the normal equations. Their rounding acts as further rows, of the root of its size.
    further_rows = np.diag(lengths * np.sqrt(np.abs(of_sums.noise(lengths.shape))))
    return np.append(residual, np.zeros(len(lengths))), np.vstack([jacobian, further_rows])


def _results(fit: ProfileFit, problem: Problem) -> Outputs:
    correlation = fit.correlation_at(problem.correlations_at)
    below_diagonal = np.tril_indices(len(correlation), -1)
    return {"RHO": fit.section.rho, "H": fit.section.thickness, "CORR": correlation[below_diagonal]}
