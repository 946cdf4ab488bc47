"""What the benchmarks share. A figure is a ratio to a peer, both measured in one run."""

import resource
import time
from collections.abc import Callable


def seconds_of(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def best_seconds(work: Callable[[], object], repeats: int = 5) -> float:
    """The shortest of several runs, after one that warms caches and compilers."""
    work()
    return min(seconds_of(work) for _ in range(repeats))


def peak_memory(usage: resource.struct_rusage | None = None) -> str:
    """Of this process so far, or of the one with that usage. Linux counts it in kB."""
    usage = usage or resource.getrusage(resource.RUSAGE_SELF)
    return f"{usage.ru_maxrss / 1e3:.0f} MB"


def report(what: str, ours: float, peer_name: str, peer: float, *, goal: float) -> None:
    """Print how many times faster we are. Both times are in seconds, for the same work."""
    ratio = peer / ours
    verdict = "met" if ratio >= goal else "MISSED"
    print(f"{what}: {ours:.3g} s; {peer_name}: {peer:.3g} s; ratio {ratio:,.1f} (goal {goal:,g}: {verdict})")
