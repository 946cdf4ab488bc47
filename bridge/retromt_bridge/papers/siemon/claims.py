"""Siemon's statements, checked."""

from collections.abc import Iterator
from functools import cache, partial

import numpy as np

from retromt import siemon
from retromt.plots import depth_figure
from retromt_bridge.judging.bench import Bench
from retromt_bridge.judging.bounds import Bounds, around, between
from retromt_bridge.judging.claims import Check, Claim, by_criterion, check, untestable
from retromt_bridge.papers.paper import NO_SUCH_TASK, Finding
from retromt_bridge.papers.siemon import example, jobs, ledger, mt_claims
from retromt_bridge.papers.siemon.example import (
    BAND,
    CONDUCTOR_BASES,
    CONDUCTOR_TOPS,
    GROUND,
    HELICOPTER,
    MODEL,
    SEARCHED,
    WIDE_GROUND,
)
from retromt_bridge.papers.siemon.jobs import Sampled
from retromt_bridge.papers.siemon.mt_claims import Turns
from retromt_bridge.results import Picture
from retromt_bridge.targets import PYTHON, Target


def reproduce(bench: Bench) -> Iterator[Finding]:
    yield from bench.on_each_target(
        _on_the_ground, _in_the_air, mt_claims.definitions, mt_claims.compression, mt_claims.figures
    )
    yield from _limits_on_the_ground()
    yield from _pictures()


@cache
def _suitable() -> Bounds:
    """The paper gives no measure, but it rejects z* as too shallow, for MT's rho* and for helicopter coils."""
    rejected = (
        jobs.mt_turns_job(MODEL, SEARCHED, Sampled.RHO_STAR),
        jobs.coil_turns_job(MODEL, SEARCHED, HELICOPTER, PYTHON),
    )
    factor = np.exp(min(Turns(job.in_python()).outside("ZS").max() for job in rejected))
    what = "the minima's depths in m, nearer to the conductors than the worse one of each z* that the paper rejects"
    return between(CONDUCTOR_TOPS / factor, CONDUCTOR_BASES * factor, what)


def _in_the_air(bench: Bench, target: Target) -> Iterator[Claim]:
    if not target.has_task("siemon", jobs.Task.TURNS):
        yield from (
            untestable(statement, target, NO_SUCH_TASK) for statement in (ledger.SENGPIEL, ledger.IN_THE_AIR)
        )
        return
    found = Turns(
        bench.outputs("minima of Fig. 4", jobs.coil_turns_job(MODEL, SEARCHED, HELICOPTER, target), target)
    )
    too_shallow = between(
        CONDUCTOR_BASES[0], CONDUCTOR_TOPS[1], "the deep minimum's depth in m, above its conductor"
    )
    yield by_criterion(ledger.SENGPIEL, target, lambda: found.minima("ZS")[1], too_shallow)
    yield by_criterion(ledger.IN_THE_AIR, target, lambda: found.minima("ZP"), _suitable())


def _on_the_ground(bench: Bench, target: Target) -> Iterator[Claim]:
    if not target.has_task("siemon", jobs.Task.TURNS):
        yield untestable(ledger.ON_THE_GROUND, target, NO_SUCH_TASK)
        return
    found = Turns(
        bench.outputs("minima of Fig. 5", jobs.coil_turns_job(MODEL, SEARCHED, GROUND, target), target)
    )
    yield by_criterion(ledger.ON_THE_GROUND, target, lambda: found.minima("ZP"), _suitable())


def _limits_on_the_ground() -> Iterator[Check]:
    """The paper mentions no gap, and leaves wider spacings open. These hold what docs/siemon.md says of both."""
    gap = BAND[np.isnan(example.half_spaces(GROUND, BAND).rho)]
    around_1_khz = between(
        [100, 1000], [1000, 10_000], "the lowest and the highest frequency without one, in Hz"
    )
    yield check(
        "No half-space fits Fig. 5's data around 1 kHz", PYTHON, lambda: [gap.min(), gap.max()], around_1_khz
    )

    depth = jobs.coil_turns_job(MODEL, SEARCHED, WIDE_GROUND, PYTHON).in_python()["ZP"]
    suitable = _suitable()
    found = [
        np.sum((low <= depth) & (depth <= high))
        for low, high in zip(suitable.low, suitable.high, strict=True)
    ]
    only_the_shallow = around([1, 0], 0, "the number of minima at each conductor")
    yield check(
        "At a spacing of 100 m, z_p* finds the shallow conductor alone", PYTHON, found, only_the_shallow
    )


def _pictures() -> Iterator[Picture]:
    curve = example.mt_curve(BAND)
    mt = siemon.transform(curve)
    air = example.half_spaces(HELICOPTER, BAND)
    ground = example.half_spaces(GROUND, BAND)
    figures = {
        "MT at z* = Re C": {"ρ*": (mt.rho_star, mt.z_star), "ρₐ": (curve.rho_a, mt.z_star)},
        "MT at the depths that suit": {
            "ρ* at |C|": (mt.rho_star, mt.z_c),
            "ρₐ at |C|/√2": (curve.rho_a, mt.z_a),
        },
        "MT at Veeser's depth": {"ρ*": (mt.rho_star, mt.z_veeser), "ρₐ": (curve.rho_a, mt.z_veeser)},
        "Helicopter coils, 30 m high and 8 m apart": {
            "at z_p*": (air.rho, air.depth),
            "at z* (reconstructed)": (air.rho, air.sengpiel_depth(HELICOPTER.height)),
        },
        "Ground coils, 1 m high and 10 m apart": {"at z_p*": (ground.rho, ground.depth)},
    }
    for number, (title, curves) in enumerate(figures.items(), 1):
        yield Picture(
            f"figure-{number}", f"Fig. {number}: {title}.", partial(depth_figure, title, curves, MODEL)
        )
