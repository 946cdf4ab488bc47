"""Siemon's statements, checked.

His figures are lost and his text gives no values, so the test is his own: do a curve's minima fall on the
conductors, at 10-11 m and at 100-110 m? Arrays of two values are of the shallow minimum and the deep one.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from retromt import Curve, siemon
from retromt.arrays import Floats
from retromt.plots import depth_figure
from retromt_bridge.judging.bench import Bench
from retromt_bridge.judging.claims import Claim, holds
from retromt_bridge.papers.paper import Finding
from retromt_bridge.papers.siemon import example, jobs
from retromt_bridge.papers.siemon.example import (
    BAND,
    CONDUCTOR_BASES,
    CONDUCTOR_TOPS,
    GROUND,
    HELICOPTER,
    MODEL,
    WIDE_GROUND,
    Coils,
)
from retromt_bridge.ports import Outputs
from retromt_bridge.results import Picture
from retromt_bridge.targets import PYTHON, Target

_SHALLOW = 0
_DEEP = 1
_CENTRES = (CONDUCTOR_TOPS + CONDUCTOR_BASES) / 2
_CONDUCTORS = "10-11 and 100-110 m"
_SUITABLE = 0.1  # of the conductor's depth
_FAR_TOO_DEEP = 1.5  # times the depth of the conductor's base
_COIL_FIGURES = {4: HELICOPTER, 5: GROUND}


def reproduce(bench: Bench) -> Iterator[Finding]:
    of_rho_a = example.minima(lambda frequency: example.mt_curve(frequency).rho_a)
    of_rho_star = example.minima(lambda frequency: siemon.transform(example.mt_curve(frequency)).rho_star)
    curve = example.mt_curve(np.append(of_rho_a, of_rho_star))
    of_coils = {coils: _coil_minima(coils) for coils in _COIL_FIGURES.values()}

    def mt_figures(own: Bench, target: Target) -> Iterator[Claim]:
        found = {**own.outputs("MT transforms", jobs.transform_job(curve), target), "RHOA": curve.rho_a}
        yield from _mt_claims(target, _at(of_rho_a, curve, found), _at(of_rho_star, curve, found))

    def coil_figure(own: Bench, target: Target, figure: int) -> Iterator[Claim]:
        yield _suitable_depth(own, target, figure, of_coils[_COIL_FIGURES[figure]])

    tasks = []
    for target in bench.targets:
        tasks.append(partial(mt_figures, target=target))
        tasks += [partial(coil_figure, target=target, figure=figure) for figure in _COIL_FIGURES]
    yield from bench.spread(tasks)
    yield _sengpiel(of_coils[HELICOPTER])
    yield _unbroken()
    yield _wide_spacing()
    yield from _pictures()


def _coil_minima(coils: Coils) -> Floats:
    return example.minima(lambda frequency: example.half_spaces(coils, frequency).rho)


def _at(frequency: Floats, curve: Curve, outputs: Outputs) -> Outputs:
    """The outputs for those of the curve's frequencies."""
    indices = [int(np.argmin(np.abs(curve.frequency - hertz))) for hertz in frequency]
    return {name: values[indices] for name, values in outputs.items()}


def _off(depth: Floats) -> Floats:
    """How far outside its conductor each of the two depths lies."""
    above = CONDUCTOR_TOPS - depth
    below = depth - CONDUCTOR_BASES
    return np.maximum(0, np.maximum(above, below))


def _on_depths(target: Target, statement: str, depth: Floats, true: object, known: str = "") -> Claim:
    reason = "" if true else known
    return Claim(statement, target, _CONDUCTORS, depth.tolist(), holds(true), reason, known=bool(known))


def _mt_claims(target: Target, plain: Outputs, star: Outputs) -> Iterator[Claim]:
    """From the transforms at the minima of rho_a, and at those of rho*."""
    claim = partial(_on_depths, target)
    above = np.all(star["ZS"] < CONDUCTOR_TOPS)
    yield claim("Fig. 1: rho*(z*) has its minima above the conductors", star["ZS"], above)
    nearer = _off(plain["ZS"]) < _off(star["ZS"])
    yield claim("Fig. 1: rho_a(z*) is nearer to the deep one", plain["ZS"], nearer[_DEEP])
    known = "0.40 m below it, where rho* is 0.27 m above"
    yield claim("Fig. 1: rho_a(z*) is nearer to the shallow one", plain["ZS"], nearer[_SHALLOW], known)
    sharper = np.all(star["RHO"] < plain["RHOA"])
    yield Claim(
        "Fig. 1: rho* is the sharper curve", target, "lower minima", star["RHO"].tolist(), holds(sharper)
    )

    yield claim("Fig. 2: rho_a(z_a) hits both conductors", plain["ZA"], not _off(plain["ZA"]).any())
    better_centred = np.all(np.abs(star["ZC"] - _CENTRES) < np.abs(plain["ZA"] - _CENTRES))
    yield claim("Fig. 2: rho*(z_c*) is best", star["ZC"], better_centred)

    far_too_deep = np.all(plain["ZV"] > _FAR_TOO_DEEP * CONDUCTOR_BASES)
    yield claim("Fig. 3: Veeser's depth is far too deep for rho_a", plain["ZV"], far_too_deep)
    in_between = np.all((star["ZV"] > CONDUCTOR_BASES) & (star["ZV"] < plain["ZV"]))
    yield claim("Fig. 3: for rho* it is better, but too deep", star["ZV"], in_between)


def _suitable_depth(bench: Bench, target: Target, figure: int, frequency: Floats) -> Claim:
    coils = _COIL_FIGURES[figure]
    bench.compare(
        f"coils of Fig. {figure}", jobs.response_job(MODEL, frequency, coils.height, coils.spacing), target
    )
    found = bench.outputs(
        f"half-spaces of Fig. {figure}", example.model_data_job(frequency, coils, target), target
    )
    suitable = np.all(_off(found["ZP"]) < _SUITABLE * CONDUCTOR_TOPS)
    return _on_depths(target, f"Fig. {figure}: z_p* is a suitable depth", found["ZP"], suitable)


def _sengpiel(frequency: Floats) -> Claim:
    depth = example.half_spaces(HELICOPTER, frequency).sengpiel_depth(HELICOPTER.height)
    verdict = holds(depth[_DEEP] < CONDUCTOR_TOPS[_DEEP], "plausible")
    statement = "Fig. 4: Sengpiel's z* is too shallow at depth"
    return Claim(statement, PYTHON, _CONDUCTORS, depth.tolist(), verdict, "z* is our reconstruction")


def _unbroken() -> Claim:
    gap = BAND[np.isnan(example.half_spaces(GROUND, BAND).rho)]
    reason = ""
    if gap.size:
        reason = (
            f"no half-space fits from {gap.min():.0f} to {gap.max():.0f} Hz; "
            "the author may have used an approximate inversion"
        )
    missing = f"{gap.size} of {BAND.size} points missing"
    return Claim(
        "Fig. 5: the curve is unbroken", PYTHON, "no gap", missing, holds(not gap.size), reason, known=True
    )


def _wide_spacing() -> Claim:
    found = example.half_spaces(WIDE_GROUND, BAND)
    dips = found.depth[example.local_minima(found.rho)]
    on_the_deep_one = np.any(np.abs(dips / _CENTRES[_DEEP] - 1) < 2 * _SUITABLE)
    known = "it does not; the paper says that this needs more study"
    return _on_depths(
        PYTHON, "At a spacing of 100 m z_p* finds the deep conductor", dips, on_the_deep_one, known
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
