"""The coil response against empymod, and the time and memory of a large survey."""

import resource
import time

import empymod
import numpy as np

from measure import best_seconds, report
from retromt.siemon import coil_responses, fit_half_spaces

rng, frequency = np.random.default_rng(0), np.array([386, 1817, 8370, 41400, 133200.0])
rho, thickness, height = (
    10 ** rng.uniform(0, 3, (500, 5)),
    rng.uniform(2, 30, (500, 4)),
    rng.uniform(25, 45, 500),
)


def peer(k):
    coils, depth = ([0, 0, -height[k]], [8, 0, -height[k]]), [0, *np.cumsum(thickness[k])]
    return empymod.dipole(*coils, depth, [2e20, *rho[k]], frequency, ab=66, xdirect=None, verb=0)


def ours(k):
    return coil_responses(rho[k], thickness[k], frequency, height[k], 8, "medium")  # good to 1e-8 in the air


report("one sounding", best_seconds(lambda: ours(0), 50), "empymod", best_seconds(lambda: peer(0), 50), 5)
report(
    "a line of 500",
    best_seconds(lambda: ours(slice(None))),
    "empymod",
    best_seconds(lambda: [peer(k) for k in range(500)], 1),
    10,
)
for copies in (20, 200):
    start = time.perf_counter()
    fit_half_spaces(frequency, np.tile(ours(slice(None)), (copies, 1)), np.tile(height, copies)[:, None], 8)
    print(
        f"{500 * copies:,} soundings: {time.perf_counter() - start:.1f} s, {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3:.0f} MB"
    )
