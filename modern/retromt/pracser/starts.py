"""Where the joint inversion starts: flat layers, on nodes that honour the boreholes."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Booleans, Floats
from retromt.earth import LayeredEarth
from retromt.errors import InputError, finite, positive, positive_list, warn_of_unit
from retromt.layers import fit_layers
from retromt.layers.starts import direct_models, simplified
from retromt.pracser.profile import Profile
from retromt.pracser.section import Boreholes, Section

_MOST_NODES = 30
_SITES_PER_DEFAULT_NODE = 3
_MOST_DEFAULT_NODES = 8
_OFF_THE_LINE = 0.01  # of the line's length: how far beyond an end a borehole may lie
_AS_IF_IN_KM = 2e-3  # of the line's length: positions in km, taken for m, lie within half of that
_NEAR_A_DEFAULT_NODE = 0.4  # of the nodes' spacing
_ON_A_GIVEN_NODE = 1e-6  # of the line's length


class Start(NamedTuple):
    section: Section
    fixed: Booleans  # for each of the section's parameters


def starting_earths(profile: Profile, layers: int) -> list[LayeredEarth]:
    """From the mean curve, and from the sites at the ends and in the middle."""
    if layers < 2:
        raise InputError(f"a profile needs two or more layers, not {layers}")
    mean = profile.mean_curve()
    sites = [profile.curves[index] for index in (0, len(profile.curves) // 2, -1)]
    curves = [mean, *(site for site in sites if len(site) >= layers)]
    fitted = [fit_layers(curve, layers, keep_outliers=True).earth for curve in curves]
    return fitted + simplified(direct_models(mean), layers)


def first_section(
    profile: Profile,
    earth: LayeredEarth,
    nodes: ArrayLike | None = None,
    boreholes: Boreholes | None = None,
    fix_rho: Mapping[int, float] | None = None,
    basis: str = "lagrange",
    *,
    anchored: bool = False,
) -> Start:
    """That earth as flat layers that honour what is fixed. The other arguments are those of `invert`.

    An `anchored` section follows its series only at the sites and the boreholes, and has its default nodes at sites.
    """
    boreholes = boreholes or {}
    layers = len(earth.rho)
    at = _nodes(profile, nodes, list(boreholes), anchored)

    thickness = np.repeat(earth.thickness[:, None], len(at), axis=1)
    thickness_is_fixed = np.zeros(thickness.shape, dtype=bool)
    for position, given in boreholes.items():
        known = positive_list("a borehole's thickness", given)
        if not 1 <= len(known) < layers:
            raise InputError(
                f"a borehole gives 1 to {layers - 1} thicknesses for {layers} layers, not {len(known)}"
            )
        node = np.argmin(np.abs(at - position))
        thickness[: len(known), node] = known
        thickness_is_fixed[: len(known), node] = True

    rho = earth.rho.copy()
    rho_is_fixed = np.zeros(layers, dtype=bool)
    for layer, value in (fix_rho or {}).items():
        if not 1 <= layer <= layers:
            raise InputError(f"there is no layer {layer} whose resistivity could be fixed")
        rho[layer - 1] = positive("a fixed resistivity", value)
        rho_is_fixed[layer - 1] = True
    anchors = np.unique([*profile.position, *boreholes]) if anchored else None
    section = Section(rho, at, thickness, basis, anchors)
    return Start(section, np.append(rho_is_fixed, thickness_is_fixed))


def _nodes(profile: Profile, given: ArrayLike | None, boreholes: Sequence[float], at_sites: bool) -> Floats:
    """By default one for every three sites. A borehole takes the place of a node that is near."""
    first = profile.position.min()
    last = profile.position.max()
    sites = len(np.unique(profile.position))
    _refuse_off_the_line(boreholes, first, last)
    if given is None:
        count = min(max(round(sites / _SITES_PER_DEFAULT_NODE), 2), _MOST_DEFAULT_NODES)
        if at_sites:
            wanted = np.quantile(np.unique(profile.position), np.linspace(0, 1, count), method="nearest")
        else:
            wanted = np.linspace(first, last, count)
        near = _NEAR_A_DEFAULT_NODE * np.diff(wanted).min()
    else:
        wanted = _checked_nodes(given)
        _warn_if_in_km("nodes", wanted.tolist(), last - first)
        near = _ON_A_GIVEN_NODE * (last - first)
    _warn_if_in_km("boreholes", boreholes, last - first)
    kept = [node for node in wanted if all(abs(node - borehole) > near for borehole in boreholes)]
    nodes = np.sort([*boreholes, *kept])
    if len(nodes) > min(sites, _MOST_NODES):
        raise InputError(
            f"{len(nodes)} nodes are too many for {sites} sites: "
            f"the limit is one a site, and {_MOST_NODES} in all"
        )
    return nodes


def _refuse_off_the_line(boreholes: Sequence[float], first: float, last: float) -> None:
    margin = _OFF_THE_LINE * (last - first)
    for position in boreholes:
        if not first - margin <= position <= last + margin:
            raise InputError(
                f"the borehole at {position / 1e3:g} km is off the line, "
                f"which runs from {first / 1e3:g} to {last / 1e3:.4g} km"
            )


def _warn_if_in_km(name: str, positions: Sequence[float], length: float) -> None:
    farthest = max((abs(position) for position in positions), default=0)
    if 0 < farthest < _AS_IF_IN_KM * length:
        warn_of_unit(
            f"{name} are placed in m, and these lie within {farthest:g} m on a line of {length:,.0f} m: "
            "are they in km?"
        )


def _checked_nodes(given: ArrayLike) -> Floats:
    nodes = np.sort(np.atleast_1d(finite("a node", given)))
    if not nodes.size:
        raise InputError("there are no nodes")
    repeated = nodes[1:][np.diff(nodes) == 0]
    if repeated.size:
        raise InputError(f"the node at {repeated[0] / 1e3:g} km is repeated")
    return nodes
