"""The loops that users wait on, compiled by Numba. They take checked input, in SI units.

Each module is loaded on its first use, which takes about half a second for the first of them. Which code runs
never depends on earlier work, so the same call always gives the same digits.
"""

import importlib
import threading
import time
from functools import cache
from types import ModuleType

__all__ = ["working_clock"]

_one_at_a_time = threading.Lock()  # loading changes Numba's settings for a moment
_this_thread = threading.local()


@cache
def load(name: str) -> ModuleType:
    start = time.perf_counter()
    with _one_at_a_time:
        module = importlib.import_module(f"{__name__}.{name}")
    _this_thread.seconds = _loading_seconds() + time.perf_counter() - start
    return module


def working_clock() -> float:
    """In s, for timing work: it stands still while this thread waits for compiled code."""
    return time.perf_counter() - _loading_seconds()


def _loading_seconds() -> float:
    return float(getattr(_this_thread, "seconds", 0.0))
