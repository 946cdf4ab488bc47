"""Prácser's statements, checked. His noise is lost, so each is judged against the range of seeded draws."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import starmap

import numpy as np

from retromt import Table
from retromt.arrays import Floats
from retromt_bridge.judging.bench import Bench
from retromt_bridge.judging.bounds import Bounds, below_one, spanned_by
from retromt_bridge.judging.claims import Claim, Letter, by_criterion, digits_of, to_its_digits
from retromt_bridge.judging.ledger import Digits
from retromt_bridge.papers.paper import Finding
from retromt_bridge.papers.pracser import (
    example,
    experiment,
    ledger,
    pictures,
    readings,
    scores,
    smooth_claims,
)
from retromt_bridge.papers.pracser.example import CASES, NOISE, OWN_SEED, TEXTS_NOISE
from retromt_bridge.papers.pracser.experiment import Experiment
from retromt_bridge.papers.pracser.readings import Reading
from retromt_bridge.ports import Outputs
from retromt_bridge.targets import PYTHON, Target

# One true value in 25 lies outside 50 draws, and the paper prints some 45. So one that does gets 200.
_DRAWS = (50, 200)
_FEW_DRAWS = 10  # for what needs inversions of its own
_MESH = (42, 138)

Judge = Callable[[Target, Experiment], Claim]


def reproduce(bench: Bench) -> Iterator[Finding]:
    bench.progress.say("2-D responses")
    named_jobs = {target: experiment.jobs_for(target) for target in bench.targets}

    def run(own: Bench, target: Target, name: str) -> Iterator[Outputs]:
        yield own.outputs(name, named_jobs[target][name], target)

    runs = [(target, name) for target, named in named_jobs.items() for name in named]
    outputs = dict(
        zip(runs, bench.spread(partial(run, target=target, name=name) for target, name in runs), strict=True)
    )
    experiments = {
        target: experiment.from_outputs({name: outputs[target, name] for name in named})
        for target, named in named_jobs.items()
    }
    for reading in readings.readings():
        bench.progress.say("draws of noise")
        yield from starmap(_judge(reading, _DRAWS), experiments.items())
    yield from starmap(_borehole, experiments.items())
    for reading in _of_other_series():
        yield _judge(reading, (_FEW_DRAWS,))(PYTHON, experiment.in_python(OWN_SEED, NOISE))
    yield from _arithmetic()
    yield _table()
    bench.progress.say("the smooth 2-D inversion")
    yield pictures.of_the_model()
    yield from smooth_claims.in_python()
    yield from pictures.of_layers()


def _over_draws(read: readings.Read, count: int, noise: float) -> Floats:
    """(draw, value)."""
    return np.array([np.ravel(read(experiment.in_python(seed, noise))) for seed in range(count)])


def _judge(reading: Reading, counts: Sequence[int]) -> Judge:
    """Python's draws are made once, and serve every target. More can only widen the range."""
    literal = _over_draws(reading.to_the_letter or reading.read, _FEW_DRAWS, TEXTS_NOISE)
    as_written = "with 1.94 % noise" + (" and the formula as printed" if reading.to_the_letter else "")
    spread = f"the median of {_FEW_DRAWS} draws, which span {spanned_by(literal, '').text()}"
    letter = Letter(as_written, np.median(literal, axis=0), spread)
    for count in counts:
        judge = partial(_claim, reading, _over_draws(reading.read, count, NOISE), letter)
        if judge(PYTHON, experiment.in_python(OWN_SEED, NOISE)).verdict != "differs":
            break
    return judge


def _claim(reading: Reading, draws: Floats, letter: Letter, target: Target, made: Experiment) -> Claim:
    statement, read, criterion, _ = reading
    over = spanned_by(draws, f"{len(draws)} draws of 5 % noise")
    if criterion is None:
        return to_its_digits(statement, target, partial(read, made), over=over, letter=letter)
    remark = f"it holds in {sum(map(criterion.hold, draws))} of them"
    return by_criterion(
        statement, target, partial(read, made), criterion, over=over, letter=letter, remark=remark
    )


def _borehole(target: Target, made: Experiment) -> Claim:
    return to_its_digits(ledger.BOREHOLE, target, lambda: readings.thicknesses_at_40_km(made, "borehole"))


def _of_other_series() -> Iterator[Reading]:
    """The ports have Lagrange's polynomials alone, and a Commodore holds ten nodes at most."""

    def misfit(made: Experiment, nodes: Floats = example.NODES, basis: str = "lagrange") -> float:
        fit = example.fit(made.joint("effective").fit.profile, CASES["effective"], nodes, basis)
        return scores.boundary_misfit(scores.depths_of(fit.section))

    def against_the_sites(made: Experiment) -> Floats:
        misfits = [misfit(made, basis=basis) for basis in ("chebyshev", "fourier")]
        return np.array(misfits) / readings.misfit_of_the_sites(made)

    yield Reading(
        ledger.OTHER_SERIES,
        against_the_sites,
        below_one("the boundary misfit of each, over that of the sites alone", 2),
    )
    yield Reading(
        ledger.MANY_NODES,
        lambda made: readings.boundary_misfit(made, "effective") / misfit(made, nodes=example.SITES),
        below_one("the boundary misfit with the paper's 8 nodes, over that with 11"),
    )


def _arithmetic() -> Iterator[Claim]:
    """What follows from printed numbers alone."""
    position = np.arange(0, example.LENGTH, 10.0)
    upper, lower = example.depths(position).T
    yield to_its_digits(ledger.EXTREMES, PYTHON, position[[np.argmin(upper), np.argmax(lower)]] / 1e3)
    yield to_its_digits(ledger.CELLS, PYTHON, np.prod(_MESH))

    matrices = [digits_of(statement) for statement in ledger.CORRELATIONS.values()]
    s = np.array([scores.s_of(matrix.values) for matrix in matrices])
    letter = Letter("with the formula as printed", scores.s_to_the_letter(s))
    yield to_its_digits(ledger.S_OF_THE_MATRICES, PYTHON, s, over=_over_roundings(matrices), letter=letter)


def _over_roundings(matrices: list[Digits]) -> Bounds:
    """s is least where every correlation is as small as its digits allow, and greatest where as large."""
    ends = [
        [scores.s_of(np.abs(matrix.values) + sign * matrix.units / 2) for matrix in matrices]
        for sign in (-1, 1)
    ]
    return spanned_by(ends, "the rounding of the printed correlations")


def _table() -> Table:
    printing = {statement for statements in ledger.INVERSIONS.values() for statement in statements.values()}
    rows = []
    for statement, read, *_ in readings.readings():
        if statement in printing:
            by_value = _over_draws(read, _DRAWS[0], NOISE).T
            for written, ours in zip(digits_of(statement).written.split(), by_value, strict=True):
                rows.append((str(statement), written, ours.min(), np.median(ours), ours.max()))
    title = f"The four inversions, over {_DRAWS[0]} draws of 5 % noise"
    return Table(
        title,
        ("value", "printed", "least", "median", "most"),
        rows,
        f"A printed value outside this range is judged against {_DRAWS[-1]} draws.",
    )
