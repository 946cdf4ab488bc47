"""The coil response against empymod, and the time and memory of a large survey."""

import empymod
import numpy as np

from measure import best_seconds, peak_memory, report, seconds_of
from retromt.arrays import Complexes
from retromt.siemon import coil_responses, fit_half_spaces

FREQUENCY = np.array([386, 1817, 8370, 41400, 133200.0])
SPACING = 8.0  # m
SOUNDINGS = 500  # of the line
AIR_RHO = 2e20  # ohm m
VERTICAL_MAGNETIC_DIPOLES = 66  # empymod's code
WHOLE_LINE = slice(None)

random = np.random.default_rng(0)
RHO = 10 ** random.uniform(0, 3, (SOUNDINGS, 5))
THICKNESS = random.uniform(2, 30, (SOUNDINGS, 4))
HEIGHT = random.uniform(25, 45, SOUNDINGS)


def by_empymod(sounding: int) -> None:
    empymod.dipole(
        src=[0, 0, -HEIGHT[sounding]],
        rec=[SPACING, 0, -HEIGHT[sounding]],
        depth=[0, *np.cumsum(THICKNESS[sounding])],
        res=[AIR_RHO, *RHO[sounding]],
        freqtime=FREQUENCY,
        ab=VERTICAL_MAGNETIC_DIPOLES,
        xdirect=None,
        verb=0,
    )


def by_us(soundings: int | slice) -> Complexes:
    """The medium filter is good to 1e-8 in the air."""
    return coil_responses(
        RHO[soundings], THICKNESS[soundings], FREQUENCY, HEIGHT[soundings], SPACING, "medium"
    )


def one_sounding() -> None:
    ours = best_seconds(lambda: by_us(0), repeats=50)
    peer = best_seconds(lambda: by_empymod(0), repeats=50)
    report("one sounding", ours, "empymod", peer, goal=5)


def line() -> None:
    ours = best_seconds(lambda: by_us(WHOLE_LINE))
    peer = best_seconds(lambda: [by_empymod(sounding) for sounding in range(SOUNDINGS)], repeats=1)
    report(f"a line of {SOUNDINGS}", ours, "empymod", peer, goal=10)


def survey(lines: int) -> None:
    measured = np.tile(by_us(WHOLE_LINE), (lines, 1))
    height = np.tile(HEIGHT, lines)[:, None]
    seconds = seconds_of(lambda: fit_half_spaces(FREQUENCY, measured, height, SPACING))
    print(f"{len(measured):,} soundings: {seconds:.1f} s, {peak_memory()}")


if __name__ == "__main__":
    one_sounding()
    line()
    survey(lines=20)
    survey(lines=200)
