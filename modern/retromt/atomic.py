"""An output file is replaced whole or not at all."""

import os
import secrets
import shutil
import sys
from collections.abc import Iterable
from pathlib import Path

from retromt.errors import InputError

__all__ = ["write_whole"]

_STANDARD_OUTPUT = 1  # its file descriptor


def write_whole(path: str | os.PathLike[str], content: str | bytes | Iterable[str]) -> None:
    """Write beside `path`, then rename. Text is written as UTF-8, and a long one may come in pieces."""
    pieces = [content] if isinstance(content, str | bytes) else content
    data = (piece.encode(errors="replace") if isinstance(piece, str) else piece for piece in pieces)
    target = Path(path)
    try:
        if _is_standard_output(target):  # even a file, which holds what was printed before
            sys.stdout.flush()
            with open(_STANDARD_OUTPUT, "wb", closefd=False) as stream:
                stream.writelines(data)
        elif target.exists() and not target.is_file():  # a pipe or device is not ours to replace
            _write(target, data)
        else:
            _replace(target.resolve(), data)
    except BrokenPipeError:
        pass  # the reader, such as `head`, has seen enough
    except OSError as error:
        raise InputError(f"cannot write {os.fspath(path)}: {error.strerror}") from None


def _is_standard_output(target: Path) -> bool:
    try:
        return os.path.samestat(target.stat(), os.fstat(_STANDARD_OUTPUT))
    except OSError:
        return False


def _write(target: Path, data: Iterable[bytes]) -> None:
    with target.open("wb") as stream:
        stream.writelines(data)


def _replace(target: Path, data: Iterable[bytes]) -> None:
    draft = target.with_name(f".retromt-{secrets.token_hex(6)}.part")
    try:
        _write(draft, data)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
