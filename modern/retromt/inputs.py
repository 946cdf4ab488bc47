"""What a method takes as its data: a curve, a sounding, or the path of a file."""

import os
from pathlib import Path
from typing import Any

from retromt.curve import Curve
from retromt.errors import InputError
from retromt.files import ENDINGS, read
from retromt.sounding import Sounding

__all__ = ["READ_OPTIONS", "Data", "as_curve", "sounding_files"]

Data = Curve | Sounding | str | os.PathLike[str]

READ_OPTIONS = ("site", "decimal", "z_unit", "columns", "variance")


def as_curve(data: Data, **options: Any) -> Curve:
    """The curve that `data` stands for. The options are those of `read` and of `Sounding.curve`.

    An option that comes too late, as `component` does for a finished curve, is refused.
    """
    if isinstance(data, Curve):
        if options:
            raise InputError(
                f"{next(iter(options))} applies to a file or a sounding, and this is a finished curve"
            )
        return data
    for_reading = {name: value for name, value in options.items() if name in READ_OPTIONS}
    for_curve = {name: value for name, value in options.items() if name not in READ_OPTIONS}
    if isinstance(data, Sounding):
        if for_reading:
            raise InputError(
                f"{next(iter(for_reading))} applies to a file, and this sounding is read already"
            )
        return data.curve(**for_curve)
    if not isinstance(data, str | os.PathLike):
        raise InputError(
            f"the data must be a Curve, a Sounding or a file's path, not {type(data).__name__}; "
            "for arrays, make a Curve(frequency, impedance)"
        )
    sounding = read(data, **for_reading)
    try:
        return sounding.curve(**for_curve)
    except InputError as error:
        raise InputError(f"{os.fspath(data)}: {error}") from None


def sounding_files(path: str | os.PathLike[str]) -> list[Path]:
    """The files in a folder that have a sounding's usual ending, by name. Any other path stands for itself."""
    path = Path(path)
    if not path.is_dir():
        return [path]
    visible = [
        entry for entry in path.iterdir() if entry.is_file() and not entry.name.startswith((".", "~$"))
    ]
    files = sorted(entry for entry in visible if entry.suffix.lower() in ENDINGS)
    if not files:
        raise InputError(f"the folder {path} has no file ending in {', '.join(ENDINGS)}")
    return files
