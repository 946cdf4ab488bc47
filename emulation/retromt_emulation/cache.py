"""Things built at run time, kept in the user's cache folder under a hash of their inputs."""

import atexit
import hashlib
import os
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from pathlib import Path

from retromt_emulation.errors import UnavailableError

_KEY_DIGITS = 20  # hexadecimal: 80 bits, too many for two builds to meet by chance


def cache_folder() -> Path:
    """`RETROMT_CACHE` if that is set, else the platform's place for caches."""
    import platformdirs

    folder = os.environ.get("RETROMT_CACHE") or platformdirs.user_cache_dir("retromt")
    return Path(folder).absolute()


def cached(kind: str, inputs: Sequence[bytes | str], build: Callable[[Path], None]) -> Path:
    """The folder that `build` fills from `inputs`, built only if it is not there yet.

    It appears by one rename, so an interrupted or concurrent build never leaves half of one.
    Where the cache cannot be written, it lasts as long as this process.
    """
    folder = _folder(kind, inputs)
    if not is_cached(kind, inputs) and not cache_is_writable():
        folder = _passing_folder() / folder.name
    if folder.is_dir():
        return folder
    with _scratch_folder(folder.parent) as scratch:
        draft = Path(scratch, "draft")
        draft.mkdir()
        build(draft)
        try:
            draft.rename(folder)
        except OSError:
            if not folder.is_dir():  # otherwise another process was first, with the same content
                raise
    return folder


def is_cached(kind: str, inputs: Iterable[bytes | str]) -> bool:
    return os.path.isdir(_folder(kind, inputs))  # noqa: PTH112  (Path.is_dir raises below a closed folder)


def cached_bytes(kind: str, inputs: Sequence[bytes | str], build: Callable[[], bytes]) -> bytes:
    """What `build` returns for these inputs. Where the cache cannot be written, it is built and not kept."""
    if not is_cached(kind, inputs) and not cache_is_writable():
        return build()

    def build_into(folder: Path) -> None:
        content = build()
        (folder / _digest(content)).write_bytes(content)

    folder = cached(kind, inputs, build_into)
    for path in folder.iterdir():
        content = path.read_bytes()
        if _digest(content) == path.name:
            return content
    shutil.rmtree(folder, ignore_errors=True)  # damaged machine code would crash the process
    return build()


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def cache_is_writable() -> bool:
    folder = cache_folder()
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        return False
    return os.access(folder, os.W_OK)


@cache
def _passing_folder() -> Path:
    advice = f"cannot write to the cache folder {cache_folder()}: set RETROMT_CACHE to another folder"
    try:
        folder = tempfile.mkdtemp(prefix="retromt-")
    except OSError:
        raise UnavailableError(advice) from None
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    print(f"warning: {advice}, or every run builds anew", file=sys.stderr)
    return Path(folder)


def _folder(kind: str, inputs: Iterable[bytes | str]) -> Path:
    return cache_folder() / f"{kind}-{_key(inputs)}"


def _key(inputs: Iterable[bytes | str]) -> str:
    """A hash of the inputs' hashes, so that it matters where one input ends and the next begins."""
    digest = hashlib.sha256()
    for item in inputs:
        content = item.encode() if isinstance(item, str) else item
        digest.update(hashlib.sha256(content).digest())
    return digest.hexdigest()[:_KEY_DIGITS]


def _scratch_folder(parent: Path) -> tempfile.TemporaryDirectory[str]:
    """Inside the cache, because a rename cannot leave its file system."""
    try:
        parent.mkdir(parents=True, exist_ok=True)
        return tempfile.TemporaryDirectory(prefix=".building-", dir=parent)
    except OSError as error:
        raise UnavailableError(
            f"cannot write to the cache folder {parent} ({error.strerror}): set RETROMT_CACHE to another folder"
        ) from None
