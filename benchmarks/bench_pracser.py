"""The paper's case against the smooth 2-D inversion, and the time and memory of long lines."""

import numpy as np

from measure import best_seconds, peak_memory, report
from retromt import pracser
from retromt_bridge.papers.pracser import example

PROFILE = example.profile("tm", 0)


def papers_case() -> None:
    start = example.start(example.CASES["TM"])
    ours = best_seconds(lambda: pracser.invert_from(PROFILE, start.section, start.fixed))
    smooth = best_seconds(lambda: example.smooth_fit(PROFILE), repeats=1)
    report("the paper's case", ours, "smooth 2-D", smooth, goal=100)


def long_line(sites: int) -> None:
    """The paper's line, with each of its curves at many sites."""
    curves = [PROFILE.curves[len(PROFILE.curves) * site // sites] for site in range(sites)]
    line = pracser.Profile(np.linspace(0, 50e3, sites), curves)
    seconds = best_seconds(lambda: pracser.invert(line), repeats=1)
    print(f"{sites} sites: {seconds:.2f} s, {peak_memory()}")


if __name__ == "__main__":
    papers_case()
    long_line(100)
    long_line(1000)
