"""What the benchmarks share. A figure is a ratio to a peer, both measured in one run."""

import math
import resource
import time
import timeit
from collections.abc import Callable, Mapping

Work = Callable[[], object]


def seconds_of(work: Work) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def best_seconds(work: Work, repeats: int = 5) -> float:
    """The shortest of several runs, after one that warms caches and compilers."""
    work()
    return min(seconds_of(work) for _ in range(repeats))


def peak_memory(usage: resource.struct_rusage | None = None) -> str:
    """Of this process so far, or of the one with that usage. Linux counts it in kB."""
    usage = usage or resource.getrusage(resource.RUSAGE_SELF)
    return f"{usage.ru_maxrss / 1e3:.0f} MB"


def report(what: str, ours: float, peer_name: str, peer: float, *, goal: float = 1) -> None:
    """Print how many times faster we are. Both times are in seconds, for the same work."""
    ratio = peer / ours
    verdict = "met" if ratio >= goal else "MISSED"
    print(f"{what}: {ours:.3g} s; {peer_name}: {peer:.3g} s; ratio {ratio:,.1f} (goal {goal:,g}: {verdict})")


def compare(
    what: str, ours: Work, peers: Mapping[str, Work], *, goal: float = 1, calls: int = 1, rounds: int = 7
) -> None:
    """Against the fastest peer. All take turns, so that a busy moment of the computer favours none."""
    works = {"": ours, **peers}
    best = dict.fromkeys(works, math.inf)
    for _ in range(rounds + 1):  # the first round warms caches and compilers
        for name, work in works.items():
            best[name] = min(best[name], timeit.timeit(work, number=calls) / calls)
    fastest = min(peers, key=best.__getitem__)
    report(what, best[""], fastest, best[fastest], goal=goal)
