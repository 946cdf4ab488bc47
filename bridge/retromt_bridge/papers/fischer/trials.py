"""Small jobs that lead Fischer's ports through their rules and guards, from both sides of each."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import ArrayLike

from retromt import Curve, InputError, LayeredEarth, fischer, from_rho_phase, skin_depth
from retromt_bridge.papers.fischer import jobs
from retromt_bridge.papers.seeded import any_sounding, noisy_sounding
from retromt_bridge.ports import Job, in_one_run
from retromt_bridge.targets import Target

_TOP = 100.0  # ohm m
_ANCHORS = (2, 3)
_MANY = 120  # soundings


def trials(target: Target) -> dict[str, Job]:
    def stripped(curve: Curve, rule: str) -> Job:
        return jobs.inversion_job(curve, _TOP, rule, target)

    def searched(period: float, rho_a: float, phases: Sequence[float]) -> Job:
        return jobs.inversion_job(_curve([1, period], [_TOP, rho_a], phases), None, "depth", target)

    def continued(curve: Curve) -> Job:
        if target.has_task("fischer", jobs.Task.PHASE_FROM_RHO_A):
            return jobs.phase_job(curve, _ANCHORS)
        return jobs.field_job(curve, _ANCHORS, "both")

    alike = _found_exactly(contrasts=[1.095, 1.105, 1 / 1.095, 1 / 1.105, 3, 1.02], gammas=[0.6] * 6)
    half_space = _curve([1, 2], [_TOP, _TOP], [45, 45])
    at_the_rules = [
        stripped(_found_exactly([0.5], [gamma]), rule) for gamma, rule in ((0.995, "gamma"), (1.005, "both"))
    ]
    at_the_rules += [stripped(_found_exactly([0.5], [gamma]), "depth") for gamma in (2.03, 2.07)]
    faint = [
        stripped(_found_exactly([1 + 4 * echo * np.exp(0.5)], [0.5]), "both") for echo in (0.9e-6, 1.1e-6)
    ]
    # Its short end needs half a degree less and then more, before two layers continue it.
    shifted = _curve(1.037 * 2 ** np.arange(6), [119, 164, 157, 169, 175, 182], [31, 45, 31, 35, 32, 36])
    named = {
        "merging": stripped(alike, "gamma"),
        "a half-space": stripped(half_space, "both").then(
            jobs.dispersion_job(LayeredEarth([_TOP]), np.array([2.0]))
        ),
        "both sides of each rule": in_one_run(at_the_rules + faint),
        "a search that meets a jump and no root": searched(10, 173, [45, 31]),
        "small numbers": jobs.inversion_job(_curve([1e-4, 3e-4], [0.5, 0.4], [49, 53]), 0.45, "both", target),
        "a shifted phase, and then another curve": continued(shifted).then(continued(noisy_sounding(1, 6))),
    }
    named["noisy soundings"] = in_one_run(
        stripped(noisy_sounding(seed, 14), _rule(seed)) for seed in range(3)
    )
    if target.is_native:  # each would take a Commodore half an hour
        named["many soundings, by the field procedure"] = in_one_run(_field_jobs(_MANY // 6))
    if jobs.starts_with_the_second_period(target):
        named["two roots, of which the first or the last is best"] = searched(5, 160, [30, 34]).then(
            searched(5, 74, [49, 53])
        )
        named["a far root"] = searched(3, 211, [64, 52])
        named["a root beside resistivities that no layer fits"] = searched(4.383, 83.0, [46.3065, 42.4587])
        if target.is_native:  # many, where they cost next to nothing
            named["many soundings"] = in_one_run(
                jobs.inversion_job(any_sounding(seed), None, _rule(seed), target) for seed in range(_MANY)
            )
    return named


def _rule(seed: int) -> str:
    return fischer.RULES[seed % len(fischer.RULES)]


def _field_jobs(seeds: int) -> Iterator[Job]:
    for seed in range(seeds):
        curve = any_sounding(seed)
        try:
            fischer.field_curve(curve)
        except InputError:  # no two layers continue it
            continue
        yield jobs.field_job(curve, fischer.default_anchors(curve), _rule(seed))


def _curve(period: ArrayLike, rho_a: Sequence[float], phase: Sequence[float]) -> Curve:
    frequency = 1 / np.array(period)
    return Curve(frequency, from_rho_phase(frequency, rho_a, phase))


def _found_exactly(contrasts: Sequence[float], gammas: Sequence[float]) -> Curve:
    """Each period is that of an earth with one more layer, of that gamma, over that many times its resistivity.

    A last period, with a phase that no layer gives, makes two at least.
    """
    rho = _TOP * np.cumprod([1, *contrasts])
    frequency = 4.0 ** -np.arange(len(gammas) + 1)
    thickness = np.array(gammas) * skin_depth(rho[:-1], frequency[:-1]) / 2
    impedance = [
        LayeredEarth(rho[: layer + 2], thickness[: layer + 1]).impedance(hertz).item()
        for layer, hertz in enumerate(frequency[:-1])
    ]
    return Curve(frequency, [*impedance, from_rho_phase(frequency[-1], 50 * _TOP, 89).item()])
