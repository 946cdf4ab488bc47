"""What is shown of a user's line: its keys, tables, notes and warnings."""

from dataclasses import replace

import numpy as np

from retromt import best_possible
from retromt.arrays import Floats
from retromt.pracser import ProfileFit, Strike, remarks_on
from retromt_bridge.results import Result


def line_result(fit: ProfileFit, correlation: dict[str, object], thickness_limits: Floats) -> Result:
    """`thickness_limits` are those within which the fit was made, in m."""
    curves = fit.profile.curves
    best_rms = fit.best_possible_rms
    if best_rms is None:
        best_rms = np.array([best_possible(curve).rms for curve in curves])
        fit = replace(fit, best_possible_rms=best_rms)
    notes, warnings = remarks_on(fit, thickness_limits)
    fields = {
        "rho_ohm_m": fit.section.rho,
        "nodes_m": fit.section.nodes,
        "thickness_m": fit.node_thickness,
        "misfit": fit.misfit,
        "rms": fit.rms,
        "best_possible_rms": np.sqrt(np.average(best_rms**2, weights=[len(curve) for curve in curves])),
        "correlation": correlation,
        "gaps_m": [list(gap) for gap in fit.profile.gaps],
        "strike": _strike_fields(fit.profile.strike),
        "sites": _sites_fields(fit, best_rms),
    }
    return Result(
        fields=fields,
        tables=[fit.table(), fit.layer_table()],
        draw=fit.plot,
        notes=notes,
        warnings=warnings,
        rms=fit.rms,
    )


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
