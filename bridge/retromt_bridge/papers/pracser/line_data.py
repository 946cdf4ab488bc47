"""Prácser's inversion of a user's line of soundings."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from retromt import InputError, LayeredEarth, pracser
from retromt.arrays import Floats
from retromt.pracser import Profile, ProfileFit
from retromt_bridge.methods.plan import Plan, with_time
from retromt_bridge.papers.pracser import jobs
from retromt_bridge.papers.pracser.line_result import line_result
from retromt_bridge.ports import Outputs
from retromt_bridge.results import Progress, Result
from retromt_bridge.targets import Target, clocked

_THE_PAPERS = "the paper's residuals, as on every port: the errors give no weights, and outliers stay in"
_HOST_STEPS = ("places the sites and the nodes along the line", "scores the answer against the data")
_FOR_AN_OLD_PORT = "finds the start and the covariances, for which this copy of the port has no task"


@dataclass(frozen=True, slots=True, kw_only=True)
class Model:
    """The section that the user asks for. All but `paper` are arguments of `retromt.pracser.invert_field`."""

    layers: int
    nodes: ArrayLike | None
    boreholes: Mapping[float, Sequence[float]]
    fix_rho: Mapping[int, float]
    basis: str
    curvature: float
    static_shift: bool = False
    keep_outliers: bool = False
    paper: bool = False  # its unweighted residuals, which a port always has


def invert_line(profile: Profile, model: Model, target: Target, progress: Progress) -> Result:
    if model.static_shift and target.port:
        raise InputError("--static-shift runs in Python only: a port has the paper's method, which has none")
    if model.static_shift and model.paper:
        raise InputError("--static-shift does not go with --paper: the paper's method has none")
    if target.port:
        result = plan(profile, model, target).carry_out(target, progress)
    else:
        result = _in_python(profile, model)
    is_the_papers = model.paper or bool(target.port)
    notes = [*result.notes, _THE_PAPERS] if is_the_papers else result.notes
    return replace(result, fields={"paper": is_the_papers, **result.fields}, notes=notes)


def _in_python(profile: Profile, model: Model) -> Result:
    for_field_data = partial(
        pracser.invert_field, static_shift=model.static_shift, keep_outliers=model.keep_outliers
    )
    invert: Callable[..., ProfileFit] = pracser.invert if model.paper else for_field_data
    fit, time = clocked(
        lambda: invert(
            profile,
            model.layers,
            model.nodes,
            boreholes=model.boreholes,
            fix_rho=model.fix_rho,
            basis=model.basis,
            curvature=model.curvature,
        )
    )
    correlation = fit.correlation_at(_middle(profile))
    below_diagonal = correlation[np.tril_indices(len(correlation), -1)]
    return with_time(_result(fit, below_diagonal, pracser.thickness_limits(fit.profile)), time)


def plan(profile: Profile, model: Model, target: Target) -> Plan:
    """The port finds one start of its own, where Python tries several."""
    if model.basis != "lagrange" or model.curvature:
        raise InputError("--basis and --curvature run in Python only")
    if model.layers < 2:
        raise InputError(f"a profile needs two or more layers, not {model.layers}")
    any_earth = LayeredEarth(np.ones(model.layers), np.ones(model.layers - 1))  # only what is fixed is sent
    start = pracser.first_section(profile, any_earth, model.nodes, model.boreholes, model.fix_rho)
    given, notes = jobs.thinned_for(profile, start.section, target)
    stands_alone = target.has_task("pracser", jobs.Task.INVERT_ALONE)

    def finish(outputs: Outputs) -> Result:
        section = jobs.section_from(outputs, start.section)
        if stands_alone:
            fit = ProfileFit(profile, section, jobs.symmetric_from(outputs["COV"]))
        else:
            fit = pracser.assess(profile, section, start.fixed)
        limits = pracser.bostick_start(given, model.layers).thickness_limits
        return _result(replace(fit, boreholes=model.boreholes), outputs["CORR"], limits)

    job = jobs.profile_job(jobs.Problem(given, start, _middle(profile)), target)
    host_steps = _HOST_STEPS if stands_alone else (*_HOST_STEPS, _FOR_AN_OLD_PORT)
    return Plan(job, finish, notes, host_steps, is_thinned=len(given.site) < len(profile.site))


def _middle(profile: Profile) -> float:
    return float(profile.position.mean())


def _result(fit: ProfileFit, correlations: Floats, thickness_limits: Floats) -> Result:
    """`correlations` are those below the diagonal, beneath the middle of the line."""
    matrix = jobs.symmetric_from(correlations, diagonal=np.ones(2 * len(fit.section.rho) - 1))
    return line_result(fit, {"position_m": _middle(fit.profile), "matrix": matrix}, thickness_limits)
