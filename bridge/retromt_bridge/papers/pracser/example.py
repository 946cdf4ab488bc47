"""The paper's test case (eq. 12). Its sites and its noise are inferred."""

from functools import cache
from typing import NamedTuple

import numpy as np

from retromt import Curve, LayeredEarth, apparent_resistivity, from_rho_phase, phase, pracser
from retromt.arrays import Complexes, Floats
from retromt.pracser import Mesh, Profile, ProfileFit, Start
from retromt_bridge.papers.pracser.jobs import Problem, Task, profile_job, started_job
from retromt_bridge.ports import Job
from retromt_bridge.targets import Target

RHO = np.array([150.0, 40.0, 400.0])
SITES: Floats = np.linspace(0, 50e3, 11)
NODES = np.array([0, 8, 16, 24, 32, 40, 48, 55]) * 1e3
FREQUENCY = np.geomspace(80, 0.0025, 16)
NOISE = 0.05
TEXTS_NOISE = 0.05 / 2.576  # "within 5 % with a probability of 99 %"
OWN_SEED = 0  # of the draw that every target inverts
CORRELATIONS_AT = 10e3  # m

LENGTH = 55e3  # m, of the model
# From its own Bostick start, a single noisy site now and then ends in a false minimum, which would be unfair.
_START_OF_A_SITE = LayeredEarth([100, 50, 300], [1000, 2000])
_MESH = Mesh.around(left=-5e3, right=60e3, depth=4300, width=500, height=60)
_SMOOTH_MESH = Mesh.around(left=-5e3, right=55e3, depth=4300, width=2500, height=200)
_SMOOTH_BASES = np.geomspace(300, 8000, 12)  # 143 blocks, for the paper's 141


class Case(NamedTuple):
    """One of the paper's four inversions."""

    mode: str
    boreholes: dict[float, tuple[float, ...]]


CASES = {
    "TE": Case("te", {}),
    "TM": Case("tm", {}),
    "effective": Case("effective", {}),
    "borehole": Case("effective", {40e3: (1190.0, 1950.0)}),
}


def depths(y: Floats) -> Floats:
    """Of both boundaries in m, along a new last axis."""
    along = y / LENGTH
    upper = 1500 - 600 * np.exp(-30 * (along - 0.55) ** 2)
    lower = 3000 + 1100 * np.exp(-30 * (along - 0.45) ** 2)
    return np.stack([upper, lower], axis=-1)


def true_rho(y: Floats, z: Floats) -> Floats:
    boundaries_above = np.sum(z[..., None] > depths(y), axis=-1)
    return RHO[boundaries_above]


@cache
def clean(mode: str) -> Complexes:
    """(site, frequency), in the mode te, tm or effective."""
    if mode == "effective":
        return np.sqrt(clean("te")) * np.sqrt(clean("tm"))
    return pracser.response_2d(true_rho, _MESH, SITES, FREQUENCY, mode)


def profile(mode: str, seed: int | None = None, noise: float = NOISE) -> Profile:
    """With a seed, noise multiplies rho_a and phase; TE and TM share one draw."""
    rho_a = apparent_resistivity(FREQUENCY, clean(mode))
    angle = phase(clean(mode))
    if seed is not None:
        in_rho_a, in_phase = np.random.default_rng(seed).normal(0, noise, (2, *rho_a.shape))
        rho_a = rho_a * (1 + in_rho_a)
        angle = angle * (1 + in_phase)
    return Profile(SITES, [Curve(FREQUENCY, site) for site in from_rho_phase(FREQUENCY, rho_a, angle)])


def start(data: Profile, case: Case) -> Start:
    """The one that a port finds for itself."""
    earth, _ = pracser.bostick_start(data, len(RHO))
    return pracser.first_section(data, earth, NODES, case.boreholes)


def fit(data: Profile, case: Case, nodes: Floats = NODES, basis: str = "lagrange") -> ProfileFit:
    earth, limits = pracser.bostick_start(data, len(RHO))
    first = pracser.first_section(data, earth, nodes, case.boreholes, basis=basis)
    return pracser.invert_from(data, first.section, first.fixed, thickness=limits)


def problem(data: Profile, case: Case) -> Problem:
    return Problem(data, start(data, case), CORRELATIONS_AT)


def one_site(curve: Curve) -> Problem:
    """An independent 1-D inversion. With a single node, all data see the same layers, wherever they stand."""
    halves = Profile(SITES[:2], [curve[::2], curve[1::2]])
    first = pracser.first_section(halves, _START_OF_A_SITE, NODES[:1])
    return Problem(halves, first, CORRELATIONS_AT, given=np.ones_like(first.fixed))


def built_in_job(target: Target) -> Job | None:
    """Effective data without noise, from a given start. An older copy holds those of another mesh."""
    if not target.has_task("pracser", Task.INVERT_ALONE):
        return None
    data = profile("effective")
    first = pracser.first_section(data, _START_OF_A_SITE, NODES)
    problem = Problem(data, first, CORRELATIONS_AT, given=np.ones_like(first.fixed))
    return started_job(problem, target)


def timing_job(target: Target) -> Job:
    case = CASES["effective"]
    return profile_job(problem(profile(case.mode, OWN_SEED), case), target)


def smooth_fit(data: Profile) -> pracser.SmoothFit:
    return pracser.smooth_inversion(data, _SMOOTH_MESH, _SMOOTH_BASES)
