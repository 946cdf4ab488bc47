"""Compile a kernel with Numba once, and keep it in the user's cache folder."""

import hashlib
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba
import platformdirs


def compiled(function: Callable[..., Any], signature: Any, what: str, **options: Any) -> Any:
    """The function as machine code. Where the cache cannot be written, it is compiled in memory."""
    folder = _folder_for(Path(function.__code__.co_filename))
    if not _is_writable(folder):
        print(f"Compiling {what}. To keep it, set RETROMT_CACHE to a writable folder.", file=sys.stderr)
        return numba.njit(signature, **options)(function)
    if not any(folder.rglob("*.nbc")):
        print(f"Compiling {what}; this happens once.", file=sys.stderr)
    usual_folder = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(folder)
    try:
        return numba.njit(signature, cache=True, **options)(function)
    finally:
        numba.config.CACHE_DIR = usual_folder


def _folder_for(source: Path) -> Path:
    """Numba notices changes to one source file only, so the folder is keyed by its neighbours too."""
    digest = hashlib.sha256(f"{numba.__version__} {sys.version} {source}".encode())
    for path in sorted(source.parent.glob("*.py")):
        digest.update(path.read_bytes())
    cache = os.environ.get("RETROMT_CACHE") or platformdirs.user_cache_dir("retromt")
    return Path(cache).absolute() / f"{source.parent.name}-{digest.hexdigest()[:20]}"


def _is_writable(folder: Path) -> bool:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        return False
    return os.access(folder, os.W_OK)
