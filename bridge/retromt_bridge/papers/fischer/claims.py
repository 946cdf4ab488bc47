"""Fischer's statements, checked."""

from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np

from retromt import Curve, LayeredEarth, from_rho_phase, skin_depth
from retromt.arrays import Floats
from retromt.impedances import misfit
from retromt.plots import model_figure
from retromt_bridge.judging.bench import Bench
from retromt_bridge.judging.bounds import around, below_one, between
from retromt_bridge.judging.claims import Claim, by_criterion, digits_of, to_its_digits, untestable
from retromt_bridge.judging.ledger import Statement
from retromt_bridge.judging.rounding import explained
from retromt_bridge.papers.fischer import alternatives, examples, jobs, ledger, relations
from retromt_bridge.papers.fischer.alternatives import Alternatives, Values
from retromt_bridge.papers.paper import NO_SUCH_TASK, Finding
from retromt_bridge.ports import Job, Outputs
from retromt_bridge.results import Picture
from retromt_bridge.targets import PYTHON, Target

_KM = 1e3
_QUARTIC = 4


def reproduce(bench: Bench) -> Iterator[Finding]:
    sections = (
        _recursion,
        _smoothed_field_data,
        relations.over_layers,
        _start,
        _example_1,
        _example_2,
        _example_3,
    )
    yield from bench.on_each_target(*sections)
    yield relations.in_principal_axes()
    yield from _pictures()


def example_1_job(target: Target) -> Job:
    return jobs.inversion_job(examples.jones(), examples.JONES.rho[0], "both", target)


def _example_2_job(target: Target) -> Job:
    return jobs.inversion_job(examples.fischer(), examples.FISCHER.rho[0], "depth", target)


def _example_3_job() -> Job:
    return jobs.field_job(examples.station_new(), examples.NEW_ANCHORS, "gamma")


def _rho(earth: LayeredEarth) -> Floats:
    return earth.rho


def _thickness(earth: LayeredEarth) -> Floats:
    return earth.thickness / _KM


def _depth(earth: LayeredEarth) -> Floats:
    return earth.depth / _KM


def _recursion(bench: Bench, target: Target) -> Iterator[Claim]:
    """The shorter period is that of the upper two layers alone, and the longer that of all three."""
    three = LayeredEarth(examples.JONES.rho[:3], examples.JONES.thickness[:2])
    two = LayeredEarth(three.rho[:2], three.thickness[:1])
    frequency = np.array([1 / 25, 1 / 400])
    curve = Curve(frequency, [two.impedance(frequency)[0], three.impedance(frequency)[1]])
    job = jobs.inversion_job(curve, three.rho[0], "both", target)
    found = bench.outputs("exact data", job, target)
    rounding = explained(job, target.arithmetic)

    def layer(statement: Statement, index: int) -> Claim:
        true = [three.thickness[index], three.rho[index + 1]]
        reach = [rounding["D"][index], rounding["R"][index + 1]]
        exact = around(true, reach, "those of Jones's model, within the rounding of this target")
        return by_criterion(statement, target, lambda: [found["D"][index], found["R"][index + 1]], exact)

    yield layer(ledger.TWO_LAYERS, 0)
    yield layer(ledger.RECURSION, 1)


def _smoothed_field_data(bench: Bench, target: Target) -> Iterator[Claim]:
    measured = examples.station_new()
    smooth = _smoothed(measured)
    job = jobs.inversion_job(smooth, smooth.rho_a[0], "both", target)
    found = bench.outputs("station NEW, smoothed", job, target)
    scatter = misfit(smooth.impedance, measured.impedance)
    criterion = below_one("the data's scatter about the smooth curve, over the structure's misfit to it")
    yield by_criterion(
        ledger.FIELD_DATA, target, lambda: scatter / smooth.misfit(jobs.unmerged_earth(found)), criterion
    )

    def over_half_a_skin_depth() -> float:
        frequency = smooth.frequency[jobs.accepted_periods(found)]
        return float(np.max(found["D"] / (skin_depth(found["R"][:-1], frequency) / 2)))

    criterion = below_one("a thickness over half the skin depth at the period that gave it, at most")
    yield by_criterion(ledger.EQ_27, target, over_half_a_skin_depth, criterion)


def _smoothed(curve: Curve) -> Curve:
    log_period = np.log(curve.period)

    def quartic(values: Floats) -> Floats:
        return np.polynomial.Polynomial.fit(log_period, values, _QUARTIC)(log_period)

    rho_a = np.exp(quartic(np.log(curve.rho_a)))
    return curve.with_impedance(from_rho_phase(curve.frequency, rho_a, quartic(curve.phase)))


def _table(
    statements: Mapping[Statement, Values],
    target: Target,
    found: Outputs,
    others: Alternatives,
    merged: bool = False,
    remark: str = "",
) -> Iterator[Claim]:
    earth = partial(jobs.merged_earth if merged else jobs.unmerged_earth, found)

    def claim(statement: Statement, values: Values) -> Claim:
        over = others.range_of(values)
        return to_its_digits(
            statement, target, lambda: values(earth()), over=over, letter=others.letter(values), remark=remark
        )

    return map(claim, statements, statements.values())


def _start(bench: Bench, target: Target) -> Iterator[Claim]:
    def top_layer(earth: LayeredEarth) -> Floats:
        return np.array([earth.rho[0], earth.thickness[0] / _KM, earth.rho[1]])

    if not jobs.starts_with_the_second_period(target):
        yield untestable(ledger.START, target, NO_SUCH_TASK)
        return
    job = jobs.inversion_job(examples.jones()[:2], None, "depth", target)
    found = bench.outputs("IV.1, start", job, target)
    yield from _table({ledger.START: top_layer}, target, found, alternatives.of_the_start())


def _example_1(bench: Bench, target: Target) -> Iterator[Claim]:
    found = bench.outputs("IV.1", example_1_job(target), target)
    statements = {ledger.RHO_1: _rho, ledger.THICKNESS_1: _thickness, ledger.DEPTH_1: _depth}
    yield from _table(statements, target, found, alternatives.of_example_1())


def _example_2(bench: Bench, target: Target) -> Iterator[Claim]:
    found = bench.outputs("IV.2", _example_2_job(target), target)
    others = alternatives.of_example_2()
    statements = {ledger.RHO_2: _rho, ledger.THICKNESS_2: _thickness, ledger.DEPTH_2: _depth}
    yield from _table(statements, target, found, others, merged=True)

    def like_layers(earth: LayeredEarth) -> Floats:
        return earth.rho[1:4]

    top, second, third, fourth, _ = examples.FISCHER.rho
    criterion = between(
        np.sqrt([second * fourth, 0, third * fourth]),
        np.sqrt([second * top, third * fourth, second * fourth]),
        "each resistivity, nearer to its own true value than to another layer's",
    )
    yield by_criterion(
        ledger.LIKE_LAYERS,
        target,
        lambda: like_layers(jobs.merged_earth(found)),
        criterion,
        over=others.range_of(like_layers),
        letter=others.letter(like_layers),
    )


def _example_3(bench: Bench, target: Target) -> Iterator[Claim]:
    statements: dict[Statement, Values] = {
        ledger.RHO_3: lambda earth: earth.rho[:-1],
        ledger.BASEMENT_3: lambda earth: earth.rho[-1:],
        ledger.THICKNESS_3: _thickness,
        ledger.DEPTH_3: _depth,
    }
    found = bench.outputs("IV.3", _example_3_job(), target)
    others = alternatives.of_example_3()
    printed = _printed_earth(ledger.THICKNESS_3, ledger.RHO_3, ledger.BASEMENT_3)
    ratios = [
        np.append(earth.rho / printed.rho, earth.thickness / printed.thickness) for earth in others.earths
    ]
    nearest = np.exp(np.abs(np.log(ratios)).max(axis=1).min())
    remark = f"no pair gives the whole table: the best is a factor {nearest:.2f} off in one value"
    yield from _table(statements, target, found, others, remark=remark)


def _printed_earth(thickness: Statement, *rho: Statement) -> LayeredEarth:
    return LayeredEarth(
        np.concatenate([digits_of(one).values for one in rho]), digits_of(thickness).values * _KM
    )


def _pictures() -> Iterator[Picture]:
    ours = jobs.unmerged_earth(example_1_job(PYTHON).in_python())
    others = {"the paper's": _printed_earth(ledger.THICKNESS_1, ledger.RHO_1), "true": examples.JONES}
    caption = "IV.1: Jones's model, with 16 s among the periods and both rules."
    yield Picture("example-1", caption, partial(model_figure, examples.jones(), ours, others=others))

    ours = jobs.merged_earth(_example_2_job(PYTHON).in_python())
    others = {"the paper's": _printed_earth(ledger.THICKNESS_2, ledger.RHO_2), "true": examples.FISCHER}
    caption = "IV.2 and Fig. 2: Fischer's model, after merging."
    yield Picture("example-2", caption, partial(model_figure, examples.fischer(), ours, others=others))

    ours = jobs.unmerged_earth(_example_3_job().in_python())
    others = {"the paper's": _printed_earth(ledger.THICKNESS_3, ledger.RHO_3, ledger.BASEMENT_3)}
    caption = "IV.3: station NEW by the field procedure, with our anchors. The true earth is not known."
    yield Picture("example-3", caption, partial(model_figure, examples.station_new(), ours, others=others))
