"""`--method auto` and `--method layers`: additions to the papers, which have no ports."""

from collections.abc import Mapping

import retromt
from retromt import Curve, Fit
from retromt_bridge.methods.earths import earth_result
from retromt_bridge.methods.method import Method, Option
from retromt_bridge.methods.plan import with_time
from retromt_bridge.results import Progress, Result
from retromt_bridge.targets import Target, clocked


def _auto(curve: Curve, _target: Target, _progress: Progress) -> Result:
    fit, time = clocked(lambda: retromt.invert(curve))
    return with_time(_result(fit), time)


def _layers(
    curve: Curve,
    _target: Target,
    _progress: Progress,
    layers: int = 3,
    fix: Mapping[str, float] | None = None,
) -> Result:
    fit, time = clocked(lambda: retromt.fit_layers(curve, layers, fix))
    return with_time(_result(fit), time)


def _result(fit: Fit) -> Result:
    fields = {
        "layers": len(fit.earth.rho),
        "rho_range_ohm_m": fit.rho_range,
        "thickness_range_m": fit.thickness_range,
        "conductance_s": fit.earth.conductance,
        "conductance_range_s": fit.conductance_range,
        "unresolved_layers": fit.unresolved_layers,
    }
    return earth_result(fit.curve, fit.earth, tables=[fit.table()], fields=fields, draw=fit.plot)


AUTO = Method("auto", _auto)
LAYERS = Method(
    "layers",
    _layers,
    options=[
        Option("layers", "how many, the half-space included [3].", int),
        Option("fix", "hold values, such as rho1=100,h2=350.", dict),
    ],
)
