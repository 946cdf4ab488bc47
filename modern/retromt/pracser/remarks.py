"""What a user should be told of a fitted profile."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from retromt.arrays import Floats
from retromt.curve import Curve
from retromt.layers.solving import RHO_LIMITS
from retromt.outliers import periods_of
from retromt.pracser import inversion
from retromt.pracser.fit import ProfileFit
from retromt.summaries import counted, named

_POOR_MISFIT = 0.25
_FAIR_RMS = 2.0
_FAR_FROM_THE_BEST = 2.0  # times what each site could reach with a model of its own
_ON_A_LIMIT = 1e-4  # relative: what the coarsest machine's rounding may leave


class Remarks(NamedTuple):
    notes: list[str]  # what was done, and what was found beside the section
    warnings: list[str]  # why the section may mislead


def remarks_on(fit: ProfileFit, thickness_limits: Floats | None = None) -> Remarks:
    """Those of reading are the profile's own. Give the `thickness_limits`, in m, if the fit had unusual ones."""
    limits = inversion.thickness_limits(fit.profile) if thickness_limits is None else thickness_limits
    return Remarks(_notes(fit), _warnings(fit, limits))


def _notes(fit: ProfileFit) -> list[str]:
    curves = fit.profile.curves
    notes = []
    with_dropped_points = sum(curve.dropped > 0 for curve in curves)
    if with_dropped_points:
        notes.append(f"points outside 0-90 degrees were dropped at {counted(with_dropped_points, 'site')}")
    outliers = [curve.outliers for curve in curves if curve.outliers is not None]
    if outliers:
        notes.append(_of_outliers(outliers))
    if fit.static_shift is not None:
        notes.append(
            f"static shifts of {fit.static_shift.min():.3g} to {fit.static_shift.max():.3g} in rho_a. Their "
            "geometric mean is held at 1: a shift that all sites share would scale the depths by its root"
        )
    if strike := fit.profile.strike:
        azimuth = round(strike.azimuth) % 90
        notes.append(
            f"the phase tensor gives a strike of {azimuth} or {azimuth + 90} degrees from north, and cannot "
            f"tell which (spread {strike.spread:.0f} degrees, in {100 * strike.share:.0f} % of the data): "
            f"--rotate {azimuth} or {azimuth + 90} puts x along it, for --mode te and tm"
        )
    return notes


def _of_outliers(by_site: Sequence[Curve]) -> str:
    places = [f"{one.site} ({periods_of(one, most=4)})" for one in by_site]
    count = counted(sum(map(len, by_site)), "outlier")
    return f"{count} left out, since no layered earth comes near (--keep-outliers): {named(places)}"


def _warnings(fit: ProfileFit, thickness_limits: Floats) -> list[str]:
    warnings = []
    with_modes_apart = sum(curve.modes_apart for curve in fit.profile.curves)
    if with_modes_apart:
        warnings.append(f"at {with_modes_apart} sites the two modes are far apart")
    if fit.rms > _FAIR_RMS and (fit.misfit > _POOR_MISFIT or _is_far_from_the_best(fit)):
        remedies = "more layers or nodes" + (", or --static-shift," if fit.static_shift is None else "")
        figures = f"misfit {fit.misfit:.2g}, rms {fit.rms:.2g}"
        warnings.append(f"poor fit ({figures}): {remedies} may help, or the earth is not layered")
    gaps = [f"{start / 1e3:.4g} to {end / 1e3:.4g} km" for start, end in fit.profile.gaps]
    if gaps:
        warnings.append(f"no sites from {named(gaps)}: the section is not known there, and is left blank")
    on_limits = _on_limits(fit, thickness_limits)
    if on_limits:
        warnings.append(
            f"on a limit, and not fixed by the data: {named(on_limits)}. Try fewer layers or nodes"
        )
    return warnings


def _is_far_from_the_best(fit: ProfileFit) -> bool:
    best = fit.best_possible_rms
    return best is not None and fit.rms > _FAR_FROM_THE_BEST * np.sqrt(np.mean(best**2))


def _on_limits(fit: ProfileFit, thickness_limits: Floats) -> list[str]:
    """The names of the free values that have ended there."""
    section = fit.section
    layers = len(section.rho)
    names = [f"the resistivity of layer {layer}" for layer in range(1, layers + 1)]
    limits = [np.array(RHO_LIMITS)] * layers
    for layer in range(1, layers):
        names += [f"the thickness of layer {layer} at {node / 1e3:.4g} km" for node in section.nodes]
        limits += [thickness_limits] * len(section.nodes)
    distance = np.abs(np.log(limits) - section.parameters[:, None]).min(axis=1)
    is_free = np.diag(fit.covariance) != 0
    return [names[index] for index in np.flatnonzero(is_free & (distance < _ON_A_LIMIT))]
