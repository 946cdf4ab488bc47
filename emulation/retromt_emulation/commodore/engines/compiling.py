"""Compile the fast engine once, and keep it in the user's cache folder."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba

from retromt_emulation.cache import cached


def compiled(function: Callable[..., Any], signature: str) -> Any:
    """Numba notices changes to one source file only, so the folder is keyed by all of the engine's."""
    sources = [path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py"))]
    folder = cached("engine", [*sources, numba.__version__, sys.version, __file__], lambda _folder: None)
    if not any(folder.rglob("*.nbc")):
        print("Compiling the fast 6502 engine; this happens once.", file=sys.stderr)
    usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        return numba.njit(signature, cache=True, nogil=True, _nrt=False)(function)
    finally:
        numba.config.CACHE_DIR = usual
