"""Compile the fast engine once, and keep it in the user's cache folder."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba

from retromt_emulation.cache import cached
from retromt_emulation.commodore import processor


def compiled(function: Callable[..., Any], signature: str) -> Any:
    """The function as machine code: from the cache if it is there, else after a word to the user."""
    folder = _folder_for_numba()
    is_compiled = any(folder.rglob("*.nbc"))
    if not is_compiled:
        print("Compiling the fast 6502 engine; this happens once.", file=sys.stderr)
    usual_folder = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(folder)
    try:
        return numba.njit(signature, cache=True, nogil=True, _nrt=False)(function)
    finally:
        numba.config.CACHE_DIR = usual_folder


def _folder_for_numba() -> Path:
    """Numba notices changes to one source file only, so the folder is keyed by all of the engine's."""
    paths = [*sorted(Path(__file__).parent.glob("*.py")), Path(processor.__file__)]
    sources = [path.read_bytes() for path in paths]
    inputs: list[bytes | str] = [*sources, numba.__version__, sys.version, __file__]
    return cached("engine", inputs, build=lambda _folder: None)  # Numba fills it
