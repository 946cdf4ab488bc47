"""`profile`: Prácser's inversion of a line of soundings."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from numpy.typing import ArrayLike

from retromt import InputError, Sounding
from retromt.pracser import Profile, read_profile
from retromt_bridge.api.keywords import BAND_OPTIONS, FILE_OPTIONS, Keywords
from retromt_bridge.disk.soundings import is_disk, soundings_on
from retromt_bridge.methods.method import Fix, fixed_values, whole_number
from retromt_bridge.papers.pracser.line_data import Model, invert_line
from retromt_bridge.results import Progress, Result
from retromt_bridge.targets import Names, idle_settings, one_target

_Path = str | os.PathLike[str]


def profile(
    data: Profile | _Path | Sequence[_Path | Sounding],
    *,
    layers: int = 3,
    nodes: ArrayLike | None = None,
    mode: str = "effective",
    borehole: Mapping[float, Sequence[float]] | None = None,
    fix: Fix = (),
    basis: str = "lagrange",
    curvature: float = 0.0,
    static_shift: bool = False,
    keep_outliers: bool = False,
    paper: bool = False,
    on: Names = None,
    progress: Progress | None = None,
    **options: Any,
) -> Result:
    """Invert a line of soundings together.

    `data` is a file of several sites, such as a table with a column site_km; a folder, files or Soundings that have
    coordinates; a .d64; or a `retromt.pracser.Profile`.
    Positions are in m: `nodes=[0, 5e3, 9e3]`, and `borehole={5e3: [60, 480]}`
    for known thicknesses. `fix={"rho1": 100}` holds resistivities. The options are those of `invert`
    for reading and for the target, with `mode` (te, tm or effective) in place of `component`.

    In Python the data are weighted by their errors, each site's outliers are left out unless `keep_outliers`,
    and `static_shift` fits a factor for each site. `paper` takes the paper's unweighted residuals of all data
    instead, as the ports always do.
    """
    keywords = Keywords(options)
    reading_options = keywords.take((*FILE_OPTIONS, *BAND_OPTIONS))
    settings = keywords.take_target_settings()
    keywords.refuse_others()
    target = one_target(on, settings)
    target.require()
    if not isinstance(data, Profile):
        data = _read(data, mode, reading_options)
    elif reading_options or mode != "effective":
        raise InputError(
            f"{next(iter(reading_options), 'mode')} applies to files, and this profile is read already"
        )
    if not isinstance(borehole, Mapping | None):
        raise InputError("borehole takes thicknesses by position, all in m, such as {40e3: [1190, 1950]}")
    model = Model(
        layers=whole_number("layers", layers),
        nodes=nodes,
        boreholes=borehole or {},
        fix_rho=_resistivities(fix),
        basis=basis,
        curvature=curvature,
        static_shift=static_shift,
        keep_outliers=keep_outliers,
        paper=paper,
    )
    result = invert_line(data, model, target, progress or Progress())
    title = f"{len(data.curves)} sites, {mode} data {result.title}"
    return replace(
        result,
        title=title,
        fields={"mode": mode, **result.fields},
        notes=[*data.notes, *result.notes],
        warnings=[*idle_settings(settings, [target]), *data.warnings, *result.warnings],
    )


def _read(data: _Path | Sequence[_Path | Sounding], mode: str, options: Mapping[str, Any]) -> Profile:
    sources: list[_Path | Sounding] = []
    for source in [data] if isinstance(data, str | os.PathLike) or not isinstance(data, Iterable) else data:
        if isinstance(source, str | os.PathLike) and is_disk(source):
            if mode != "effective":
                raise InputError(f"a disk holds one curve of each site, so there is no mode {mode}")
            sources += soundings_on(source)
        else:
            sources.append(source)
    return read_profile(sources, mode, **options)


def _resistivities(fix: Fix) -> dict[int, float]:
    """By the number of the layer."""
    by_layer = {}
    for name, value in fixed_values(fix).items():
        number = str(name).removeprefix("rho")
        if number == str(name) or not number.isdecimal():
            raise InputError("--fix takes resistivities here, such as rho1=100; --borehole fixes thicknesses")
        by_layer[int(number)] = value
    return by_layer
