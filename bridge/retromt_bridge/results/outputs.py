"""An output never replaces an input, or another output."""

import os
import stat
from collections.abc import Hashable, Iterable, Mapping
from pathlib import Path

from retromt import InputError
from retromt.atomic import write_whole
from retromt.inputs import sounding_files

PIPED_INPUT = Path("/dev/stdin")  # an input too, where it comes from a file


def check_outputs(outputs: Iterable[Path], inputs: Iterable[Path]) -> None:
    """Refuse an output that is an input or an earlier output, under whatever name or link."""
    read = {_identity(path) for path in inputs}
    written = set()
    for output in outputs:
        identity = _identity(output)
        if identity is None:
            continue
        if identity in read:
            raise InputError(f"{output} is an input; writing to it would destroy it")
        if identity in written:
            raise InputError(f"{output} is named for two outputs")
        written.add(identity)


def write_all(contents: Mapping[Path, str | bytes], inputs: Iterable[Path]) -> None:
    """With the folders that they need. If `check_outputs` refuses one, none is written."""
    check_outputs(contents, inputs)
    for path, content in contents.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(path, content)


def check_folder(output: Path) -> None:
    """So that a long run is not in vain."""
    if not output.parent.is_dir():
        raise InputError(f"cannot write {output}: there is no folder {output.parent}")


def is_among(output: Path, inputs: Iterable[Path]) -> bool:
    """Whether writing to it would replace one of these."""
    identity = _identity(output)
    return identity is not None and identity in map(_identity, inputs)


def files_in(data: object) -> list[Path]:
    """The files that a path or a list names, with a folder's soundings in its place. A curve names none."""
    items = data if isinstance(data, Iterable) and not isinstance(data, str) else [data]
    paths = [item for item in items if isinstance(item, str | os.PathLike)]
    return [file for path in paths for file in sounding_files(path)]


def _identity(path: Path) -> Hashable | None:
    """The same for all names of one file, even one yet to be made. None for what is never replaced, as a pipe."""
    try:
        status = path.stat()
    except OSError:
        return os.path.realpath(path)
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None
