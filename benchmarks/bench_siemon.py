"""The coil response and a line's layered inversion against empymod, and the time and memory of a large survey."""

from functools import partial

import empymod
import numpy as np

from coil_peer import against_scipy
from measure import compare, peak_memory, seconds_of
from retromt.arrays import Complexes
from retromt.impedances import MU0
from retromt.siemon import coil_responses, fit_half_spaces

FREQUENCY = np.array([386, 1817, 8370, 41400, 133200.0])
SPACING = 8.0  # m
SOUNDINGS = 500  # of the line
AIR_RHO = 2e20  # ohm m
VERTICAL_MAGNETIC_DIPOLES = 66  # empymod's code
WHOLE_LINE = slice(None)
EQUALLY_GOOD = 2  # times our error
PRIMARY = -1 / (4 * np.pi * SPACING**3) / (2j * np.pi * FREQUENCY * MU0)  # as empymod scales its fields

random = np.random.default_rng(0)
RHO = 10 ** random.uniform(0, 3, (SOUNDINGS, 5))
THICKNESS = random.uniform(2, 30, (SOUNDINGS, 4))
HEIGHT = random.uniform(25, 45, SOUNDINGS)


def filters_for_j0() -> dict[str, empymod.filters.DigitalFilter]:
    """Shortest first. empymod asks for weights of J1 too, which these coils do not use."""
    library = empymod.filters.Hankel()
    usable = [getattr(library, name) for name in library.available if hasattr(getattr(library, name), "j0")]
    for one in usable:
        if not hasattr(one, "j1"):
            one.j1 = np.zeros_like(one.j0)
    return {one.name: one for one in sorted(usable, key=lambda one: len(one.base))}


FILTERS = filters_for_j0()


def by_empymod(sounding: int, dlf: str) -> Complexes:
    """The secondary field over the primary, without displacement currents. Each earth needs a call of its own."""
    no_permittivity = np.zeros(RHO.shape[1] + 1)
    secondary = empymod.dipole(
        src=[0, 0, -HEIGHT[sounding]],
        rec=[SPACING, 0, -HEIGHT[sounding]],
        depth=[0, *np.cumsum(THICKNESS[sounding])],
        res=[AIR_RHO, *RHO[sounding]],
        freqtime=FREQUENCY,
        ab=VERTICAL_MAGNETIC_DIPOLES,
        epermH=no_permittivity,
        epermV=no_permittivity,
        htarg={"dlf": FILTERS[dlf]},
        xdirect=None,
        verb=0,
    )
    return np.asarray(secondary) / PRIMARY


def by_us(soundings: int | slice) -> Complexes:
    return coil_responses(
        RHO[soundings], THICKNESS[soundings], FREQUENCY, HEIGHT[soundings], SPACING, "medium"
    )


def shortest_filter_as_good_as_ours() -> str:
    """Both are held against empymod's longest filter."""
    some = range(20)
    truth = np.array([by_empymod(sounding, "anderson_801_1982") for sounding in some])
    our_error = np.abs(by_us(slice(len(some))) / truth - 1).max()
    for name in FILTERS:
        found = np.array([by_empymod(sounding, name) for sounding in some])
        error = np.abs(found / truth - 1).max()
        if error <= EQUALLY_GOOD * our_error:
            print(f"  our error is {our_error:.1g}; that of empymod's {name}, {error:.1g}")
            return name
    raise AssertionError("the longest filter at least must be as good")


def against_empymod() -> None:
    dlf = shortest_filter_as_good_as_ours()
    compare("one sounding", partial(by_us, 0), {"empymod": partial(by_empymod, 0, dlf)}, goal=10, calls=50)
    line = {"empymod": lambda: [by_empymod(sounding, dlf) for sounding in range(SOUNDINGS)]}
    compare(f"a line of {SOUNDINGS}", partial(by_us, WHOLE_LINE), line, goal=30)


def survey(lines: int) -> None:
    measured = np.tile(by_us(WHOLE_LINE), (lines, 1))
    height = np.tile(HEIGHT, lines)[:, None]
    fit_half_spaces(FREQUENCY, measured[0], height[0], SPACING)  # loads the kernel
    seconds = seconds_of(lambda: fit_half_spaces(FREQUENCY, measured, height, SPACING))
    print(f"{len(measured):,} soundings: {seconds:.1f} s, {peak_memory()}")


if __name__ == "__main__":
    against_empymod()
    against_scipy()
    survey(lines=20)
    survey(lines=200)
