"""The result that every method shares whose answer is one layered earth."""

from collections.abc import Mapping, Sequence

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
    caption = "misfit {misfit:.3g}, rms {rms:.3g}".format(**shared)
    return Result(
        {**shared, **(fields or {})},
        [earth_table(earth, caption=caption), *tables],
        lambda: model_figure(curve, earth, title),
        notes,
        warnings,
    )
