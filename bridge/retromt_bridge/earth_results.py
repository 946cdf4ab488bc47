"""The result that every method shares whose answer is one layered earth."""

from collections.abc import Mapping, Sequence

import numpy as np

from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt.plots.model import model_figure
from retromt_bridge.result import Result
from retromt_bridge.tables import Cell, Table


def earth_table(earth: LayeredEarth, title: str = "Model", caption: str = "") -> Table:
    tops = [0.0, *earth.depth.tolist()]
    thickness: list[Cell] = [*earth.thickness.tolist(), None]
    rows = list(zip(range(1, len(tops) + 1), earth.rho.tolist(), thickness, tops, strict=True))
    return Table(title, ("layer", "rho_ohm_m", "thickness_m", "top_m"), rows, caption)


def earth_fields(curve: Curve, earth: LayeredEarth) -> dict[str, object]:
    """The JSON keys of a model and its fit."""
    model = earth.impedance(curve.frequency)
    fit = {"misfit": curve.misfit(model), "rms": curve.rms(model)}
    return {"rho_ohm_m": earth.rho, "thickness_m": earth.thickness, **fit}


def earth_result(
    curve: Curve,
    earth: LayeredEarth,
    title: str,
    *,
    fields: Mapping[str, object] | None = None,
    tables: Sequence[Table] = (),
    notes: Sequence[str] = (),
    warnings: Sequence[str] = (),
) -> Result:
    """The model's table, JSON keys and figure, followed by what the method adds."""
    shared = earth_fields(curve, earth)
    caption = f"misfit {shared['misfit']:.3g}, rms {shared['rms']:.3g}"
    return Result(
        {**shared, **(fields or {})},
        [earth_table(earth, caption=caption), *tables],
        lambda: model_figure(curve, earth, title),
        notes,
        [*warnings, *poor_fit(curve, earth)],
    )


def poor_fit(curve: Curve, earth: LayeredEarth) -> list[str]:
    """A warning with the likely cause, for a misfit above 0.2, or above 0.1 with an rms above 2."""
    model = earth.impedance(curve.frequency)
    if curve.misfit(model) <= 0.1 or (curve.rms(model) <= 2 and curve.misfit(model) <= 0.2):
        return []
    residual = np.log(curve.impedance / model)
    if len(curve) > 2 and np.mean(np.abs(np.diff(residual)) ** 2) > np.mean(np.abs(residual) ** 2):
        cause = "the data scatter from one frequency to the next"
    elif abs(residual.imag.mean()) > np.sqrt(np.mean(np.abs(residual) ** 2)) / 2:
        cause = "resistivity and phase do not belong to one layered earth"
    else:
        cause = "the earth is not 1-D, or this model is too simple for it"
    return [f"poor fit (misfit {curve.misfit(model):.2g}, rms {curve.rms(model):.2g}): most likely {cause}"]
