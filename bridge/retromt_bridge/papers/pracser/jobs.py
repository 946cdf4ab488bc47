"""The task of the program `pracser`."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from retromt import InputError, pracser
from retromt.pracser import Profile, Section, Start
from retromt_bridge.ports import Given, Job, Outputs, Port, Shake
from retromt_bridge.ports.curves import curve_from, rows_of
from retromt_bridge.targets import Target


class Task(IntEnum):
    INVERT = 1


class PortLimits(NamedTuple):
    layers: int
    parameters: int
    sites: int
    data: int  # more are thinned


class ThinnedProfile(NamedTuple):
    profile: Profile
    notes: list[str]


_BASIC_LIMITS = PortLimits(layers=6, parameters=24, sites=30, data=300)
_FORTRAN_LIMITS = PortLimits(layers=10, parameters=100, sites=1000, data=4000)
# BASIC may stop a step earlier or later, and a gain of 1e-6 in the sum of squares leaves the parameters open
# by its root.
_BASIC_STOPPING_ERROR = 1e-3
_FORTRAN_STOPPING_ERROR = 1e-10  # its SVD stops when the columns are orthogonal to 1e-12


def thinned_for(profile: Profile, start: Section, target: Target) -> ThinnedProfile:
    """The profile as the target's port takes it. One that thinning cannot make fit is refused."""
    limits = _BASIC_LIMITS if target.port is Port.BASIC else _FORTRAN_LIMITS

    def check(what: str, count: int, limit: int) -> None:
        if count > limit:
            raise InputError(f"{count} {what} are too many for the {target.name}: the limit is {limit}")

    check("layers", len(start.rho), limits.layers)
    check("parameters", len(start.parameters), limits.parameters)
    check("sites", len(profile.curves), limits.sites)
    if len(profile.site) <= limits.data:
        return ThinnedProfile(profile, [])
    each = limits.data // len(profile.curves)
    thinned = Profile(profile.position, [curve.thinned(each) for curve in profile.curves])
    return ThinnedProfile(
        thinned, [f"thinned to {each} frequencies a site: the port takes {limits.data} data"]
    )


def profile_job(profile: Profile, start: Start, correlations_at: float, target: Target) -> Job:
    section = start.section
    counts = [len(curve) for curve in profile.curves]
    data: dict[str, ArrayLike] = {
        "nodes": section.nodes,
        "start": np.exp(section.parameters),
        "thickness limits": pracser.thickness_limits(profile),
        "correlations at": correlations_at,
    }
    for site, curve in enumerate(profile.curves):
        data[f"position {site}"] = profile.position[site]
        data[f"rows {site}"] = rows_of(curve)

    def python(given: Given, shake: Shake) -> Outputs:
        of_sums = shake.summed(sum(counts))
        curves = [curve_from(given[f"rows {site}"], of_sums) for site in range(len(counts))]
        first = section.with_parameters(np.log(given["start"]))
        fit = pracser.invert_from(
            Profile(profile.position, curves), first, start.fixed, thickness=given["thickness limits"]
        )
        correlation = fit.correlation_at(correlations_at)
        below_diagonal = np.tril_indices(len(correlation), -1)
        return {"RHO": fit.section.rho, "H": fit.section.thickness, "CORR": correlation[below_diagonal]}

    return Job(
        program="pracser",
        task=Task.INVERT,
        settings=(
            len(section.rho),
            len(section.nodes),
            len(counts),
            *counts,
            *start.fixed.astype(int).tolist(),
        ),
        data=data,
        python=python,
        scales={"CORR": 1.0},
        stopping_error=_BASIC_STOPPING_ERROR if target.port is Port.BASIC else _FORTRAN_STOPPING_ERROR,
    )


def section_from(outputs: Outputs, start: Section) -> Section:
    return start.with_parameters(np.log(np.append(outputs["RHO"], outputs["H"])))
