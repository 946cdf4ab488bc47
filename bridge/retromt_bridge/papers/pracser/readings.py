"""How each of the paper's statements is read from an experiment."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from retromt import LayeredEarth
from retromt.arrays import Floats
from retromt_bridge.judging.bounds import Bounds, below_one
from retromt_bridge.judging.ledger import Statement
from retromt_bridge.papers.pracser import example, ledger, scores
from retromt_bridge.papers.pracser.experiment import SITES_ALONE, Experiment

Read = Callable[[Experiment], ArrayLike]

_KM = 1e3
_MIDDLE = np.array([25e3])  # m
_WHOLE_MODEL: Floats = np.linspace(0, example.LENGTH, 111)
_SITE_AT_10_KM = int(np.searchsorted(example.SITES, example.CORRELATIONS_AT))


class Reading(NamedTuple):
    statement: Statement
    read: Read
    criterion: Bounds | None = None  # of a statement in words
    to_the_letter: Read | None = None  # where the paper's formula is not ours


def readings() -> Iterator[Reading]:
    for name in ledger.INVERSIONS:
        yield from _printed_values(name)
    yield from _of_the_profiles()
    yield from _of_the_sites()
    yield from _of_the_correlations()


def thicknesses_at_40_km(experiment: Experiment, name: str) -> Floats:
    return experiment.joint(name).fit.section.thickness_at(40e3)[0] / _KM


def misfit_of_the_sites(experiment: Experiment) -> float:
    """Their boundary misfit."""
    return scores.boundary_misfit(np.array([earth.depth for earth in _stitched(experiment)]))


def boundary_misfit(experiment: Experiment, name: str) -> float:
    return scores.boundary_misfit(_depths(experiment, name))


def _depths(experiment: Experiment, name: str, position: Floats = scores.LINE) -> Floats:
    return scores.depths_of(experiment.joint(name).fit.section, position)


def _stitched(experiment: Experiment) -> list[LayeredEarth]:
    return scores.stitched([site.earth for site in experiment.alone("effective").values()])


def _printed_values(name: str) -> Iterator[Reading]:
    statements = ledger.INVERSIONS[name]

    def summed_data_misfit(experiment: Experiment) -> float:
        fit = experiment.joint(name).fit
        values = 2 * len(fit.profile.site)
        return float(fit.data_misfit(noise=1.0) * np.sqrt(values))

    def whole_boundary_misfit(experiment: Experiment) -> float:
        return scores.boundary_misfit(_depths(experiment, name, _WHOLE_MODEL), _WHOLE_MODEL) / 100

    yield Reading(statements["rho"], lambda experiment: experiment.joint(name).fit.section.rho)
    yield Reading(
        statements["data"],
        lambda experiment: experiment.joint(name).fit.data_misfit(example.NOISE),
        to_the_letter=summed_data_misfit,
    )
    yield Reading(
        statements["boundary"],
        lambda experiment: boundary_misfit(experiment, name),
        to_the_letter=whole_boundary_misfit,
    )


def _of_the_profiles() -> Iterator[Reading]:
    def over_the_true_depth(experiment: Experiment, name: str) -> float:
        return float(_depths(experiment, name, _MIDDLE)[0, 1] / example.depths(_MIDDLE)[0, 1])

    def against_the_modes(experiment: Experiment) -> float:
        return boundary_misfit(experiment, "effective") / min(
            boundary_misfit(experiment, name) for name in ("TE", "TM")
        )

    def first_over_second(experiment: Experiment) -> float:
        first, second = scores.boundary_errors(_depths(experiment, "effective"))
        return float(first / second)

    def within_over_beyond(experiment: Experiment) -> float:
        end = _WHOLE_MODEL[-1:]
        return boundary_misfit(experiment, "effective") / scores.boundary_misfit(
            _depths(experiment, "effective", end), end
        )

    def both_misfits(experiment: Experiment, name: str) -> Floats:
        return np.array(
            [experiment.joint(name).fit.data_misfit(example.NOISE), boundary_misfit(experiment, name)]
        )

    yield Reading(
        ledger.MORE_RELIABLE,
        lambda experiment: boundary_misfit(experiment, "effective") / misfit_of_the_sites(experiment),
        below_one("its boundary misfit over theirs"),
    )
    yield Reading(
        ledger.TOO_SHALLOW,
        lambda experiment: over_the_true_depth(experiment, "TE"),
        below_one("its depth at 25 km over the true one"),
    )
    yield Reading(
        ledger.TOO_DEEP,
        lambda experiment: 1 / over_the_true_depth(experiment, "TM"),
        below_one("the true depth at 25 km over its own"),
    )
    yield Reading(
        ledger.EFFECTIVE_IS_BEST, against_the_modes, below_one("their boundary misfit over the better mode's")
    )
    yield Reading(ledger.FIRST_BOUNDARY, first_over_second, below_one("its error in m over the second's"))
    yield Reading(
        ledger.BEYOND_THE_SITES,
        within_over_beyond,
        below_one("their misfit among the sites over that at 55 km"),
    )
    yield Reading(ledger.AT_40_KM, lambda experiment: thicknesses_at_40_km(experiment, "effective"))
    yield Reading(
        ledger.COST_OF_THE_BOREHOLE,
        lambda experiment: both_misfits(experiment, "effective") / both_misfits(experiment, "borehole"),
        below_one(
            "the misfits of the data and of the boundaries without the borehole, over those with it", 2
        ),
    )


def _of_the_sites() -> Iterator[Reading]:
    three_sites = SITES_ALONE["te"]

    def first_over_second(experiment: Experiment) -> float:
        depth = np.array([site.earth.depth for site in experiment.alone("te").values()])
        first, second = scores.boundary_errors(depth, example.SITES[list(three_sites)])
        return float(first / second)

    def middle_over_ends(experiment: Experiment, mode: str) -> float:
        first, middle, last = (experiment.alone(mode)[index].earth.rho[-1] for index in three_sites)
        return float(middle / np.sqrt(first * last))

    def against_tm(experiment: Experiment) -> float:
        effective, tm = np.abs(np.log([middle_over_ends(experiment, mode) for mode in ("effective", "tm")]))
        return float(effective / tm)

    def modes_over_error(experiment: Experiment) -> float:
        te, tm, effective = (
            np.log([experiment.alone(mode)[index].earth.depth for index in three_sites])
            for mode in ("te", "tm", "effective")
        )
        true = np.log(example.depths(example.SITES[list(three_sites)]))
        return float(
            np.linalg.norm([te - effective, tm - effective]) / np.linalg.norm([te - true, tm - true])
        )

    yield Reading(
        ledger.KIND_OF_DATA,
        modes_over_error,
        below_one(
            "the distance in ln depth of TE's and TM's from those of effective data, over that from the true ones"
        ),
    )
    yield Reading(
        ledger.FIRST_BOUNDARY_ALONE, first_over_second, below_one("its error in m over the second's")
    )
    yield Reading(
        ledger.BASEMENT["te"],
        lambda experiment: 1 / middle_over_ends(experiment, "te"),
        below_one("rho_3 at the ends over that in the middle"),
    )
    yield Reading(
        ledger.BASEMENT["tm"],
        lambda experiment: middle_over_ends(experiment, "tm"),
        below_one("rho_3 in the middle over that at the ends"),
    )
    yield Reading(
        ledger.BASEMENT["effective"], against_tm, below_one("the change in ln rho_3 to the middle, over TM's")
    )
    yield Reading(
        ledger.CONDUCTIVITY_MISFIT, lambda experiment: scores.conductivity_misfit(_stitched(experiment))
    )


def _of_the_correlations() -> Iterator[Reading]:
    def of_one_site(experiment: Experiment) -> Floats:
        return experiment.alone("effective")[_SITE_AT_10_KM].correlations

    def of_the_profile(experiment: Experiment) -> Floats:
        return experiment.joint("effective").correlations

    def both_s(experiment: Experiment) -> Floats:
        return np.array([scores.s_of(of_one_site(experiment)), scores.s_of(of_the_profile(experiment))])

    def ratio_of_s(experiment: Experiment) -> float:
        alone, joint = both_s(experiment)
        return float(joint / alone)

    yield Reading(ledger.CORRELATIONS["one site"], of_one_site)
    yield Reading(ledger.CORRELATIONS["profile"], of_the_profile)
    yield Reading(
        ledger.S, both_s, to_the_letter=lambda experiment: scores.s_to_the_letter(both_s(experiment))
    )
    yield Reading(ledger.SMALLER_S, ratio_of_s, below_one("its s over that of the site alone"))
