"""Things built at run time, kept in the user's cache folder under a hash of their inputs."""

import hashlib
import os
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

from retromt_emulation.errors import UnavailableError


def cache_folder() -> Path:
    """`RETROMT_CACHE` if that is set, else the platform's place for caches."""
    import platformdirs

    return Path(os.environ.get("RETROMT_CACHE") or platformdirs.user_cache_dir("retromt")).absolute()


def cached(kind: str, inputs: Iterable[bytes | str], build: Callable[[Path], None]) -> Path:
    """The folder that `build` fills from `inputs`, built only if it is not there yet.

    It appears by one rename, so an interrupted or concurrent build never leaves half of one.
    """
    digest = hashlib.sha256()
    for item in inputs:
        digest.update(hashlib.sha256(item.encode() if isinstance(item, str) else item).digest())
    folder = cache_folder() / f"{kind}-{digest.hexdigest()[:20]}"
    if folder.is_dir():
        return folder
    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
        scratch = tempfile.TemporaryDirectory(prefix=".building-", dir=folder.parent)
    except OSError as error:
        raise UnavailableError(
            f"cannot write to the cache folder {folder.parent} ({error.strerror}): "
            "set RETROMT_CACHE to another folder"
        ) from None
    with scratch:
        draft = Path(scratch.name, "draft")
        draft.mkdir()
        build(draft)
        try:
            draft.rename(folder)
        except OSError:
            if not folder.is_dir():  # otherwise another process was first, with the same content
                raise
    return folder
