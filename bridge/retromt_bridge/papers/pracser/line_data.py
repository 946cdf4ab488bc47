"""Prácser's inversion of a user's line of soundings."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from numpy.typing import ArrayLike

from retromt import InputError, pracser
from retromt.pracser import Profile, ProfileFit
from retromt_bridge.methods.plan import Plan, with_time
from retromt_bridge.papers.pracser import jobs
from retromt_bridge.ports import Outputs
from retromt_bridge.results import Progress, Result
from retromt_bridge.targets import Target, clocked

_POOR_MISFIT = 0.25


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
        return _plan(profile, model, target).carry_out(target, progress)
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
    return with_time(_result(fit), time)


def _plan(profile: Profile, model: Model, target: Target) -> Plan:
    """A port gets the first of the starts that Python would try."""
    if model.basis != "lagrange" or model.curvature:
        raise InputError("--basis and --curvature run in Python only")
    earth = pracser.starting_earths(profile, model.layers)[0]
    start = pracser.first_section(profile, earth, model.nodes, model.boreholes, model.fix_rho)
    given, notes = jobs.thinned_for(profile, start.section, target)

    def finish(outputs: Outputs) -> Result:
        fit = pracser.assess(profile, jobs.section_from(outputs, start.section), start.fixed)
        return _result(replace(fit, boreholes=model.boreholes))

    middle = float(profile.position.mean())
    return Plan(jobs.profile_job(given, start, middle, target), finish, notes)


def _result(fit: ProfileFit) -> Result:
    curves = fit.profile.curves
    fields = {
        "rho_ohm_m": fit.section.rho,
        "nodes_m": fit.section.nodes,
        "thickness_m": fit.section.thickness,
        "misfit": fit.misfit,
        "rms": fit.rms,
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
