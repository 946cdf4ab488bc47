"""Siemon's Figs. 1 to 3. The test is his own: do a curve's minima fall on the conductors?

Arrays of two values are of the shallow minimum and the deep one.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from retromt import LayeredEarth
from retromt.arrays import Floats
from retromt.impedances import MU0
from retromt_bridge.judging.bench import Bench
from retromt_bridge.judging.bounds import Bounds, Obtained, around, below_one, between
from retromt_bridge.judging.claims import Claim, by_criterion, untestable
from retromt_bridge.judging.ledger import Statement
from retromt_bridge.judging.rounding import explained
from retromt_bridge.papers.paper import NO_SUCH_TASK
from retromt_bridge.papers.siemon import example, jobs, ledger
from retromt_bridge.papers.siemon.example import CONDUCTOR_BASES, CONDUCTOR_TOPS, MODEL, SEARCHED
from retromt_bridge.papers.siemon.jobs import Band, Sampled
from retromt_bridge.ports import Outputs
from retromt_bridge.targets import Target

_CENTRES = (CONDUCTOR_TOPS + CONDUCTOR_BASES) / 2
_DEEPER = 1000.0  # times, for ordinary MT
_DEPTHS = ("ZS", "ZA", "ZC", "ZV")
_NEED_THE_MINIMA = (
    ledger.SHIFTED_AXES,
    ledger.ABOVE,
    ledger.NEARER_THE_SHALLOW,
    ledger.NEARER_THE_DEEP,
    ledger.SHARPER,
    ledger.MORE_ACCURATE,
    ledger.BEST,
    ledger.TOO_DEEP,
    ledger.BETTER,
    ledger.SAWTOOTH,
)


@dataclass(frozen=True, slots=True)
class Turns:
    """What a port printed of one curve. Each method takes the name of an output."""

    outputs: Outputs

    def minima(self, name: str) -> Floats:
        shallow, deep = self.outputs[name][self.outputs["TURN"] < 0]
        return np.array([shallow, deep])

    def maximum(self, name: str) -> float:
        """The one between the minima."""
        shallow, _ = np.flatnonzero(self.outputs["TURN"] < 0)
        return float(self.outputs[name][shallow + 1])

    def outside(self, name: str) -> Floats:
        """How far each minimum lies from its conductor, in ln depth; 0 inside it."""
        depth = self.minima(name)
        return np.abs(np.log(depth / np.clip(depth, CONDUCTOR_TOPS, CONDUCTOR_BASES)))

    def off_centre(self, name: str) -> Floats:
        return np.abs(np.log(self.minima(name) / _CENTRES))

    def falling_flank(self, name: str) -> float:
        """From the maximum down to the deep minimum, as a share of ln depth between the minima."""
        shallow, deep = self.minima(name)
        return float(np.log(deep / self.maximum(name)) / np.log(deep / shallow))

    def contrast(self) -> Floats:
        """Of the maximum over each minimum, in ln rho."""
        return np.log(self.maximum("RHO") / self.minima("RHO"))


def definitions(bench: Bench, target: Target) -> Iterator[Claim]:
    curve = example.mt_curve(np.geomspace(SEARCHED.highest, SEARCHED.lowest, 3))
    job = jobs.transform_job(curve)
    found = bench.outputs("MT transforms", job, target)
    c = curve.impedance / (2j * np.pi * curve.frequency * MU0)
    rounding = explained(job, target.arithmetic)
    exact = around(
        [c.real, np.abs(c) / np.sqrt(2), np.abs(c), 1 / (1 / c).real],
        [rounding[name] for name in _DEPTHS],
        "the four depths at three frequencies, within rounding of those from C",
    )
    yield by_criterion(ledger.DEFINITIONS, target, lambda: [found[name] for name in _DEPTHS], exact)


def compression(bench: Bench, target: Target) -> Iterator[Claim]:
    """Across the maximum of rho_a between the conductors, by a factor 2 in frequency on each side."""
    maximum = Turns(jobs.mt_turns_job(MODEL, SEARCHED, Sampled.RHO_A).in_python()).maximum("F")
    job = jobs.transform_job(example.mt_curve(maximum * np.array([2, 1 / 2])))
    found = bench.outputs("across the maximum", job, target)

    def growth(name: str) -> Floats:
        return np.diff(np.log(found[name]))

    criterion = below_one(
        "the growth of ln z# across the maximum between the conductors, over that of ln z_a"
    )
    yield by_criterion(ledger.COMPRESSED, target, lambda: growth("ZV") / growth("ZA"), criterion)


def figures(bench: Bench, target: Target) -> Iterator[Claim]:
    if not target.has_task("siemon", jobs.Task.TURNS):
        yield from (untestable(statement, target, NO_SUCH_TASK) for statement in _NEED_THE_MINIMA)
        return
    plain = Turns(bench.outputs("turns of rho_a", jobs.mt_turns_job(MODEL, SEARCHED, Sampled.RHO_A), target))
    star = Turns(bench.outputs("turns of rho*", jobs.mt_turns_job(MODEL, SEARCHED, Sampled.RHO_STAR), target))
    criteria = _figure_1(plain, star) | _figure_2(plain, star) | _figure_3(plain, star)
    for statement, (obtained, criterion) in criteria.items():
        yield by_criterion(statement, target, obtained, criterion)
    yield _shifted_axes(bench, target, star)


def _figure_1(plain: Turns, star: Turns) -> dict[Statement, tuple[Obtained, Bounds]]:
    def nearer() -> Floats:
        return plain.outside("ZS") / star.outside("ZS")

    above = between([0, CONDUCTOR_BASES[0]], CONDUCTOR_TOPS, "their depths in m")
    distance = below_one("its distance from the layer in ln depth, over that of rho*'s")
    contrast = below_one(
        "the contrast in ln rho_a from each minimum to the maximum between, over that in ln rho*", 2
    )
    return {
        ledger.ABOVE: (lambda: star.minima("ZS"), above),
        ledger.NEARER_THE_SHALLOW: (lambda: nearer()[0], distance),
        ledger.NEARER_THE_DEEP: (lambda: nearer()[1], distance),
        ledger.SHARPER: (lambda: plain.contrast() / star.contrast(), contrast),
    }


def _figure_2(plain: Turns, star: Turns) -> dict[Statement, tuple[Obtained, Bounds]]:
    def against_figure_1() -> list[float]:
        pairs = ((plain, "ZA"), (star, "ZC"))
        return [turns.off_centre(name).sum() / turns.off_centre("ZS").sum() for turns, name in pairs]

    better = below_one("each curve's distances from the conductors' centres in ln depth, over those at z*", 2)
    best = below_one("each minimum's distance from its conductor's centre, over that of rho_a(z_a)", 2)
    return {
        ledger.MORE_ACCURATE: (against_figure_1, better),
        ledger.BEST: (lambda: star.off_centre("ZC") / plain.off_centre("ZA"), best),
    }


def _figure_3(plain: Turns, star: Turns) -> dict[Statement, tuple[Obtained, Bounds]]:
    def in_between() -> Floats:
        return np.log(star.minima("ZV") / CONDUCTOR_BASES) / np.log(plain.minima("ZV") / CONDUCTOR_BASES)

    def overshoot() -> Floats:
        return (star.minima("ZV") / star.minima("ZC")) / (star.maximum("ZV") / star.maximum("ZC"))

    def sawtooth() -> Floats:
        flank = star.falling_flank("ZV")
        return np.append(overshoot(), flank / (1 - flank))

    far = below_one(
        "the distance of rho*(z*), which is only `somewhat` off, over its distance below each layer", 2
    )
    better = below_one("how far each minimum lies below its layer in ln depth, over rho_a's", 2)
    steep = below_one(
        "z# / z_c* at each minimum over that at the maximum; the falling flank over the rising one", 3
    )
    return {
        ledger.TOO_DEEP: (lambda: star.outside("ZS") / np.log(plain.minima("ZV") / CONDUCTOR_BASES), far),
        ledger.BETTER: (in_between, better),
        ledger.SAWTOOTH: (sawtooth, steep),
    }


def _shifted_axes(bench: Bench, target: Target, star: Turns) -> Claim:
    deeper = LayeredEarth(MODEL.rho, _DEEPER * MODEL.thickness)
    band = Band(SEARCHED.lowest / _DEEPER**2, SEARCHED.highest / _DEEPER**2, SEARCHED.samples)
    job = jobs.mt_turns_job(deeper, band, Sampled.RHO_STAR)
    shifted = Turns(bench.outputs("turns of rho*, deeper", job, target))
    expected = job.in_python()
    rounding = 2 * explained(job, target.arithmetic)["ZC"] / expected["ZC"]  # of each of the two depths
    exact = around(
        _DEEPER,
        _DEEPER * rounding[expected["TURN"] < 0],
        "the minima's depths for a model 1,000 times deeper, at a millionth of the frequencies, over the paper's",
    )
    return by_criterion(ledger.SHIFTED_AXES, target, lambda: shifted.minima("ZC") / star.minima("ZC"), exact)
