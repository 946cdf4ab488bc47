"""What is shown of a user's line: its keys, tables, notes and warnings."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from retromt import Curve, best_possible
from retromt.arrays import Floats
from retromt.layers.solving import RHO_LIMITS
from retromt.positions import Gap, gaps_between, in_gaps
from retromt.pracser import ProfileFit, Section, Strike
from retromt.summaries import counted, named
from retromt_bridge.results import Result

_POOR_MISFIT = 0.25
_FAIR_RMS = 2.0
_ON_A_LIMIT = 1e-4  # relative: what the coarsest machine's rounding may leave


def line_result(fit: ProfileFit, correlation: dict[str, object], thickness_limits: Floats) -> Result:
    """`thickness_limits` are those within which the fit was made, in m."""
    curves = fit.profile.curves
    best_rms = fit.best_possible_rms
    if best_rms is None:
        best_rms = np.array([best_possible(curve).rms for curve in curves])
        fit = replace(fit, best_possible_rms=best_rms)
    gaps = gaps_between(fit.profile.position)
    fields = {
        "rho_ohm_m": fit.section.rho,
        "nodes_m": fit.section.nodes,
        "thickness_m": _thickness_at_nodes(fit.section, gaps),
        "misfit": fit.misfit,
        "rms": fit.rms,
        "best_possible_rms": np.sqrt(np.average(best_rms**2, weights=[len(curve) for curve in curves])),
        "correlation": correlation,
        "gaps_m": [list(gap) for gap in gaps],
        "strike": _strike_fields(fit.profile.strike),
        "sites": _sites_fields(fit, best_rms),
    }
    return Result(
        fields=fields,
        tables=[fit.table(), fit.layer_table()],
        draw=fit.plot,
        notes=_notes(fit),
        warnings=_warnings(fit, thickness_limits),
        rms=fit.rms,
    )


def _thickness_at_nodes(section: Section, gaps: Sequence[Gap]) -> Floats:
    """At a node in a gap it is that of the section, not that of the series."""
    if section.anchors is None:
        return section.thickness
    return np.where(in_gaps(section.nodes, gaps), section.thickness_at(section.nodes).T, section.thickness)


def _strike_fields(strike: Strike | None) -> dict[str, float] | None:
    if strike is None:
        return None
    return {
        "azimuth_deg": strike.azimuth,
        "alternative_deg": strike.azimuth + 90,
        "spread_deg": strike.spread,
        "share": strike.share,
    }


def _sites_fields(fit: ProfileFit, best_rms: Floats) -> list[dict[str, object]]:
    curves = fit.profile.curves
    columns = {
        "site": [curve.site for curve in curves],
        "position_m": list(fit.profile.position),
        "depth_m": list(fit.depth),
        "misfit": list(fit.site_misfits),
        "rms": list(fit.site_rms),
        "best_possible_rms": list(best_rms),
        "static_shift": [1.0] * len(curves) if fit.static_shift is None else list(fit.static_shift),
        "outliers_hz": [curve.outliers_hz for curve in curves],
        "notes": [curve.notes for curve in curves],
        "warnings": [curve.warnings for curve in curves],
    }
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def _notes(fit: ProfileFit) -> list[str]:
    curves = fit.profile.curves
    notes = []
    with_dropped_points = sum(curve.dropped > 0 for curve in curves)
    if with_dropped_points:
        notes.append(f"points outside 0-90 degrees were dropped at {counted(with_dropped_points, 'site')}")
    outliers = [curve.outliers for curve in curves if curve.outliers is not None]
    if outliers:
        notes.append(_of_outliers(outliers))
    if fit.static_shift is not None:
        notes.append(
            f"static shifts of {fit.static_shift.min():.3g} to {fit.static_shift.max():.3g} in rho_a. Their "
            "geometric mean is held at 1: a shift that all sites share would scale the depths by its root"
        )
    if strike := fit.profile.strike:
        azimuth = round(strike.azimuth) % 90
        notes.append(
            f"the phase tensor gives a strike of {azimuth} or {azimuth + 90} degrees from north, and cannot "
            f"tell which (spread {strike.spread:.0f} degrees, in {100 * strike.share:.0f} % of the data): "
            f"--rotate {azimuth} or {azimuth + 90} puts x along it, for --mode te and tm"
        )
    return notes


def _of_outliers(by_site: Sequence[Curve]) -> str:
    places = [f"{one.site} ({named([f'{period:.3g}' for period in one.period], 4)} s)" for one in by_site]
    count = counted(sum(map(len, by_site)), "outlier")
    return f"{count} left out, since no layered earth comes near (--keep-outliers): {named(places)}"


def _warnings(fit: ProfileFit, thickness_limits: Floats) -> list[str]:
    warnings = []
    with_modes_apart = sum(curve.modes_apart for curve in fit.profile.curves)
    if with_modes_apart:
        warnings.append(f"at {with_modes_apart} sites the two modes are far apart")
    if fit.misfit > _POOR_MISFIT and fit.rms > _FAIR_RMS:
        remedies = "more layers or nodes" + (", or --static-shift," if fit.static_shift is None else "")
        warnings.append(
            f"poor fit (misfit {fit.misfit:.2g}): {remedies} may help, or the earth is not layered"
        )
    gaps = [f"{start / 1e3:.4g} to {end / 1e3:.4g} km" for start, end in gaps_between(fit.profile.position)]
    if gaps:
        warnings.append(f"no sites from {named(gaps)}: the section is not known there, and is left blank")
    on_limits = _on_limits(fit, thickness_limits)
    if on_limits:
        warnings.append(
            f"on a limit, and not fixed by the data: {named(on_limits)}. Try fewer layers or nodes"
        )
    return warnings


def _on_limits(fit: ProfileFit, thickness_limits: Floats) -> list[str]:
    """The names of the free values that have ended there."""
    section = fit.section
    layers = len(section.rho)
    names = [f"the resistivity of layer {layer}" for layer in range(1, layers + 1)]
    limits = [np.array(RHO_LIMITS)] * layers
    for layer in range(1, layers):
        names += [f"the thickness of layer {layer} at {node / 1e3:.4g} km" for node in section.nodes]
        limits += [thickness_limits] * len(section.nodes)
    distance = np.abs(np.log(limits) - section.parameters[:, None]).min(axis=1)
    is_free = np.diag(fit.covariance) != 0
    return [names[index] for index in np.flatnonzero(is_free & (distance < _ON_A_LIMIT))]
