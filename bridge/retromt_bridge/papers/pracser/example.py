"""The paper's test case (eq. 12). Its sites and its noise are inferred."""

from functools import cache

import numpy as np

from retromt import pracser
from retromt.arrays import Booleans, Complexes, Floats
from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt.impedances import apparent_resistivity, from_rho_phase, phase
from retromt.pracser import Mesh, Profile, Section
from retromt.pracser.inversion import first_section
from retromt_bridge.papers.pracser.jobs import profile_job
from retromt_bridge.ports import Job
from retromt_bridge.targets import Target

RHO = np.array([150.0, 40.0, 400.0])
SITES: Floats = np.linspace(0, 50e3, 11)
NODES = np.array([0, 8, 16, 24, 32, 40, 48, 55]) * 1e3
FREQUENCY = np.geomspace(80, 0.0025, 16)
BOREHOLE = {40e3: (1190.0, 1950.0)}
START = LayeredEarth([100, 50, 300], [1000, 2000])
MESH = Mesh.around(-5e3, 60e3, 4300, 500, 60)
NOISE = 0.05  # the text implies 1.94 %, with which most printed values lie outside the draws


def depths(y: Floats) -> Floats:
    """Of both boundaries in m, along a new last axis."""
    t = y / 55e3
    return np.stack(
        [1500 - 600 * np.exp(-30 * (t - 0.55) ** 2), 3000 + 1100 * np.exp(-30 * (t - 0.45) ** 2)], axis=-1
    )


def true_rho(y: Floats, z: Floats) -> Floats:
    return RHO[np.sum(z[..., None] > depths(y), axis=-1)]


@cache
def clean(mode: str) -> Complexes:
    return pracser.response_2d(true_rho, MESH, SITES, FREQUENCY, mode)


def profile(mode: str, seed: int | None = None, noise: float = NOISE) -> Profile:
    """With a seed, noise multiplies rho_a and phase; TE and TM share one draw."""
    z = np.sqrt(clean("te")) * np.sqrt(clean("tm")) if mode == "effective" else clean(mode)
    factors = 1 + (seed is not None) * np.random.default_rng(seed).normal(0, noise, (2, *z.shape))
    noisy = from_rho_phase(FREQUENCY, apparent_resistivity(FREQUENCY, z) * factors[0], phase(z) * factors[1])
    return Profile(SITES, [Curve(FREQUENCY, row) for row in noisy])


def start(borehole: bool) -> tuple[Section, Booleans]:
    return first_section(profile("te"), START, NODES, BOREHOLE if borehole else {}, {})


def paper_job(mode: str, borehole: bool, target: Target) -> Job:
    return profile_job(profile(mode), *start(borehole), 10e3, target)


def smooth_fit(data: Profile) -> pracser.SmoothFit:
    """On 143 blocks, for the paper's 141."""
    return pracser.smooth_inversion(
        data, Mesh.around(-5e3, 55e3, 4300, 2500, 200), np.geomspace(300, 8000, 12)
    )


def boundary_misfit(found: Floats, at: Floats) -> float:
    """Eq. 10 in per cent, from thicknesses (position, layer)."""
    return float(100 * np.sqrt(np.sum(np.mean((np.cumsum(found, axis=1) / depths(at) - 1) ** 2, axis=0))))


def conductivity_misfit(rho: Floats) -> float:
    """Eq. 11, from resistivities at the points of GRID, over cells 200 m deep, much as in the paper's mesh."""
    found, true = ((1 / one).reshape(-1, 4, one.shape[1]).mean(axis=1) for one in (rho, true_rho(*GRID)))
    return float(np.sqrt(np.mean((found / true - 1) ** 2)))


GRID = np.linspace(0, 50e3, 101)[None, :], np.linspace(25, 5975, 120)[:, None]
