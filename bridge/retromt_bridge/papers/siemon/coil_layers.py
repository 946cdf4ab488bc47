"""Layered models of a user's coil data as a result, which holds the half-spaces too. They are not the paper's."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from retromt import Table
from retromt.files import CoilLine
from retromt.siemon import CoilLayers, fit_coil_layers
from retromt.summaries import counted
from retromt.tables import Cell
from retromt_bridge.methods.plan import with_time
from retromt_bridge.papers.siemon.coil_data import invert_coils
from retromt_bridge.papers.siemon.coil_results import Layout, blocks_of, places_of, spread_of
from retromt_bridge.results import Progress, Result
from retromt_bridge.targets import Target, clocked

_POOR_RMS = 2
_SEEN = "The data say little of what lies below depth_seen_m."
_ALL_MODELS = "--csv and --json give every model."


def invert_layers(
    line: CoilLine, layout: Layout, target: Target, progress: Progress, options: Mapping[str, Any]
) -> Result:
    """`options` are those of `fit_coil_layers`. Progress is in soundings."""
    found, time = clocked(lambda: fit_coil_layers(line, **options, progress=progress.advance))
    places = places_of(line, layout)
    fields: Mapping[str, object] = {"file": layout.file, "site": line.name, **places}
    warnings = line.warnings
    is_horizontal = line.geometry_of_pairs == "hcp"
    if is_horizontal.any():
        half_spaces = invert_coils(line.with_pairs(is_horizontal), layout, target, Progress())
        fields = {key: value for key, value in half_spaces.fields.items() if key not in time.to_json()}
        warnings = tuple(
            text.replace("data leave a gap", "half-spaces are missing") for text in half_spaces.warnings
        )
    is_alone = len(line.q) == 1
    errors = (
        f"the errors are taken as {100 * found.error:g} % of each datum's size plus {found.error_ppm:g} ppm"
    )
    result = Result(
        title=f"{line.name}, {found.line.q.size:,} data",
        fields={**fields, "layered": _layered(found, layout)},
        tables=[_model(found) if is_alone else _summary(found)],
        pieces=partial(_pieces, found, places),
        draw=found.plot,
        earth=found.earth() if is_alone else None,
        rms=float(np.nanmedian(found.rms)),
        notes=[*line.notes, *found.notes, f"{errors}; see --error and --error-ppm"],
        warnings=[*warnings, *_warnings(found)],
    )
    return with_time(result, time)


def layers_digest_of(results: Sequence[Result]) -> Table:
    """A row for each line or station."""
    rows: list[Sequence[Cell]] = []
    for result in results:
        layered: Any = result.fields["layered"]
        models = np.column_stack([np.atleast_2d(layered[key]) for key in ("rho_ohm_m", "thickness_m")])
        rows.append(
            (str(result.fields["site"]), len(models), *np.nanmedian(models, axis=0).tolist(), result.rms)
        )
    of_models = next(results[0].table_in_pieces()).columns
    columns = (
        "site",
        "soundings",
        *(name for name in of_models if name.startswith(("rho_", "thickness_"))),
        "rms",
    )
    caption = f"Medians along each line. --site shows one; {_ALL_MODELS}"
    return Table(f"Layers of {len(results):,} lines or stations", columns, rows, caption)


def _layered(found: CoilLayers, layout: Layout) -> dict[str, object]:
    arrays = {
        "rho_ohm_m": found.rho,
        "thickness_m": found.thickness,
        "rms": found.rms,
        "depth_seen_m": found.depth_seen,
    }
    return {
        **{name: array if layout.is_of_lines else array[0] for name, array in arrays.items()},
        "frequency_hz": found.line.frequency,
        "geometry": found.line.geometry_of_pairs.tolist(),
        "error": found.error,
        "error_ppm": found.error_ppm,
    }


def _pieces(found: CoilLayers, places: Mapping[str, np.ndarray[Any, Any]]) -> Iterator[Table]:
    columns = {**places, **found.columns()}
    for block in blocks_of(found.line):
        yield Table.of_columns("Layers", {name: array[block] for name, array in columns.items()}, _SEEN)


def _model(found: CoilLayers) -> Table:
    """A row for each layer of the only sounding."""
    earth = found.earth()
    thickness: list[Cell] = [*earth.thickness.tolist(), None]
    tops: list[Cell] = [0.0, *earth.depth.tolist()]
    rows: list[Sequence[Cell]] = list(zip(earth.rho.tolist(), thickness, tops, strict=True))
    caption = f"The data say little of what lies below {found.depth_seen[0]:.3g} m."
    title = f"{counted(len(rows), 'layer')}, rms {found.rms[0]:.2g}"
    return Table(title, ("rho_ohm_m", "thickness_m", "top_m"), rows, caption)


def _summary(found: CoilLayers) -> Table:
    rows: list[Sequence[Cell]] = [(name, *spread_of(values)) for name, values in found.columns().items()]
    title = f"Layers of {len(found.rms):,} soundings"
    return Table(title, ("along the line", "10%", "median", "90%"), rows, f"{_SEEN} {_ALL_MODELS}")


def _warnings(found: CoilLayers) -> list[str]:
    data = 2 * found.line.has_datum.sum(axis=1)
    unknowns = found.rho.shape[1] + found.thickness.shape[1]
    troubles = {
        "no datum with a height, and so no model": data == 0,
        f"fewer data than the {unknowns} unknowns, so other models fit as well": (data > 0)
        & (data < unknowns),
        f"an rms above {_POOR_RMS}; check --layers, --geometry, --unit, the sign and the height": found.rms
        > _POOR_RMS,
        "a resistivity on a limit; check --geometry and --unit, or try fewer layers": found.is_on_a_limit,
    }
    return [
        f"at {marks.sum():,} of {counted(len(marks), 'sounding')}: {trouble}"
        for trouble, marks in troubles.items()
        if marks.any()
    ]
