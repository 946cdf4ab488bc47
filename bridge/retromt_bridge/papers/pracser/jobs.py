"""The task of the program `pracser`."""

import numpy as np

from retromt import pracser
from retromt.arrays import Booleans, Floats
from retromt.errors import InputError
from retromt.pracser import Profile, Section
from retromt.pracser.inversion import thickness_limits
from retromt_bridge.curves import curve_from, rows_of
from retromt_bridge.ports import Job, Outputs, Shake
from retromt_bridge.targets import Target

_LIMITS = {
    True: (6, 24, 30, 300),
    False: (10, 100, 1000, 4000),
}  # layers, parameters, sites, data; by `small`
# BASIC may stop a step earlier or later, and a gain of 1e-6 in the sum of squares leaves the parameters open
# by its root. Fortran's SVD stops when its columns are orthogonal to 1e-12.
_STOPPING = {True: 1e-3, False: 1e-10}


def fitted(profile: Profile, start: Section, target: Target) -> tuple[Profile, list[str]]:
    """Thinned to what the target's port takes, with a note if it was; or refused."""
    *limits, data = _LIMITS[target.small]
    for what, count, limit in zip(
        ("layers", "parameters", "sites"),
        (len(start.rho), len(start.parameters), len(profile.curves)),
        limits,
        strict=True,
    ):
        if count > limit:
            raise InputError(f"{count} {what} are too many for the {target.name}: the limit is {limit}")
    if len(profile.site) <= data:
        return profile, []
    each = data // len(profile.curves)
    return Profile(profile.position, [curve.thinned(each) for curve in profile.curves]), [
        f"thinned to {each} frequencies a site: the port takes {data} data"
    ]


def profile_job(
    profile: Profile, start: Section, fixed: Booleans, correlations_at: float, target: Target
) -> Job:
    counts, n = [len(curve) for curve in profile.curves], len(start.rho)
    head: list[Floats] = [
        start.nodes,
        np.exp(start.parameters),
        thickness_limits(profile),
        np.array([correlations_at]),
    ]
    sites = [
        np.append(position, rows_of(curve))
        for position, curve in zip(profile.position, profile.curves, strict=True)
    ]

    def python(data: Floats, shake: Shake) -> Outputs:
        _, values, limits, _, *rows = np.split(data, np.cumsum([len(part) for part in (*head, *sites)])[:-1])
        given = Profile(
            profile.position, [curve_from(row[1:].reshape(-1, 3), shake.summed(sum(counts))) for row in rows]
        )
        fit = pracser.invert_from(given, start.with_parameters(np.log(values)), fixed, thickness=limits)
        return {
            "RHO": fit.section.rho,
            "H": fit.section.thickness,
            "CORR": fit.correlation_at(correlations_at)[np.tril_indices(2 * n - 1, -1)],
        }

    settings = (1, n, len(start.nodes), len(counts), *counts, *fixed.astype(int).tolist())
    return Job(
        "pracser",
        settings,
        np.concatenate([*head, *sites]),
        python,
        scales={"CORR": 1.0},
        stopping_error=_STOPPING[target.small],
    )


def section_from(outputs: Outputs, start: Section) -> Section:
    return start.with_parameters(np.log(np.append(outputs["RHO"], outputs["H"])))
