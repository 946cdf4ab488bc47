"""Prácser's statements, checked. The author's noise is lost, so a number is judged against seeded draws."""

import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from retromt import Table, pracser
from retromt.pracser import ProfileFit
from retromt_bridge.judging.bench import Bench
from retromt_bridge.judging.claims import Claim, close, holds
from retromt_bridge.papers.paper import Finding
from retromt_bridge.papers.pracser import example, scores
from retromt_bridge.papers.pracser.example import CASES
from retromt_bridge.papers.pracser.scores import Scores
from retromt_bridge.results import Picture
from retromt_bridge.targets import PYTHON, Target

_DRAWS = 50
_MOSTLY = 0.9  # the paper saw one draw, so what holds in this share of ours is plausible
_NARROWEST_RANGE = 0.03  # correlations are printed to 0.01
_JUST_OUTSIDE = 0.5  # of a range's width
_ROUNDING = 1e-9
_FAR_FASTER = 10
_MIDDLE = 25e3  # m

_COLUMNS = ("rho_1", "rho_2", "rho_3", "data misfit", "boundary misfit")
_PRINTED = {
    "TE": (149.3, 36.8, 415.7, 1.08, 7.18),
    "TM": (150.1, 40.6, 370.1, 1.78, 9.30),
    "effective": (149.9, 38.8, 391.5, 1.20, 4.36),
    "borehole": (150.0, 40.8, 394.0, 1.21, 5.0),
}
_PRINTED_CORRELATIONS = {  # below the diagonal, row by row, at 10 km; then s
    "one site": (0.23, 0.04, 0.24, -0.30, -0.96, -0.19, 0.25, 1.0, 0.27, -0.96, 0.5652),
    "profile": (0.18, 0.02, 0.17, -0.19, -0.42, -0.03, 0.20, 0.86, 0.25, -0.41, 0.3580),
}
_PRINTED_SMOOTH_MISFIT = 0.826


class _Draw(NamedTuple):
    fit: ProfileFit
    scores: Scores

    def columns(self) -> list[float]:
        return [*self.fit.section.rho, self.fit.data_misfit(example.NOISE), self.scores.boundary_misfit]

    def second_boundary(self) -> float:
        return float(self.fit.section.thickness_at(_MIDDLE).sum())


_Draws = Mapping[str, Sequence[_Draw]]  # by the name of the case


def reproduce(bench: Bench) -> Iterator[Finding]:
    bench.progress.say("2-D responses and noisy inversions")
    draws = {name: [_drawn(name, seed) for seed in range(_DRAWS)] for name in CASES}
    for name, printed in _PRINTED.items():
        yield _in_range(
            f"{name}: resistivities and both misfits", printed, [draw.columns() for draw in draws[name]]
        )
        yield _picture(name, draws[name][0].fit)
    yield _table(draws)
    yield from _modes(draws)
    yield from _against_independent_sites(draws["effective"])
    bench.progress.say("the smooth 2-D inversion")
    yield from _against_smooth(draws["effective"][0].scores)
    yield Claim("The field example", PYTHON, None, None, "untestable", "its data are not printed")
    yield from bench.spread(
        partial(_noise_free, target=target, name=name)
        for target in bench.targets
        for name in ("effective", "borehole")
    )


def _drawn(name: str, seed: int) -> _Draw:
    fit = example.noisy_fit(CASES[name], seed)
    return _Draw(fit, scores.of_profile(fit))


def _picture(name: str, fit: ProfileFit) -> Picture:
    with_boreholes = replace(fit, boreholes=CASES[name].boreholes)
    caption = f"Inversion of one noisy draw: {name}. The true boundaries are dashed."
    return Picture(name.lower(), caption, partial(with_boreholes.plot, name, truth=example.depths))


def _table(draws: _Draws) -> Table:
    rows = []
    for name, printed in _PRINTED.items():
        by_column = np.transpose([draw.columns() for draw in draws[name]])
        for column, theirs, ours in zip(_COLUMNS, printed, by_column, strict=True):
            rows.append((name, column, theirs, ours.min(), np.median(ours), ours.max()))
    title = f"The four inversions, over {_DRAWS} draws of 5 % noise"
    return Table(title, ("data", "value", "printed", "least", "median", "most"), rows)


def _in_range(
    statement: str, printed: Sequence[float], draws: ArrayLike, decimals: int | None = None
) -> Claim:
    """Whether each printed value lies within its column of the draws, rounded to so many decimals."""
    ours = np.asarray(draws)
    rounded = ours if decimals is None else ours.round(decimals)
    least = rounded.min(axis=0)
    most = rounded.max(axis=0)
    width = np.maximum(most - least, _NARROWEST_RANGE)
    beyond = np.maximum(least - printed, printed - most) / width
    outside = int(np.sum(beyond > _ROUNDING))
    all_near = bool(beyond.max() <= _JUST_OUTSIDE)
    inside = len(printed) - outside
    reason = (
        f"medians shown; {inside} of {len(printed)} printed values lie within {len(ours)} draws of 5 % noise"
    )
    if outside and all_near:
        reason += "; 4 % of all values must fall just outside"
    medians = np.median(ours, axis=0).tolist()
    return Claim(
        statement, PYTHON, list(printed), medians, holds(not outside, "plausible"), reason, known=all_near
    )


def _always(statement: str, true_in_draw: Sequence[bool]) -> Claim:
    count = sum(true_in_draw)
    verdict = holds(count >= _MOSTLY * _DRAWS, "reproduced" if count == _DRAWS else "plausible")
    return Claim(statement, PYTHON, "so", f"in {count} of {_DRAWS} draws", verdict)


def _modes(draws: _Draws) -> Iterator[Claim]:
    _, true_depth = example.depths(np.array(_MIDDLE))
    on_either_side = []
    effective_is_best = []
    for te, tm, effective in zip(draws["TE"], draws["TM"], draws["effective"], strict=True):
        on_either_side.append(te.second_boundary() < true_depth < tm.second_boundary())
        best_mode = min(te.scores.boundary_misfit, tm.scores.boundary_misfit)
        effective_is_best.append(effective.scores.boundary_misfit < best_mode)
    yield _always("At 25 km TE puts the second boundary too shallow, and TM too deep", on_either_side)
    yield _always("Effective data give the least boundary misfit", effective_is_best)


def _against_independent_sites(draws: Sequence[_Draw]) -> Iterator[Claim]:
    joint = [draw.scores for draw in draws]
    alone = [scores.of_independent_sites(draw.fit.profile) for draw in draws]
    pairs = list(zip(joint, alone, strict=True))
    wins = {
        "boundary misfit": [ours.boundary_misfit < other.boundary_misfit for ours, other in pairs],
        "conductivity misfit": [
            ours.conductivity_misfit < other.conductivity_misfit for ours, other in pairs
        ],
        "s": [ours.s < other.s for ours, other in pairs],
    }
    for measure, won in wins.items():
        yield _always(f"The profile beats independent 1-D inversions in {measure}", won)
    for name, scored in {"one site": alone, "profile": joint}.items():
        values = [[*one.correlations, one.s] for one in scored]
        yield _in_range(
            f"Correlations and s at 10 km: {name}", _PRINTED_CORRELATIONS[name], values, decimals=2
        )


def _against_smooth(joint: Scores) -> Iterator[Claim]:
    data = example.profile("tm", seed=0)
    start = example.start(CASES["TM"])
    began = time.thread_time()
    smooth = example.smooth_fit(data)
    smooth_ended = time.thread_time()
    pracser.invert_from(data, start.section, start.fixed)
    times_faster = (smooth_ended - began) / (time.thread_time() - smooth_ended)
    smooth_misfit = scores.conductivity_misfit_of_smooth(smooth)
    yield Claim(
        "The profile is nearer the model than a smooth 2-D inversion",
        PYTHON,
        "so",
        [joint.conductivity_misfit, smooth_misfit],
        holds(joint.conductivity_misfit < smooth_misfit),
        "conductivity misfits",
    )
    yield Claim(
        "Conductivity misfit of the smooth 2-D inversion",
        PYTHON,
        _PRINTED_SMOOTH_MISFIT,
        smooth_misfit,
        "untestable",
        "the paper's cells and smoothing weight are not printed",
    )
    yield Claim(
        "It is far faster than a 2-D inversion",
        PYTHON,
        "orders of magnitude",
        round(times_faster),
        holds(times_faster > _FAR_FASTER),
        "times faster, measured on this computer",
    )


def _noise_free(bench: Bench, target: Target, name: str) -> Iterator[Claim]:
    found = bench.outputs(f"{name}, noise-free", example.paper_job(CASES[name], target), target)
    statement = f"{name}: the model's resistivities come back from noise-free 2-D data"
    yield close(statement, target, example.RHO, found["RHO"], within=0.05)
