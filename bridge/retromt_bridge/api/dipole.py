"""`dipole`: Siemon's depths, or layered models, for helicopter or ground coils."""

import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from retromt import InputError, Table
from retromt.files import CoilLine, read_all_coils
from retromt_bridge.api.keywords import Keywords
from retromt_bridge.papers.siemon.coil_data import invert_coils, placed
from retromt_bridge.papers.siemon.coil_layers import invert_layers, layers_digest_of
from retromt_bridge.papers.siemon.coil_results import Layout, digest_of
from retromt_bridge.results import Progress, Result
from retromt_bridge.results.batch import Batch, Failure
from retromt_bridge.targets import Names, idle_settings, one_target
from retromt_emulation.errors import RunError

_MOST_SHOWN = 12  # results; more get a row each


def dipole(
    data: CoilLine | Sequence[CoilLine] | str | os.PathLike[str],
    *,
    height: float | None = None,
    spacing: float | None = None,
    layers: int | None = None,
    error: float | None = None,
    error_ppm: float | None = None,
    on: Names = None,
    progress: Progress | None = None,
    **options: Any,
) -> Result | Batch:
    """Find the half-space resistivity and the centroid depth of each datum of horizontal coplanar coils.

    `data` is a file, or what `retromt.files.read_coils` or `read_all_coils` made of one. A list, or a file of several
    lines or stations, gives a Batch. `height` and `spacing`, in m, override the file's. The options are `site`,
    `columns`, `unit`, `decimal` and `geometry` for reading, and the target's settings, as in `invert`.

    `layers` fits so many layers to each sounding too, in Python only, and uses vertical coplanar and coaxial pairs
    as well. `error` and `error_ppm` are then those of `retromt.siemon.fit_coil_layers`.
    """
    keywords = Keywords(options)
    file_options = keywords.take(("site", "columns", "unit", "decimal", "geometry"))
    settings = keywords.take_target_settings()
    keywords.refuse_others()
    target = one_target(on, settings)
    if layers is None and (error, error_ppm) != (None, None):
        raise InputError("--error and --error-ppm apply to --layers alone")
    if layers is not None and target.port:
        raise InputError("--layers runs in Python only; the half-spaces run on every target")
    target.require()
    idle = idle_settings(settings, [target])
    progress = progress or Progress()
    file = os.fspath(data) if isinstance(data, str | os.PathLike) else None
    unread: list[InputError] = []
    if file is None:
        lines = _lines_given(data, file_options)
    else:
        lines = read_all_coils(file, **file_options, all_pairs=layers is not None, on_error=unread.append)
    layout = Layout.of(lines, file)
    if not target.port:
        progress.expect(sum(line.q.size if layers is None else len(line.q) for line in lines))

    def inverted(line: CoilLine) -> Result:
        line = placed(line, height, spacing)
        if layers is None:
            result = invert_coils(line, layout, target, progress)
        else:
            fitting = {"layers": layers, "error": error, "error_ppm": error_ppm}
            result = invert_layers(line, layout, target, progress, fitting)
        return replace(result, warnings=[*idle, *result.warnings])

    if len(lines) == 1 and not unread and not isinstance(data, list | tuple):
        return inverted(lines[0])

    entries: list[Result | Failure] = []
    for line in lines:
        try:
            entries.append(inverted(line))
        except (InputError, RunError) as failure:
            entries.append(Failure(file or line.name, type(failure)(f"{line.name}: {failure}")))
    entries += [Failure(file or "", refusal) for refusal in unread]
    return _batch(entries, digest_of if layers is None else layers_digest_of)


def _lines_given(data: object, file_options: dict[str, Any]) -> list[CoilLine]:
    lines: list[Any] = list(data) if isinstance(data, list | tuple) else [data]
    if not lines:
        raise InputError("the list of lines is empty")
    for line in lines:
        if not isinstance(line, CoilLine):
            raise InputError(f"the data must be a CoilLine or a file's path, not {type(line).__name__}")
    if file_options:
        raise InputError(f"{next(iter(file_options))} applies to a file, and these data are read already")
    return lines


def _batch(entries: list[Result | Failure], digest: Callable[[Sequence[Result]], Table]) -> Batch:
    """What fails for every line, as a missing height does, is one error."""
    batch = Batch(entries)
    results = batch.results
    if not results:
        raise batch.failures[0].error
    return Batch(entries, digest=digest(results) if len(results) > _MOST_SHOWN else None)
