"""`show`: what was read from a sounding file."""

import os
from collections.abc import Iterable, Sequence

import numpy as np

from retromt import InputError, Sounding
from retromt_bridge.api.batches import for_each
from retromt_bridge.api.inputs import Item
from retromt_bridge.results import Progress, Result
from retromt_bridge.results.batch import Batch

_Source = Sounding | str | os.PathLike[str]
_VARIANCES = {
    "part": "a variance is taken as that of each part of Z, real or imaginary",
    "complex": "a variance is taken as that of the complex Z, so that each part has half of it",
}


def show(
    data: _Source | Iterable[_Source],
    *,
    site: str | Sequence[str] | None = None,
    decimal: str | None = None,
    z_unit: str | None = None,
    columns: str | Sequence[str] | None = None,
    variance: str | None = None,
    rotate: float | None = None,
    progress: Progress | None = None,
) -> Result | Batch:
    """Both modes of a sounding as they are stored. A list, a folder or a file of several sites gives a Batch.

    `rotate` is an azimuth for the x axis. The other options are those of `retromt.read_all`.
    """

    def shown(item: Item, _progress: Progress) -> Result:
        sounding = item.data
        if not isinstance(sounding, Sounding):
            raise InputError(f"the data must be a Sounding or a file's path, not {type(sounding).__name__}")
        if item.late_options:
            raise InputError(
                f"{next(iter(item.late_options))} applies to a file, and this sounding is read already"
            )
        return _result(sounding if rotate is None else sounding.rotated(rotate), item.file)

    given = {"site": site, "decimal": decimal, "z_unit": z_unit, "columns": columns, "variance": variance}
    file_options = {name: value for name, value in given.items() if value is not None}
    return for_each(data, file_options, shown, progress or Progress())


def _result(sounding: Sounding, file: str | None) -> Result:
    table = sounding.table()
    fields = {
        "file": file,
        "site": sounding.site,
        "format": sounding.format,
        "latitude": sounding.latitude,
        "longitude": sounding.longitude,
        "rotation_deg": sounding.rotation,
        "position_m": sounding.position,
        "variance": sounding.variance,
        **{column: np.array(table[column]) for column in table.columns},
    }
    notes = list(sounding.notes)
    if sounding.variance:
        notes.append(
            f"{_VARIANCES[sounding.variance]}, {sounding.variance_reason} (--variance {sounding.variance})"
        )
    if sounding.sensor_axes:
        angles = ", ".join(f"{angle:.4g}" for angle in sounding.sensor_axes)
        notes.append(
            f"Ex, Ey, Hx and Hy lie at {angles} degrees from the x axis; --rotate makes them right-angled"
        )
    try:
        warnings = sounding.curve().warnings
    except InputError as error:
        warnings = (*sounding.warnings, str(error))
    return Result(
        title=_title(sounding),
        fields=fields,
        tables=[table],
        draw=sounding.plot,
        notes=notes,
        warnings=warnings,
    )


def _title(sounding: Sounding) -> str:
    angles = f"{sounding.rotation.min():g}"
    if np.ptp(sounding.rotation):
        angles += f" to {sounding.rotation.max():g}"
    facts = [sounding.format, f"{len(sounding.frequency)} frequencies", f"x axis at {angles} degrees"]
    if sounding.position is not None:
        facts.append(f"position {sounding.position:g} m")
    if sounding.latitude is not None:
        facts.append(f"latitude {sounding.latitude:.5f}, longitude {sounding.longitude:.5f}")
    return f"{sounding.site} ({', '.join(fact for fact in facts if fact)})"
