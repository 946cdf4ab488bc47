"""`dipole`: Siemon's depths for helicopter or ground coils."""

import os
from typing import Any

from retromt import InputError
from retromt.files import CoilLine, read_coils
from retromt_bridge.api.keywords import Keywords
from retromt_bridge.papers.siemon.coil_data import invert_coils, placed
from retromt_bridge.results import Progress, Result
from retromt_bridge.targets import Names, one_target


def dipole(
    data: CoilLine | str | os.PathLike[str],
    *,
    height: float | None = None,
    spacing: float | None = None,
    on: Names = None,
    progress: Progress | None = None,
    **options: Any,
) -> Result:
    """Find the half-space resistivity and the centroid depth of each datum of horizontal coplanar coils.

    `data` is a file, or what `retromt.files.read_coils` made of one. `height` and `spacing`, in m, override
    the file's. The options are `unit` and `decimal` for reading, and the target's settings, as in `invert`.
    """
    keywords = Keywords(options)
    file_options = keywords.take(("unit", "decimal"))
    settings = keywords.take_target_settings()
    keywords.refuse_others()
    target = one_target(on, settings)
    target.require()
    line = placed(_line_of(data, file_options), height, spacing)
    return invert_coils(line, target, progress or Progress())


def _line_of(data: object, file_options: dict[str, Any]) -> CoilLine:
    if isinstance(data, str | os.PathLike):
        return read_coils(data, **file_options)
    if not isinstance(data, CoilLine):
        raise InputError(f"the data must be a CoilLine or a file's path, not {type(data).__name__}")
    if file_options:
        raise InputError(f"{next(iter(file_options))} applies to a file, and these data are read already")
    return data
