"""Compile a kernel once, and keep it in the user's cache folder. Without Numba, it runs as the Python it is."""

import hashlib
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numpy as np
import platformdirs

try:
    import numba
    import numba.extending
except ImportError as error:
    numba = None
    print(
        f"warning: Numba is not at hand ({error}), so the solvers run a hundred times slower", file=sys.stderr
    )

_Function = TypeVar("_Function", bound=Callable[..., Any])

# A division by zero gives infinity, as in numpy. The compiler is not allowed to fuse or reorder operations: it
# would do so differently in each copy of a loop, and which copy runs can depend on what was loaded before.
_OPTIONS = {"error_model": "numpy"}


def given(kind: str = "float64", axes: int = 1) -> str:
    """Numba's name for an array that a kernel only reads, whatever its order in memory."""
    return f"Array({kind}, {axes}, 'A', readonly=True)"


def piece(function: _Function) -> _Function:
    """For a formula that is written out wherever it is used, so that a loop around it can use the vector units."""
    return cast(_Function, numba.njit(inline="always", **_OPTIONS)(function)) if numba else function


def step(function: _Function) -> _Function:
    """For a larger part of a kernel."""
    return cast(_Function, numba.njit(**_OPTIONS)(function)) if numba else function


def _multiply_add(factor: float, other_factor: float, addend: float) -> float:
    return factor * other_factor + addend


def _as_one_instruction(_context: Any, factor: Any, other_factor: Any, addend: Any) -> Any:
    def write(_target: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.fma(*arguments)

    return numba.float64(numba.float64, numba.float64, numba.float64), write


# Compiled, it rounds once, in every copy of a loop alike.
multiply_add = numba.extending.intrinsic(_as_one_instruction) if numba else _multiply_add


def kernel(what: str, *arguments: str) -> Callable[[_Function], _Function]:
    """For what Python calls. `arguments` are their types, as Numba names them."""

    def compiled(function: _Function) -> _Function:
        if numba is None:
            return np.errstate(all="ignore")(function)
        return cast(_Function, _compile(function, f"({', '.join(arguments)},)", what))

    return compiled


def _compile(function: Callable[..., Any], signature: str, what: str) -> Any:
    folder = _cache_folder()
    if not _is_writable(folder):
        print(f"Compiling {what}. To keep it, set RETROMT_CACHE to a writable folder.", file=sys.stderr)
        return numba.njit(signature, nogil=True, **_OPTIONS)(function)
    if not any(folder.rglob(f"*.{function.__name__}-*.nbc")):
        print(f"Compiling {what}; this happens once.", file=sys.stderr)
    usual_folder = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(folder)
    try:
        return numba.njit(signature, nogil=True, cache=True, **_OPTIONS)(function)
    finally:
        numba.config.CACHE_DIR = usual_folder


def _cache_folder() -> Path:
    """Numba notices changes to one source file only, so the folder is keyed by those of all kernels."""
    digest = hashlib.sha256(f"{numba.__version__} {sys.version} {__file__}".encode())
    for path in sorted(Path(__file__).parent.glob("*.py")):
        digest.update(path.read_bytes())
    cache = os.environ.get("RETROMT_CACHE") or platformdirs.user_cache_dir("retromt")
    return Path(cache).absolute() / f"kernels-{digest.hexdigest()[:20]}"


def _is_writable(folder: Path) -> bool:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        return False
    return os.access(folder, os.W_OK)
