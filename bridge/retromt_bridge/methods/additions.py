"""`--method auto`, `layers` and `occam`: additions to the papers, which have no ports.

Their curve has been screened for outliers already, if that is wanted.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

import retromt
from retromt import Curve, Fit, Table, occam
from retromt.diagnosis import why_unphysical
from retromt.layers import closed_sides
from retromt_bridge.methods.earths import earth_result
from retromt_bridge.methods.method import Method, Option
from retromt_bridge.methods.plan import with_time
from retromt_bridge.results import Progress, Result
from retromt_bridge.targets import Target, clocked


def _auto(curve: Curve, _target: Target, _progress: Progress) -> Result:
    result, time = clocked(lambda: _of_layers(retromt.invert(curve, keep_outliers=True)))
    return with_time(_checked_for_sense(result), time)


def _layers(
    curve: Curve,
    _target: Target,
    _progress: Progress,
    layers: int = 3,
    fix: Mapping[str, float] | None = None,
) -> Result:
    return with_time(*clocked(lambda: _of_layers(retromt.fit_layers(curve, layers, fix, keep_outliers=True))))


def _of_layers(fit: Fit) -> Result:
    fields = {
        "layers": len(fit.earth.rho),
        "rho_range_ohm_m": closed_sides(fit.rho_range),
        "thickness_range_m": closed_sides(fit.thickness_range),
        "conductance_s": fit.earth.conductance,
        "conductance_range_s": closed_sides(fit.conductance_range),
        "unresolved_layers": fit.unresolved_layers,
    }
    result = earth_result(fit.curve, fit.earth, tables=[fit.in_words()], fields=fields, draw=fit.plot)
    return replace(result, pieces=partial(_in_numbers, fit))


def _in_numbers(fit: Fit) -> Iterator[Table]:
    yield fit.table()


def _occam(curve: Curve, _target: Target, _progress: Progress, target_rms: float | None = None) -> Result:
    smooth, time = clocked(lambda: occam.invert(curve, target_rms, keep_outliers=True))
    earth = smooth.earth
    seen_down_to = smooth.depth_of_investigation
    fields = {
        "layers": len(earth.rho),
        "rho_range_ohm_m": np.full(
            (len(earth.rho), 2), np.nan
        ),  # none is worked out for a mesh's thin layers
        "thickness_range_m": np.column_stack([earth.thickness, earth.thickness]),
        "conductance_s": earth.conductance,
        "conductance_range_s": np.full((len(earth.thickness), 2), np.nan),
        "unresolved_layers": np.flatnonzero(np.append(0, earth.depth) >= seen_down_to) + 1,
        "roughness": smooth.roughness,
        "target_rms": smooth.target_rms,
        "target_reached": smooth.reached,
        "depth_of_investigation_m": seen_down_to,
    }
    result = earth_result(curve, earth, tables=[smooth.table()], fields=fields, draw=smooth.plot)
    if not smooth.reached:
        missed = f"an rms of {smooth.target_rms:g} is out of reach: this is the smoothest model at {smooth.rms:.3g}"
        result = replace(result, warnings=[missed, *result.warnings])
    return with_time(_checked_for_sense(result), time)


def _checked_for_sense(result: Result) -> Result:
    """Both methods shun contrasts, so such a model is one that the data force on them."""
    cause = result.earth and why_unphysical(result.earth)
    return replace(result, warnings=[cause, *result.warnings]) if cause else result


AUTO = Method("auto", _auto, leaves_outliers_out=True)
LAYERS = Method(
    "layers",
    _layers,
    options=[
        Option("layers", "how many, the half-space included [3].", int),
        Option("fix", "hold values, such as rho1=100,h2=350.", dict),
    ],
    leaves_outliers_out=True,
)
OCCAM = Method(
    "occam",
    _occam,
    options=[
        Option("target_rms", "the rms to reach [1, or 1.2 times the best possible if that is more].", float)
    ],
    leaves_outliers_out=True,
)
