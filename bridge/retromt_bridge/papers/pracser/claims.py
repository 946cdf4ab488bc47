"""Prácser's statements, checked. The author's noise is lost, so a number is judged against seeded draws."""

import time
from collections.abc import Iterator
from functools import partial

import numpy as np

from retromt import pracser
from retromt.arrays import Floats
from retromt.plots.pracser import profile_figure
from retromt.pracser import Profile, ProfileFit
from retromt_bridge.claims import Claim, close, holds
from retromt_bridge.paper import Bench, Finding, Picture
from retromt_bridge.papers.pracser import example
from retromt_bridge.papers.pracser.jobs import section_from
from retromt_bridge.tables import Table
from retromt_bridge.targets import Python

_DRAWS = 50
_CASES = {
    "TE": ("te", False),
    "TM": ("tm", False),
    "effective": ("effective", False),
    "borehole": ("effective", True),
}
_COLUMNS = ("rho_1", "rho_2", "rho_3", "data misfit", "boundary misfit")
_PRINTED = {
    "TE": (149.3, 36.8, 415.7, 1.08, 7.18),
    "TM": (150.1, 40.6, 370.1, 1.78, 9.30),
    "effective": (149.9, 38.8, 391.5, 1.20, 4.36),
    "borehole": (150.0, 40.8, 394.0, 1.21, 5.0),
}
_CORRELATIONS = {  # below the diagonal, row by row, at 10 km; then s
    "one site": (0.23, 0.04, 0.24, -0.30, -0.96, -0.19, 0.25, 1.0, 0.27, -0.96, 0.5652),
    "profile": (0.18, 0.02, 0.17, -0.19, -0.42, -0.03, 0.20, 0.86, 0.25, -0.41, 0.3580),
}
_LINE = example.GRID[0][0]


def reproduce(bench: Bench) -> Iterator[Finding]:
    bench.progress("2-D responses and noisy inversions")
    fits = {
        name: [
            pracser.invert_from(example.profile(mode, seed), *example.start(hole)) for seed in range(_DRAWS)
        ]
        for name, (mode, hole) in _CASES.items()
    }
    numbers = {name: np.array([_numbers(fit) for fit in draws]) for name, draws in fits.items()}
    for name, printed in _PRINTED.items():
        yield _in_range(f"{name}: resistivities and both misfits", printed, numbers[name])
        holes = example.BOREHOLE if _CASES[name][1] else None
        yield Picture(
            name.lower(),
            f"Inversion of one noisy draw: {name}. The true boundaries are dashed.",
            partial(profile_figure, fits[name][0], name, holes, example.depths),
        )
    rows = [
        (name, what, theirs, *np.percentile(ours, [0, 50, 100]))
        for name in _PRINTED
        for what, theirs, ours in zip(_COLUMNS, _PRINTED[name], numbers[name].T, strict=True)
    ]
    yield Table(
        f"The four inversions, over {_DRAWS} draws of 5 % noise",
        ("data", "value", "printed", "least", "median", "most"),
        rows,
    )
    yield from _comparisons(fits, numbers)
    bench.progress("the smooth 2-D inversion")
    yield from _smooth(example.profile("tm", 0), fits["effective"][0])
    for target in bench.targets:
        for name in ("effective", "borehole"):
            found = bench.run(
                f"{name}, noise-free", example.paper_job(*_CASES[name], target), target
            ).run.outputs
            rho = section_from(found, example.start(False)[0]).rho
            yield close(
                f"{name}: the model's resistivities come back from noise-free 2-D data",
                target,
                example.RHO,
                rho,
                0.05,
            )


def _numbers(fit: ProfileFit) -> list[float]:
    return [
        *fit.section.rho,
        fit.data_misfit(example.NOISE),
        example.boundary_misfit(fit.section.thickness_at(_LINE), _LINE),
    ]


def _in_range(claim: str, printed: tuple[float, ...], draws: Floats, decimals: int | None = None) -> Claim:
    low, high = (x if decimals is None else x.round(decimals) for x in (draws.min(axis=0), draws.max(axis=0)))
    beyond = np.maximum(low - printed, printed - high) / np.maximum(
        high - low, 0.03
    )  # correlations are printed to 0.01
    outside = int(np.sum(beyond > 1e-9))
    reason = f"medians shown; {len(printed) - outside} of {len(printed)} printed values lie within {len(draws)} draws of 5 % noise"
    near = bool(beyond.max() <= 0.5)
    reason += "; 4 % of all values must fall just outside" * bool(outside and near)
    return Claim(
        claim,
        Python(),
        list(printed),
        np.median(draws, axis=0).tolist(),
        holds(not outside, "plausible"),
        reason,
        near,
    )


def _always(claim: str, true: object) -> Claim:
    """The paper saw one draw, so what holds in nine of ten is plausible."""
    count = int(np.sum(np.asarray(true)))
    verdict = holds(count >= 0.9 * _DRAWS, "reproduced" if count == _DRAWS else "plausible")
    return Claim(claim, Python(), "so", f"in {count} of {_DRAWS} draws", verdict, "")


def _on_grid(rho: Floats, thickness: Floats) -> Floats:
    """From resistivities and thicknesses (position, layer) along the line."""
    layer = np.sum(example.GRID[1][..., None] > np.cumsum(thickness, axis=1), axis=-1)
    return np.broadcast_to(rho, (len(_LINE), 3))[np.arange(len(_LINE)), layer]


def _conductivity(fit: ProfileFit) -> float:
    return example.conductivity_misfit(_on_grid(fit.section.rho, fit.section.thickness_at(_LINE)))


def _comparisons(fits: dict[str, list[ProfileFit]], numbers: dict[str, Floats]) -> Iterator[Claim]:
    te, tm = (np.array([fit.section.thickness_at(25e3).sum() for fit in fits[name]]) for name in ("TE", "TM"))
    true = example.depths(np.array(25e3))[1]
    yield _always(
        "At 25 km TE puts the second boundary too shallow, and TM too deep", (te < true) & (true < tm)
    )
    yield _always(
        "Effective data give the least boundary misfit",
        numbers["effective"][:, 4] < np.minimum(numbers["TE"][:, 4], numbers["TM"][:, 4]),
    )
    nearest, matrices, wins = np.round(_LINE / 5e3).astype(int), list[list[list[float]]](), []
    for fit in fits["effective"]:
        earths, correlations = zip(*pracser.invert_sites(fit.profile, example.START), strict=True)
        rho, thickness = (
            np.array([getattr(earth, name) for earth in earths])[nearest] for name in ("rho", "thickness")
        )
        matrices.append(
            [
                [*one[np.tril_indices(5, -1)], pracser.mean_correlation(one)]
                for one in (correlations[2], fit.correlation_at(10e3))
            ]
        )
        alone = (
            example.boundary_misfit(thickness, _LINE),
            example.conductivity_misfit(_on_grid(rho, thickness)),
            matrices[-1][0][-1],
        )
        wins.append(np.less([_numbers(fit)[4], _conductivity(fit), matrices[-1][1][-1]], alone))
    for k, measure in enumerate(("boundary misfit", "conductivity misfit", "s")):
        yield _always(f"The profile beats independent 1-D inversions in {measure}", np.array(wins)[:, k])
    for k, (name, printed) in enumerate(_CORRELATIONS.items()):
        yield _in_range(f"Correlations and s at 10 km: {name}", printed, np.array(matrices)[:, k], 2)


def _smooth(data: Profile, joint: ProfileFit) -> Iterator[Claim]:
    start = time.thread_time()
    smooth = example.smooth_fit(data)
    middle = time.thread_time()
    pracser.invert_from(data, *example.start(False))
    ratio, misfit = (
        (middle - start) / (time.thread_time() - middle),
        example.conductivity_misfit(smooth.rho_at(*example.GRID)),
    )
    yield Claim(
        "The profile is nearer the model than a smooth 2-D inversion",
        Python(),
        "so",
        [_conductivity(joint), misfit],
        holds(_conductivity(joint) < misfit),
        "conductivity misfits",
    )
    yield Claim(
        "Conductivity misfit of the smooth 2-D inversion",
        Python(),
        0.826,
        misfit,
        "untestable",
        "the paper's cells and smoothing weight are not printed",
    )
    yield Claim(
        "It is far faster than a 2-D inversion",
        Python(),
        "orders of magnitude",
        round(ratio),
        holds(ratio > 10),
        "times faster, measured on this computer",
    )
    yield Claim("The field example", Python(), None, None, "untestable", "its data are not printed")
