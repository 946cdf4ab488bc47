"""Doing the items of a long list on all cores."""

import math
import signal
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from retromt.kernels import working_clock

_Item = TypeVar("_Item")
_Done = TypeVar("_Done")

_TRIAL_SECONDS = 0.2  # of work in this process, from which the rest is estimated
_SECONDS_A_WORKER = 1.5  # the least work that repays a new process, which takes about a second to start
_SECONDS_A_PARCEL = 0.1  # of the items that are sent to a worker together


def on_all_cores(
    items: Sequence[_Item], here: Callable[[_Item], _Done], elsewhere: Callable[[_Item], _Done]
) -> Iterator[_Done]:
    """What each item gives, in order. `elsewhere` does the work of `here` in another process."""
    working_seconds = 0.0
    for count, item in enumerate(items, start=1):
        start = working_clock()
        done = here(item)
        if count > 1:  # the first one pays for imports and builds
            working_seconds += working_clock() - start
        yield done
        if working_seconds > _TRIAL_SECONDS:
            seconds_each = working_seconds / (count - 1)
            workers = _useful_workers(len(items) - count, seconds_each)
            if workers > 1:
                yield from _by_workers(items[count:], elsewhere, workers, seconds_each)
                return


def _useful_workers(items: int, seconds_each: float) -> int:
    worth_starting = min(items, int(items * seconds_each / _SECONDS_A_WORKER))
    if worth_starting < 2:
        return 1
    from loky import cpu_count

    return min(worth_starting, cpu_count())


def _by_workers(
    items: Sequence[_Item], work: Callable[[_Item], _Done], workers: int, seconds_each: float
) -> Iterator[_Done]:
    """loky's processes need no guard in the caller's script, work in a notebook, and can send closures."""
    from loky import ProcessPoolExecutor

    one_thread_each = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    pool = ProcessPoolExecutor(workers, initializer=_leave_ctrl_c_to_the_parent, env=one_thread_each)
    size = math.ceil(_SECONDS_A_PARCEL / seconds_each)
    try:
        # Not `pool.map`: it cancels what is left, and loky then fails to shut down quietly.
        with _ctrl_c_held_back():
            parcels = [
                pool.submit(_each, work, items[start : start + size]) for start in range(0, len(items), size)
            ]
        for parcel in parcels:
            yield from parcel.result()
    finally:
        pool.shutdown(kill_workers=True)


def _each(work: Callable[[_Item], _Done], items: Sequence[_Item]) -> list[_Done]:
    return [work(item) for item in items]


@contextmanager
def _ctrl_c_held_back() -> Iterator[None]:
    """A process that starts meanwhile inherits that, and so cannot be interrupted among its imports."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    from multiprocessing import resource_tracker

    resource_tracker.ensure_running()  # its start would let the signal through again
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _leave_ctrl_c_to_the_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
