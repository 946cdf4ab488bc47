"""`--method auto` and `--method layers`: additions to the papers, in Python only."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from retromt.curve import Curve
from retromt.errors import InputError
from retromt.layers import Fit, fit_layers, invert
from retromt_bridge.earth_results import earth_result
from retromt_bridge.paper import Method, Option, Plan
from retromt_bridge.result import Result
from retromt_bridge.tables import Cell, Table
from retromt_bridge.targets import Target


def _auto(curve: Curve, _target: Target) -> Plan:
    return _plan(lambda: invert(curve))


def _layers(curve: Curve, _target: Target, layers: int = 3, fix: Sequence[str] = ()) -> Plan:
    values = fixed_values(fix)
    return _plan(lambda: fit_layers(curve, layers, values))


def fixed_values(fix: Sequence[str]) -> dict[str, float]:
    """From texts such as rho1=100,h2=350."""
    pairs = [pair.partition("=") for listed in fix for pair in listed.split(",")]
    try:
        return {name.strip().lower(): float(value) for name, _, value in pairs}
    except ValueError:
        raise InputError("--fix takes NAME=VALUE, such as rho1=100,h2=350") from None


def _plan(fit: Callable[[], Fit]) -> Plan:
    return Plan.in_python(fit, _result)


def _result(fit: Fit) -> Result:
    earth, unresolved = fit.earth, fit.unresolved_layers
    fields = {
        "layers": len(earth.rho),
        "rho_range_ohm_m": fit.rho_range,
        "thickness_range_m": fit.thickness_range,
        "conductance_s": earth.conductance,
        "conductance_range_s": fit.conductance_range,
        "unresolved_layers": unresolved,
    }
    result = earth_result(fit.curve, earth, "", fields=fields)
    rows: list[list[Cell]] = []
    for k, top in enumerate([0.0, *earth.depth.tolist()]):
        below = (
            [earth.thickness[k], *fit.thickness_range[k], earth.conductance[k]]
            if k < len(earth.thickness)
            else [None] * 4
        )
        rows.append(
            [k + 1, top, earth.rho[k], *fit.rho_range[k], *below, "no" if k + 1 in unresolved else "yes"]
        )
    columns = (
        "layer",
        "top_m",
        "rho_ohm_m",
        "rho_low",
        "rho_high",
        "thickness_m",
        "h_low",
        "h_high",
        "conductance_s",
        "resolved",
    )
    caption = f"{result.tables[0].caption}. Ranges hold 68 %. An unresolved layer's resistivity is open by more than a factor 1.5."
    return replace(result, tables=[Table("Model", columns, rows, caption)], draw=fit.plot)


AUTO = Method("auto", _auto, python_only=True)
LAYERS = Method(
    "layers",
    _layers,
    [
        Option("--layers", "how many, the half-space included [3].", type=int),
        Option("--fix", "hold values, such as rho1=100,h2=350.", multiple=True, metavar="NAME=VALUE"),
    ],
    python_only=True,
)
