"""The result that every method shares whose answer is one layered earth."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING

from retromt import Curve, LayeredEarth, Table
from retromt.diagnosis import cause_of_poor_fit
from retromt_bridge.results import Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def earth_fields(curve: Curve, earth: LayeredEarth) -> dict[str, object]:
    """The JSON keys of a model and its fit."""
    return {
        "rho_ohm_m": earth.rho,
        "thickness_m": earth.thickness,
        "misfit": curve.misfit(earth),
        "rms": curve.rms(earth),
    }


def earth_table(curve: Curve, earth: LayeredEarth) -> Table:
    return earth.table(caption=f"misfit {curve.misfit(earth):.3g}, rms {curve.rms(earth):.3g}")


def earth_result(
    curve: Curve,
    earth: LayeredEarth,
    *,
    tables: Sequence[Table],
    fields: Mapping[str, object],
    draw: Callable[[], Figure],
    notes: Sequence[str] = (),
) -> Result:
    """With the model's JSON keys before the method's own, and a warning if it fits poorly."""
    rms = curve.rms(earth)
    cause = cause_of_poor_fit(curve, earth)
    warnings = []
    if cause:
        warnings.append(f"poor fit (misfit {curve.misfit(earth):.2g}, rms {rms:.2g}): most likely {cause}")
    return Result(
        fields={**earth_fields(curve, earth), **fields},
        tables=tables,
        draw=draw,
        notes=notes,
        warnings=warnings,
        earth=earth,
        rms=rms,
    )
