"""A line's layered inversion against scipy's least_squares over empymod, for bench_siemon.py.

The peer has the same data, errors and ties, and starts from its neighbour. It does a part of the line, and its time
is scaled up. It gets our first model for nothing, and neither tries fresh starts nor finds the depth that is seen.
"""

import os
import time
from pathlib import Path

import empymod
import numpy as np
from scipy.optimize import least_squares

from measure import report
from retromt.arrays import Complexes, Floats
from retromt.files import CoilLine, read_coils
from retromt.impedances import MU0
from retromt.siemon import CoilLayers, coil_responses, fit_coil_layers

LAYERS = 3
AIR_RHO = 2e20  # ohm m
CODES = {"hcp": 66, "coaxial": 44}  # empymod's, for magnetic dipoles along z and along x
PRIMARY = {"hcp": -1, "coaxial": -2}  # over 4 pi r^3; the coaxial one has its sign turned
PARTS = 6  # that the peer does, evenly along the line
SOUNDINGS_IN_A_PART = 10
EQUAL_FIT = 1.1  # times our rms: a peer that ends above it has not done the same work
FILTER = empymod.filters.Hankel().key_101_2012  # its shortest that is as good as our 1e-4


def synthetic_line(soundings: int = 595) -> CoilLine:
    """A lens of fresh water in salt water, with 1 % of noise."""
    along = np.linspace(0, 1, soundings)
    lens = np.sin(np.pi * along) ** 2
    rho = np.column_stack([5 * 40**lens, 2 * 10**lens, np.ones(soundings)])
    thickness = np.column_stack([4 + 10 * lens, 10 + 20 * lens])
    height = 35 + 5 * np.sin(20 * along)
    frequency = np.array([386, 1817, 5400, 8370, 41400, 133200.0])
    geometry = ("hcp", "hcp", "coaxial", "hcp", "hcp", "hcp")
    spacing = np.where(np.array(geometry) == "hcp", 8.0, 9.0)
    pairs = zip(frequency, spacing, geometry, strict=True)
    q = np.hstack([coil_responses(rho, thickness, f, height, r, geometry=kind) for f, r, kind in pairs])
    noise = np.random.default_rng(0).normal(size=(2, *q.shape))
    q += 0.01 * np.abs(q) * (noise[0] + 1j * noise[1])
    return CoilLine("a synthetic line", frequency, q, height, spacing, along, 2500 * along, geometry=geometry)


def by_empymod(parameters: Floats, line: CoilLine, height: float) -> Complexes:
    """One call for the pairs that share a geometry and a spacing."""
    rho, thickness = np.split(np.exp(parameters), [LAYERS])
    earth = {"depth": [0, *np.cumsum(thickness)], "res": [AIR_RHO, *rho]}
    no_permittivity = dict.fromkeys(("epermH", "epermV"), np.zeros(LAYERS + 1))
    q = np.empty(len(line.frequency), dtype=np.complex128)
    for geometry, spacing in set(zip(line.geometry, line.spacing.tolist(), strict=True)):
        own = (line.geometry_of_pairs == geometry) & (line.spacing == spacing)
        frequency = line.frequency[own]
        coils = {"src": [0, 0, -height], "rec": [spacing, 0, -height], "ab": CODES[geometry]}
        secondary = empymod.dipole(
            **coils,
            **earth,
            **no_permittivity,
            freqtime=frequency,
            htarg={"dlf": FILTER},
            xdirect=None,
            verb=0,
        )
        q[own] = secondary * (2j * np.pi * frequency * MU0) * (4 * np.pi * spacing**3) / PRIMARY[geometry]
    return q


def by_scipy(ours: CoilLayers, index: int, neighbour: Floats, weight: float) -> tuple[Floats, float]:
    """The parameters and the rms."""
    line = ours.line
    q, height = line.q[index], line.height[index]
    error = ours.error * np.abs(q) + 1e-6 * ours.error_ppm

    def residuals(parameters: Floats) -> Floats:
        misfit = (q - by_empymod(parameters, line, height)) / error
        log_rho, log_thickness = np.split(parameters, [LAYERS])
        ties = [np.diff(log_rho) / 3, (log_thickness - np.log(0.3 * height)) / 1.5, parameters - neighbour]
        return np.concatenate([misfit.real, misfit.imag, weight * np.concatenate(ties)])

    found = least_squares(residuals, neighbour, ftol=1e-3)
    return found.x, float(np.sqrt(np.mean(found.fun[: 2 * len(q)] ** 2)))


def against_scipy_on(line: CoilLine) -> None:
    """In the processor's time, after a run that loads the kernels."""
    warm = fit_coil_layers(line.with_soundings(np.arange(1)), LAYERS)
    by_scipy(warm, 0, np.zeros(2 * LAYERS - 1), 1)
    start = time.process_time()
    ours = fit_coil_layers(line, LAYERS)
    our_seconds = time.process_time() - start
    peers_rms = {}
    start = time.process_time()
    for first in np.linspace(0, len(line.q) - SOUNDINGS_IN_A_PART - 1, PARTS).astype(int):
        parameters, rms = np.log([*ours.rho[first], *ours.thickness[first]]), ours.rms[first]
        for index in range(first + 1, first + 1 + SOUNDINGS_IN_A_PART):
            parameters, rms = by_scipy(ours, index, parameters, rms)
            peers_rms[index] = rms
    peers_seconds = (time.process_time() - start) * len(line.q) / len(peers_rms)
    our_median, peers_median = np.median(ours.rms[list(peers_rms)]), np.median(list(peers_rms.values()))
    print(
        f"  the peer does {len(peers_rms)} soundings: median rms {peers_median:.3f}, and ours {our_median:.3f}"
    )
    assert peers_median <= EQUAL_FIT * our_median
    what = f"{LAYERS} layers at {len(line.q)} soundings of {line.name}"
    report(what, our_seconds, "scipy over empymod", peers_seconds, goal=10)


def against_scipy() -> None:
    against_scipy_on(synthetic_line())
    langeoog = Path(os.environ.get("RETROMT_FIELD_DATA", ""), "dipole", "langeoog_hem_line16.xyz")
    if langeoog.is_file():
        against_scipy_on(read_coils(langeoog, all_pairs=True))
