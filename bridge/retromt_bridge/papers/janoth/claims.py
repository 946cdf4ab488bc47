"""Janoth's statements, checked. He states neither q nor the damping, so each expansion is tried with several."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache, partial

import numpy as np

from retromt import Table, janoth
from retromt.arrays import Floats
from retromt.janoth import Expansion, Reflectors
from retromt.plots import series_figure
from retromt_bridge.judging.bench import Bench
from retromt_bridge.judging.bounds import Bounds, around, between, spanned_by
from retromt_bridge.judging.claims import (
    Check,
    Claim,
    Letter,
    by_criterion,
    check,
    digits_of,
    to_its_digits,
    untestable,
)
from retromt_bridge.judging.ledger import Statement
from retromt_bridge.judging.rounding import explained
from retromt_bridge.papers.janoth import equations, ledger, readings
from retromt_bridge.papers.janoth.bordering import as_he_ran_it
from retromt_bridge.papers.janoth.jobs import (
    BORDERING_DAMPING,
    PAPERS_SIZE,
    Size,
    Task,
    Way,
    model_job,
    papers_job,
    size_on,
)
from retromt_bridge.papers.janoth.models import MODELS, SPREAD, TABULATED, WHOLE_CELLS, snapped
from retromt_bridge.papers.janoth.reference import Series, exact_inverse_gives
from retromt_bridge.papers.paper import Finding
from retromt_bridge.ports import Job, Outputs
from retromt_bridge.results import Picture
from retromt_bridge.targets import PYTHON, Target

Reading = Callable[[Series], Floats]

_HIS_MACHINE = {"tr440": True}
_DAMPINGS = 10.0 ** np.arange(-12, -3)
_OVER_DAMPINGS = "dampings from 1e-12 to 1e-4"
_LAST_DIGIT = 0.01  # of the resistivities of Tab. 3/I, and of the spread factor
_FACTOR = float(digits_of(ledger.SPREAD_FACTOR).values[0])
_HARMLESS_ERROR = (
    _LAST_DIGIT / 2 / _FACTOR**2
)  # of a coefficient: it moves that factor by half of its last digit
_MULTIPLES_SIZE = Size(terms=16, samples=1, kq=0.25, damping=1.0)  # only its exact series is used
_CELLS_SHOWN = 30
_FIGURES = {
    "2L": "2L: Figs. 3-7, 3-8",
    "A": "A: Figs. 3-10, 3-11",
    "B": "B: Figs. 3-12, 3-13",
    "C": "C: Figs. 3-14, 3-15",
}


def reproduce(bench: Bench) -> Iterator[Finding]:
    yield from equations.in_python()
    yield from bench.on_each_target(_multiples, _expansions, _bordering)
    yield from as_he_ran_it(bench)
    yield from bench.on_each_target(_picking)
    series = exact_inverse_gives(PAPERS_SIZE.damping)
    yield _primaries_table(series)
    theory = {title: _exact(name)[:_CELLS_SHOWN] for name, title in _FIGURES.items()}
    expansions = {title: series[name][:_CELLS_SHOWN] for name, title in _FIGURES.items()}
    caption = "Figs. 3-7 to 3-15: the four models as seismograms."
    yield Picture("series", caption, partial(series_figure, theory, expansions))


def picking_job(target: Target) -> Job:
    model = snapped("A")
    return model_job(model, size_on(target), picks=len(model.r))


def _multiples(bench: Bench, target: Target) -> Iterator[Claim]:
    """Eq. 3-9's quotient, multiplied out, is 2 (-r)^n at the n-th multiple of the cell."""
    model = snapped("2L")
    job = model_job(model, _MULTIPLES_SIZE)
    found = bench.outputs("exact series", job, target)
    order, remainder = np.divmod(np.arange(1, _MULTIPLES_SIZE.terms + 1), model.delay)
    expected = np.where(remainder == 0, 2 * (-model.r) ** order, 0)
    exact = around(expected, explained(job, target.arithmetic)["THEORY"], "the series, within rounding")
    yield by_criterion(ledger.MULTIPLES, target, lambda: found["THEORY"], exact)


def _expansions(bench: Bench, target: Target) -> Iterator[Claim]:
    statements = _of_the_expansions()
    if why_not := _why_it_cannot_expand(target):
        yield from (untestable(statement, target, why_not) for statement in statements)
        return
    if _is_his(target):
        statements = {ledger.on_his_machine(statement): how for statement, how in statements.items()}
        series = _by_plain_bordering(bench, target)
    else:
        runs = {
            name: bench.outputs(f"model {name}", model_job(model, PAPERS_SIZE), target)
            for name, model in WHOLE_CELLS.items()
        }
        series = partial(_series_of, runs)

    def claim(statement: Statement, read: Reading, criterion: Bounds | None) -> Claim:
        def obtained() -> Floats:
            return read(series())

        over = spanned_by([read(exact_inverse_gives(damping)) for damping in _DAMPINGS], _OVER_DAMPINGS)
        letter = Letter(
            "with the thicknesses as printed", read(exact_inverse_gives(PAPERS_SIZE.damping, as_printed=True))
        )
        if criterion is None:
            return to_its_digits(statement, target, obtained, over=over, letter=letter)
        return by_criterion(statement, target, obtained, criterion, over=over, letter=letter)

    yield from (claim(statement, *how) for statement, how in statements.items())
    if _is_his(target):
        yield _his_bordering(target, series)


def _series_of(runs: Mapping[str, Outputs]) -> Series:
    return {name: outputs["C"] for name, outputs in runs.items()}


def _is_his(target: Target) -> bool:
    """The TR 440 in double precision, with a port that can do as he did."""
    is_double = target.arithmetic.epsilon <= PYTHON.arithmetic.epsilon
    return bool(target.own(_HIS_MACHINE)) and is_double and target.has_task("janoth", Task.AS_HE_RAN_IT)


def _by_plain_bordering(bench: Bench, target: Target) -> Callable[[], Series]:
    """One inverse serves all models, as in the paper."""
    job = papers_job(list(WHOLE_CELLS.values()), PAPERS_SIZE, [Way(True, PAPERS_SIZE.damping)])
    outputs = bench.outputs("all models, by plain bordering", job, target)
    return lambda: dict(zip(WHOLE_CELLS, np.split(outputs["C"], len(WHOLE_CELLS)), strict=True))


def _his_bordering(target: Target, series: Callable[[], Series]) -> Claim:
    harmless = between(
        0,
        _HARMLESS_ERROR,
        "the series' largest distance from that of a stable solver, too small to show in the 5.22",
    )
    in_fewer_digits = _bordered(PAPERS_SIZE.damping, "plain bordering")
    return by_criterion(
        ledger.on_his_machine(ledger.BORDERING),
        target,
        lambda: np.abs(series()["2L"] - exact_inverse_gives(PAPERS_SIZE.damping)["2L"]).max(),
        harmless,
        over=between(0, in_fewer_digits, "precisions from the exact one to IEEE double"),
    )


def _why_it_cannot_expand(target: Target) -> str:
    """Even a stable solver's error is about the unit of rounding over the damping."""
    if size_on(target) != PAPERS_SIZE:
        return _too_small(target)
    if target.arithmetic.epsilon / PAPERS_SIZE.damping > _HARMLESS_ERROR:
        return f"{target.arithmetic.name} keeps too few digits for a damping of {PAPERS_SIZE.damping:g}"
    return ""


def _of_the_expansions() -> dict[Statement, tuple[Reading, Bounds | None]]:
    """How each statement is read from the series, and for one in words, its criterion."""

    def peaks(name: str) -> Reading:
        return lambda series: readings.peaks(series[name], WHOLE_CELLS[name])

    def in_place(name: str) -> Bounds:
        return around(WHOLE_CELLS[name].delay, 0, "the cell of each peak")

    def two_layers(series: Series) -> Floats:
        return np.append(peaks("2L")(series), readings.resistivities(series["2L"], WHOLE_CELLS["2L"]))

    def first_peaks(series: Series) -> Floats:
        return np.array([peaks(name)(series)[0] for name in MODELS])

    [spread_cell] = WHOLE_CELLS[SPREAD].delay.astype(int)
    two_layers_exactly = around(
        [*WHOLE_CELLS["2L"].delay, MODELS["2L"].rho[1]],
        [0, _LAST_DIGIT / 2],
        "the peak's cell, and the resistivity below to the digits of Tab. 3/I",
    )
    first_cells = [WHOLE_CELLS[name].delay[0] for name in MODELS]
    return {
        ledger.EXACT_RECOVERY: (two_layers, two_layers_exactly),
        ledger.SPREAD_PLACE: (peaks(SPREAD), in_place(SPREAD)),
        ledger.SPREAD_FACTOR: (lambda series: np.array([readings.spread_factor(series[SPREAD])]), None),
        ledger.SPREAD_SUM: (
            lambda series: np.array([-series[SPREAD][: 3 * spread_cell // 2].sum() / 2]),
            None,
        ),
        **{ledger.PLACES[name]: (peaks(name), in_place(name)) for name in TABULATED},
        ledger.HEIGHTS: (lambda series: readings.resistivities(series["A"], WHOLE_CELLS["A"]), None),
        ledger.FIRST_BOUNDARY: (first_peaks, around(first_cells, 0, "the cell of each model's first peak")),
    }


def _bordering(bench: Bench, target: Target) -> Iterator[Claim]:
    if _is_his(target):
        return
    if size_on(target) != PAPERS_SIZE:
        yield untestable(ledger.BORDERING, target, _too_small(target))
        return
    if target.arithmetic.is_short:
        yield untestable(ledger.BORDERING, target, f"{target.arithmetic.name} keeps no digit of the inverse")
        return
    size = PAPERS_SIZE._replace(damping=BORDERING_DAMPING)
    job = model_job(snapped("2L"), size, bordering=True)
    found = bench.outputs("bordering", job, target)
    rounding = explained(job, target.arithmetic)["C"].max()
    criterion = between(
        0, rounding, "the series' largest distance from that of a stable solver, within rounding"
    )
    with_and_without = [_bordered(size.damping, solver) for solver in ("bordering", "plain bordering")]
    over = spanned_by(with_and_without, "refining or not, in IEEE double")
    plain = np.array([_bordered(PAPERS_SIZE.damping, "plain bordering")])
    letter = Letter(
        "unrefined, at the other claims' damping of 1e-8, in IEEE double", plain, "the peak itself is 1"
    )
    yield by_criterion(
        ledger.BORDERING,
        target,
        lambda: np.abs(found["C"] - exact_inverse_gives(size.damping)["2L"]).max(),
        criterion,
        over=over,
        letter=letter,
    )


def _picking(bench: Bench, target: Target) -> Iterator[Check]:
    """It takes a Commodore half an hour for this one model."""
    model = snapped("A")
    found = bench.outputs("picking", picking_job(target), target)
    expected = around(
        [*model.delay, *MODELS["A"].rho[1:]],
        [0, 0, _LAST_DIGIT / 2, _LAST_DIGIT / 2],
        "the cells, and the resistivities to the digits of Tab. 3/I",
    )
    yield check(
        "Our own picking, told that there are two reflectors, gives the model of Fig. 3-10 back",
        target,
        lambda: [*found["CELL"], *Reflectors(found["CELL"], found["R"]).earth(1.0).rho[1:]],
        expected,
    )


def _too_small(target: Target) -> str:
    return f"this machine holds {size_on(target).terms} terms, not the paper's {PAPERS_SIZE.terms}"


@cache
def _bordered(damping: float, solver: str) -> float:
    """The largest error in the series of two layers."""
    expansion = Expansion(*PAPERS_SIZE._replace(damping=damping), solver=solver)
    return float(
        np.abs(expansion.series(snapped("2L").y(expansion.u)) - exact_inverse_gives(damping)["2L"]).max()
    )


def _exact(name: str) -> Floats:
    return janoth.theoretical_series(snapped(name).cells(), PAPERS_SIZE.terms)


def _primaries_table(series: Series) -> Table:
    rows = []
    for name in MODELS:
        model = snapped(name)
        for cell, r in zip(model.delay.astype(int).tolist(), model.r, strict=True):
            rows.append((name, cell, r, _exact(name)[cell - 1], series[name][cell - 1]))
    title = "The primaries of Fig. 3-6 and Tab. 3/I, in Python"
    return Table(title, ("model", "cell", "r", "theory", "expansion"), rows)
