"""Janoth as he ran it: plain bordering at order 200, in each arithmetic at hand.

Where a way of solving fails, its numbers are noise, and no two arithmetics agree on them. So these runs are
not compared with Python's. A small system that must come right stands beside each, as a control.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from retromt import Table, janoth
from retromt.arrays import Floats
from retromt.tables import Cell
from retromt_bridge.judging.bench import Bench
from retromt_bridge.judging.bounds import between
from retromt_bridge.judging.claims import Claim, by_criterion, untestable
from retromt_bridge.judging.ledger import Statement
from retromt_bridge.judging.rounding import explained
from retromt_bridge.papers.janoth import ledger, readings
from retromt_bridge.papers.janoth.jobs import PAPERS_SIZE, Size, Task, Way, direct_job, papers_job
from retromt_bridge.papers.janoth.models import SPREAD, WHOLE_CELLS
from retromt_bridge.papers.janoth.reference import exact_inverse_gives, uncertainty
from retromt_bridge.papers.paper import NO_SUCH_TASK
from retromt_bridge.ports import Job, Port
from retromt_bridge.results.study import Study
from retromt_bridge.targets import Target
from retromt_emulation.errors import RunError

DAMPINGS = (1e-2, 1e-4, 1e-6, PAPERS_SIZE.damping)
_MODELS = ("2L", SPREAD)
_WAYS = [Way(by_bordering, damping) for by_bordering in (True, False) for damping in DAMPINGS]
_CONTROL = Size(terms=6, samples=6, kq=0.4, damping=0.0)
_PEAK = 1.0  # of the true series: an error so large leaves no digit
_LARGEST_CORE = 256 * 1024  # words
_PLAIN = "plain bordering"


@dataclass(frozen=True, slots=True)
class Trial:
    """What one arithmetic makes of the paper's systems."""

    target: Target
    series: dict[Way, dict[str, Floats]]  # of each model; NaN where the program stopped
    direct_error: float  # infinite where it stopped, or printed no number
    undamped_error: float

    def error(self, way: Way) -> float:
        """The largest in the series of two layers, against an exact inverse."""
        return _distance(self.series[way]["2L"], exact_inverse_gives(way.damping)["2L"])


def as_he_ran_it(bench: Bench) -> Iterator[Claim | Study]:
    fortran = [target for target in bench.targets if target.port is Port.FORTRAN]
    able = [target for target in fortran if target.has_task("janoth", Task.DIRECT)]
    for target in fortran:
        if target not in able:
            yield from (
                untestable(one, target, NO_SUCH_TASK) for one in (ledger.NOT_DIRECTLY, ledger.DAMPING)
            )
    everyone = [one for target in able for one in (*target.in_other_arithmetics(), target)]
    trials = bench.spread(partial(_tried, target) for target in everyone)
    yield from bench.spread(partial(_failures, trial) for trial in trials if trial.target in able)
    if trials:
        yield _study(sorted(trials, key=lambda trial: (-trial.target.arithmetic.epsilon, trial.target.rank)))


def _tried(target: Target, bench: Bench) -> Iterator[Trial]:
    def printed(what: str, job: Job, shape: tuple[int, ...]) -> Floats:
        try:
            series = bench.unjudged(what, job, target).get("C", np.empty(0))
        except RunError:  # an overflow, or a division by zero
            series = np.empty(0)
        return series.reshape(shape) if series.size == np.prod(shape) else np.full(shape, np.nan)

    terms = PAPERS_SIZE.terms
    two_layers = WHOLE_CELLS["2L"]
    models = [WHOLE_CELLS[name] for name in _MODELS]
    damped = printed(_PLAIN, papers_job(models, PAPERS_SIZE, _WAYS), (len(_WAYS), len(models), terms))
    undamped = printed("no damping", papers_job([two_layers], PAPERS_SIZE, [Way(True, 0.0)]), (terms,))
    direct = printed("the square system", direct_job(two_layers, PAPERS_SIZE), (terms,))
    true = janoth.theoretical_series(two_layers.cells(), terms)
    series = {way: dict(zip(_MODELS, found, strict=True)) for way, found in zip(_WAYS, damped, strict=True)}
    yield Trial(target, series, _distance(direct, true), _distance(undamped, true))


def _failures(trial: Trial, bench: Bench) -> Iterator[Claim]:
    target = trial.target

    def claim(statement: Statement, error: float, what: str, control: Job) -> Claim:
        found = bench.outputs(what, control, target).get("C", np.full(_CONTROL.terms, np.nan))
        criterion = between(
            [0, 0],
            [np.nextafter(1, 0), explained(control, target.arithmetic)["C"].max()],
            f"the right digits at order {PAPERS_SIZE.terms}, and the distance from Python's at order {_CONTROL.terms}",
        )
        distance = np.abs(found - control.in_python()["C"]).max()
        return by_criterion(statement, target, [readings.right_digits(error), distance], criterion)

    model = WHOLE_CELLS["2L"]
    yield claim(ledger.NOT_DIRECTLY, trial.direct_error, "a small square system", direct_job(model, _CONTROL))
    undamped = papers_job([model], _CONTROL, [Way(True, 0.0)], reference=_PLAIN)
    yield claim(ledger.DAMPING, trial.undamped_error, "a small system without damping", undamped)


def _distance(found: Floats, expected: Floats) -> float:
    with np.errstate(all="ignore"):
        return float(np.nan_to_num(np.abs(found - expected), nan=np.inf, posinf=np.inf).max())


def _study(trials: Sequence[Trial]) -> Study:
    return Study(
        "bordering",
        "Janoth as he ran it",
        "He inverted a matrix of order 200 by bordering, on a TR 440. Here the Fortran port does the same, with no "
        "refinement, for two layers. The sampling and the damping of 1e-8 are ours, and his 5.22 guided them. "
        "Only on the TR 440 do the verdicts rest on this; elsewhere a stable solver or a refined bordering stands in.",
        [_errors_table(trials), _claims_table(trials), _core_table()],
    )


def _errors_table(trials: Sequence[Trial]) -> Table:
    rows = [
        (
            _PLAIN if way.by_bordering else "Cholesky",
            f"{way.damping:.0e}",
            *(_error_text(trial.error(way), uncertainty(way.damping)) for trial in trials),
        )
        for way in _WAYS
    ]
    return Table(
        "The largest error of a coefficient",
        ("solver", "damping", *(trial.target.arithmetic.name for trial in trials)),
        rows,
        "Against an exact inverse; the true peak is 1. After <, the error is below that of Python's own solution.",
    )


def _error_text(error: float, floor: float = 0.0) -> str:
    if error >= _PEAK:
        return f"fails ({error:.0e})" if np.isfinite(error) else "fails (no number)"
    return f"< {floor:.0e}" if error < floor else f"{error:.0e}"


def _claims_table(trials: Sequence[Trial]) -> Table:
    def row(trial: Trial) -> Sequence[Cell]:
        way = Way(True, PAPERS_SIZE.damping)
        recovered: tuple[Cell, Cell] = ("fails", "fails")
        if trial.error(way) < _PEAK:
            [r] = readings.coefficients(trial.series[way]["2L"], WHOLE_CELLS["2L"])
            recovered = (f"{r:.3f}", f"{readings.spread_factor(trial.series[way][SPREAD]):.2f}")
        errors = (_error_text(trial.direct_error), _error_text(trial.undamped_error))
        return (trial.target.arithmetic.name, *errors, *recovered)

    return Table(
        "His four claims, by his way of solving",
        ("arithmetic", "solved directly", "without damping", "r, Fig. 3-8", "factor, Fig. 3-9"),
        [("the paper", "fails", "fails", "0.5", "5.22"), *map(row, trials)],
        "In brackets is the largest error. Where only the TR 440's double precision gives the last two, that suggests "
        "that he used it. It is no proof: more damping, another sampling or another form of bordering may need fewer digits.",
    )


def _core_table() -> Table:
    order = PAPERS_SIZE.terms
    triangle = order * (order + 1) // 2
    sizes = {"one triangle": triangle, "one full matrix": order**2, "two full matrices": 2 * order**2}
    rows = [(name, words, 2 * words, f"{2 * words / _LARGEST_CORE:.0%}") for name, words in sizes.items()]
    return Table(
        f"Words of core for order {order}",
        ("stored", "single", "double", "double, of the largest core"),
        rows,
        f"A TR 440 had at most {_LARGEST_CORE:,} words, which its users shared. So his remark that the core allowed no "
        "higher order is credible, and more so in double precision. It shows neither the precision nor the 200: "
        "Clausthal's core, its limit for one job and his way of storing are all unknown.",
    )
