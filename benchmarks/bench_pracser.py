"""The paper's case against the smooth 2-D inversion, and the time and memory of long lines."""

import resource

import numpy as np

from measure import best_seconds, report
from retromt import pracser
from retromt_bridge.papers.pracser import example

data, start = example.profile("tm", 0), example.start(False)
report(
    "the paper's case",
    best_seconds(lambda: pracser.invert_from(data, *start)),
    "smooth 2-D",
    best_seconds(lambda: example.smooth_fit(data), 1),
    100,
)
for sites in (100, 1000):
    line = pracser.Profile(np.linspace(0, 50e3, sites), [data.curves[11 * k // sites] for k in range(sites)])
    seconds = best_seconds(lambda line=line: pracser.invert(line), 1)
    print(
        f"{sites} sites: {seconds:.2f} s, {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3:.0f} MB"
    )
