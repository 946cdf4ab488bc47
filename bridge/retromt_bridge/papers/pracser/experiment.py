"""The paper's inversions of one noisy draw, in Python or on a port."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from retromt import LayeredEarth, pracser
from retromt.arrays import Floats
from retromt.pracser import Profile, ProfileFit
from retromt_bridge.papers.pracser import example, jobs
from retromt_bridge.papers.pracser.example import CASES, OWN_SEED
from retromt_bridge.ports import Job, Outputs, in_one_run
from retromt_bridge.targets import Target

_ENDS_AND_MIDDLE = (0, len(example.SITES) // 2, len(example.SITES) - 1)
# The sites that are inverted alone, by mode.
SITES_ALONE = {"te": _ENDS_AND_MIDDLE, "tm": _ENDS_AND_MIDDLE, "effective": tuple(range(len(example.SITES)))}


class Joint(NamedTuple):
    fit: ProfileFit
    correlations: Floats  # at 10 km, below the diagonal


class Site(NamedTuple):
    earth: LayeredEarth
    correlations: Floats


@dataclass(frozen=True, slots=True)
class Experiment:
    """Each inversion is made or read when it is asked for, so that a faulty port spoils only the claims on it."""

    joint: Callable[[str], Joint]  # by the case's name
    alone: Callable[[str], Mapping[int, Site]]  # by the mode, and then by the site's index


@cache
def in_python(seed: int, noise: float) -> Experiment:
    @cache
    def joint(name: str) -> Joint:
        fit = example.fit(example.profile(CASES[name].mode, seed, noise), CASES[name])
        return Joint(fit, _below_diagonal(fit.correlation_at(example.CORRELATIONS_AT)))

    @cache
    def alone(mode: str) -> Mapping[int, Site]:
        return sites_in_python(example.profile(mode, seed, noise), SITES_ALONE[mode])

    return Experiment(joint, alone)


def sites_in_python(data: Profile, indices: Sequence[int]) -> dict[int, Site]:
    sites = {}
    for index in indices:
        problem = example.one_site(data.curves[index])
        fit = pracser.invert_from(problem.profile, problem.start.section)
        sites[index] = Site(fit.section.earth_at(0), _below_diagonal(fit.correlation_at(0)))
    return sites


def jobs_for(target: Target) -> dict[str, Job]:
    """By name: the four profiles, and for each mode the sites alone."""
    named = {name: jobs.profile_job(_problem(name), target) for name in CASES}
    for mode, indices in SITES_ALONE.items():
        curves = example.profile(mode, OWN_SEED).curves
        named[_alone(mode)] = in_one_run(
            jobs.profile_job(example.one_site(curves[index]), target) for index in indices
        )
    return named


def from_outputs(outputs: Mapping[str, Outputs]) -> Experiment:
    """Those of `jobs_for`."""

    def joint(name: str) -> Joint:
        problem = _problem(name)
        section = jobs.section_from(outputs[name], problem.start.section)
        no_covariance = np.zeros((len(section.parameters),) * 2)
        return Joint(ProfileFit(problem.profile, section, no_covariance), outputs[name]["CORR"])

    def alone(mode: str) -> Mapping[int, Site]:
        indices = SITES_ALONE[mode]
        rho, thickness, correlations = (
            outputs[_alone(mode)][name].reshape(len(indices), -1) for name in ("RHO", "H", "CORR")
        )
        earths = map(LayeredEarth, rho, thickness)
        return dict(zip(indices, map(Site, earths, correlations), strict=True))

    return Experiment(joint, alone)


@cache
def _problem(name: str) -> jobs.Problem:
    return example.problem(example.profile(CASES[name].mode, OWN_SEED), CASES[name])


def _alone(mode: str) -> str:
    return f"{mode}, each site alone"


def _below_diagonal(matrix: Floats) -> Floats:
    return matrix[np.tril_indices(len(matrix), -1)]
