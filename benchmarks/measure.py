"""What the benchmarks share. A figure is a ratio to a peer, both measured in one run."""

import time
from collections.abc import Callable


def best_seconds(work: Callable[[], object], repeats: int = 5) -> float:
    """The shortest of several runs, after one that warms caches and compilers."""
    work()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def report(what: str, ours: float, peer_name: str, peer: float, goal: float) -> None:
    """Print how many times faster we are. Both times are in seconds, for the same work."""
    ratio = peer / ours
    verdict = "met" if ratio >= goal else "MISSED"
    print(f"{what}: {ours:.3g} s; {peer_name}: {peer:.3g} s; ratio {ratio:,.1f} (goal {goal:,g}: {verdict})")
