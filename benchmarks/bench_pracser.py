"""The time of the paper's case, and the time and memory of long lines. No peer does this work."""

import numpy as np

from measure import best_seconds, peak_memory
from retromt import pracser
from retromt_bridge.papers.pracser import example

PROFILE = example.profile("tm", 0)


def papers_case() -> None:
    start = example.start(PROFILE, example.CASES["TM"])
    seconds = best_seconds(lambda: pracser.invert_from(PROFILE, start.section, start.fixed))
    print(f"the paper's case: {seconds:.2g} s")


def long_line(sites: int) -> None:
    """The paper's line, with each of its curves at many sites."""
    curves = [PROFILE.curves[len(PROFILE.curves) * site // sites] for site in range(sites)]
    line = pracser.Profile(np.linspace(0, 50e3, sites), curves)
    seconds = best_seconds(lambda: pracser.invert(line), repeats=1)
    print(f"{sites} sites: {seconds:.2f} s, {peak_memory()}")
    seconds = best_seconds(lambda: pracser.invert_field(line, static_shift=True), repeats=1)
    print(f"{sites} sites, with weights, culling and static shift: {seconds:.2f} s, {peak_memory()}")


if __name__ == "__main__":
    papers_case()
    long_line(100)
    long_line(1000)
