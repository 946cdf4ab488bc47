"""Prácser's inversion of a user's line of soundings."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from retromt import InputError, LayeredEarth, pracser
from retromt.arrays import Floats
from retromt.pracser import Profile, ProfileFit
from retromt_bridge.methods.plan import Plan, with_time
from retromt_bridge.papers.pracser import jobs
from retromt_bridge.ports import Outputs
from retromt_bridge.results import Progress, Result
from retromt_bridge.targets import Target, clocked

_POOR_MISFIT = 0.25
_HOST_STEPS = ("places the sites and the nodes along the line", "scores the answer against the data")
_FOR_AN_OLD_PORT = "finds the start and the covariances, for which this copy of the port has no task"


@dataclass(frozen=True, slots=True, kw_only=True)
class Model:
    """The section that the user asks for. The fields are the arguments of `retromt.pracser.invert`."""

    layers: int
    nodes: ArrayLike | None
    boreholes: Mapping[float, Sequence[float]]
    fix_rho: Mapping[int, float]
    basis: str
    curvature: float


def invert_line(profile: Profile, model: Model, target: Target, progress: Progress) -> Result:
    if target.port:
        return plan(profile, model, target).carry_out(target, progress)
    fit, time = clocked(
        lambda: pracser.invert(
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
    return with_time(_result(fit, correlation[np.tril_indices(len(correlation), -1)]), time)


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
        return _result(replace(fit, boreholes=model.boreholes), outputs["CORR"])

    job = jobs.profile_job(jobs.Problem(given, start, _middle(profile)), target)
    host_steps = _HOST_STEPS if stands_alone else (*_HOST_STEPS, _FOR_AN_OLD_PORT)
    return Plan(job, finish, notes, host_steps, is_thinned=len(given.site) < len(profile.site))


def _middle(profile: Profile) -> float:
    return float(profile.position.mean())


def _result(fit: ProfileFit, correlations: Floats) -> Result:
    """`correlations` are those below the diagonal, beneath the middle of the line."""
    curves = fit.profile.curves
    correlation = jobs.symmetric_from(correlations, diagonal=np.ones(2 * len(fit.section.rho) - 1))
    fields = {
        "rho_ohm_m": fit.section.rho,
        "nodes_m": fit.section.nodes,
        "thickness_m": fit.section.thickness,
        "misfit": fit.misfit,
        "rms": fit.rms,
        "correlation": {"position_m": _middle(fit.profile), "matrix": correlation},
        "sites": _sites_fields(fit),
    }
    notes = []
    warnings = []
    with_dropped_points = sum(curve.dropped > 0 for curve in curves)
    if with_dropped_points:
        notes.append(f"points outside 0-90 degrees were dropped at {with_dropped_points} sites")
    with_modes_apart = sum(curve.modes_apart for curve in curves)
    if with_modes_apart:
        warnings.append(f"at {with_modes_apart} sites the two modes are far apart")
    if fit.misfit > _POOR_MISFIT:
        warnings.append(
            f"poor fit (misfit {fit.misfit:.2g}): more layers or nodes may help, or the earth is not layered"
        )
    tables = [fit.table(), fit.layer_table()]
    return Result(fields=fields, tables=tables, draw=fit.plot, notes=notes, warnings=warnings, rms=fit.rms)


def _sites_fields(fit: ProfileFit) -> list[dict[str, object]]:
    sites = zip(fit.profile.curves, fit.profile.position, fit.depth, fit.site_misfits, strict=True)
    return [
        {
            "site": curve.site,
            "position_m": position,
            "depth_m": depth,
            "misfit": misfit,
            "notes": curve.notes,
            "warnings": curve.warnings,
        }
        for curve, position, depth, misfit in sites
    ]
