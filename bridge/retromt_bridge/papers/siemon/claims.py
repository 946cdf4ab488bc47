"""Siemon's statements, checked. His figures are lost and his text gives no values, so the test is his own:
do a curve's minima fall on the conductors, at 10-11 m and at 100-110 m?"""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from retromt import siemon
from retromt.arrays import Floats
from retromt.curve import Curve
from retromt.plots.siemon import depth_figure
from retromt_bridge.claims import Claim, holds
from retromt_bridge.paper import Bench, Finding, Picture
from retromt_bridge.papers.siemon import jobs
from retromt_bridge.papers.siemon.jobs import MODEL
from retromt_bridge.targets import Python, Target

BAND = np.geomspace(3e5, 10, 91)
_TOPS, _BASES = np.array([10.0, 100.0]), np.array([11.0, 110.0])
_SUITABLE = 0.1  # of the conductor's depth
_CONDUCTORS = "10-11 and 100-110 m"


def reproduce(bench: Bench) -> Iterator[Finding]:
    shallow, deep = minima(lambda f: _mt(f).rho_a)
    around = np.array([shallow, deep, *minima(lambda f: siemon.transform(_mt(f)).rho_star)])
    frequencies = {system: minima(partial(_coil_rho, system)) for system in ((30.0, 8.0), (1.0, 10.0))}
    for target in bench.targets:
        curve = _mt(around)
        found = bench.run("MT transforms", jobs.transform_job(curve), target).run.outputs
        of_rho_a, of_star = (
            [int(np.argmin(np.abs(curve.frequency - f))) for f in pair] for pair in around.reshape(2, 2)
        )
        yield from _mt_claims(
            target,
            {key: x[of_rho_a] for key, x in found.items()},
            {key: x[of_star] for key, x in found.items()},
            curve.rho_a[of_rho_a],
        )
        for (system, frequency), figure in zip(frequencies.items(), (4, 5), strict=True):
            bench.run(f"coils of Fig. {figure}", jobs.response_job(MODEL, frequency, *system), target)
            depth = bench.run(
                f"half-spaces of Fig. {figure}", jobs.model_data_job(frequency, *system, target), target
            ).run.outputs["ZP"]
            yield _statement(
                f"Fig. {figure}: z_p* is a suitable depth",
                target,
                depth,
                np.all(_off(depth) < _SUITABLE * _TOPS),
            )
    yield from _coil_claims(frequencies[30.0, 8.0])
    yield from _pictures()


def minima(rho: Callable[[Floats], Floats]) -> Floats:
    """The frequencies of a curve's shallowest and deepest local minimum, refined by a parabola in ln f."""
    frequency = np.geomspace(BAND[0], BAND[-1], 600)
    values = np.log(rho(frequency))
    k = np.flatnonzero((values[1:-1] < values[:-2]) & (values[1:-1] < values[2:]))[[0, -1]] + 1
    shift = (values[k - 1] - values[k + 1]) / (values[k - 1] - 2 * values[k] + values[k + 1]) / 2
    return frequency[k] * (frequency[1] / frequency[0]) ** shift


def _mt(frequency: Floats) -> Curve:
    return Curve(frequency, MODEL.impedance(frequency))


def _coils(system: tuple[float, float], frequency: Floats) -> siemon.HalfSpaces:
    return siemon.fit_half_spaces(frequency, siemon.coil_response(MODEL, frequency, *system), *system)


def _coil_rho(system: tuple[float, float], frequency: Floats) -> Floats:
    return _coils(system, frequency).rho


def _off(depth: Floats) -> Floats:
    """How far outside its conductor each of the two depths lies."""
    return np.maximum(0, np.maximum(_TOPS - depth, depth - _BASES))


def _statement(text: str, target: Target, depth: Floats, true: object, known: str = "") -> Claim:
    return Claim(text, target, _CONDUCTORS, depth.tolist(), holds(true), "" if true else known, bool(known))


def _mt_claims(
    target: Target, plain: dict[str, Floats], star: dict[str, Floats], rho_a: Floats
) -> Iterator[Claim]:
    """From the transforms at the minima of rho_a, and at those of rho*."""
    nearer = _off(plain["ZS"]) < _off(star["ZS"])
    yield _statement(
        "Fig. 1: rho*(z*) has its minima above the conductors", target, star["ZS"], np.all(star["ZS"] < _TOPS)
    )
    yield _statement("Fig. 1: rho_a(z*) is nearer to the deep one", target, plain["ZS"], nearer[1])
    yield _statement(
        "Fig. 1: rho_a(z*) is nearer to the shallow one",
        target,
        plain["ZS"],
        nearer[0],
        "0.40 m below it, where rho* is 0.27 m above",
    )
    yield Claim(
        "Fig. 1: rho* is the sharper curve",
        target,
        "lower minima",
        star["RHO"].tolist(),
        holds(np.all(star["RHO"] < rho_a)),
        "",
    )
    yield _statement(
        "Fig. 2: rho_a(z_a) hits both conductors", target, plain["ZA"], not _off(plain["ZA"]).any()
    )
    centred = np.abs(star["ZC"] - (_TOPS + _BASES) / 2) < np.abs(plain["ZA"] - (_TOPS + _BASES) / 2)
    yield _statement("Fig. 2: rho*(z_c*) is best", target, star["ZC"], centred.all())
    yield _statement(
        "Fig. 3: Veeser's depth is far too deep for rho_a",
        target,
        plain["ZV"],
        np.all(plain["ZV"] > 1.5 * _BASES),
    )
    yield _statement(
        "Fig. 3: for rho* it is better, but too deep",
        target,
        star["ZV"],
        np.all((star["ZV"] > _BASES) & (star["ZV"] < plain["ZV"])),
    )


def _coil_claims(airborne: Floats) -> Iterator[Claim]:
    sengpiel = _coils((30, 8), airborne).sengpiel_depth(30)
    verdict = holds(sengpiel[1] < _TOPS[1], "plausible")
    yield Claim(
        "Fig. 4: Sengpiel's z* is too shallow at depth",
        Python(),
        _CONDUCTORS,
        sengpiel.tolist(),
        verdict,
        "z* is our reconstruction",
    )
    gap = BAND[np.isnan(_coils((1, 10), BAND).rho)]
    reason = (
        f"no half-space fits from {gap.min():.0f} to {gap.max():.0f} Hz; the author may have used an approximate inversion"
        if gap.size
        else ""
    )
    yield Claim(
        "Fig. 5: the curve is unbroken",
        Python(),
        "no gap",
        f"{gap.size} of {BAND.size} points missing",
        holds(not gap.size),
        reason,
        True,
    )
    wide = _coils((1, 100), BAND)
    dips = wide.depth[1:-1][(wide.rho[1:-1] < wide.rho[:-2]) & (wide.rho[1:-1] < wide.rho[2:])]
    found = np.any(np.abs(dips / 105 - 1) < 2 * _SUITABLE)
    yield _statement(
        "At a spacing of 100 m z_p* finds the deep conductor",
        Python(),
        dips,
        found,
        "it does not; the paper says that this needs more study",
    )


def _pictures() -> Iterator[Picture]:
    rho_a, mt, air, ground = (
        _mt(BAND).rho_a,
        siemon.transform(_mt(BAND)),
        _coils((30, 8), BAND),
        _coils((1, 10), BAND),
    )
    figures = {
        "MT at z* = Re C": {"ρ*": (mt.rho_star, mt.z_star), "ρₐ": (rho_a, mt.z_star)},
        "MT at the depths that suit": {"ρ* at |C|": (mt.rho_star, mt.z_c), "ρₐ at |C|/√2": (rho_a, mt.z_a)},
        "MT at Veeser's depth": {"ρ*": (mt.rho_star, mt.z_veeser), "ρₐ": (rho_a, mt.z_veeser)},
        "Helicopter coils, 30 m high and 8 m apart": {
            "at z_p*": (air.rho, air.depth),
            "at z* (reconstructed)": (air.rho, air.sengpiel_depth(30)),
        },
        "Ground coils, 1 m high and 10 m apart": {"at z_p*": (ground.rho, ground.depth)},
    }
    for number, (title, curves) in enumerate(figures.items(), 1):
        yield Picture(
            f"figure-{number}", f"Fig. {number}: {title}.", partial(depth_figure, title, curves, MODEL)
        )
