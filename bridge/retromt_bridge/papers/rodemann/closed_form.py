"""What Rodemann says of his equations, tried on the frequency ratios of Tab. 1 and the earth of Tab. 3."""

from collections.abc import Iterator

import numpy as np

from retromt import response, rodemann
from retromt.arrays import Complexes, Floats
from retromt_bridge.judging.bench import Bench
from retromt_bridge.judging.bounds import Obtained, around, between
from retromt_bridge.judging.claims import Claim, by_criterion, to_its_digits, untestable
from retromt_bridge.judging.rounding import explained
from retromt_bridge.papers.paper import NO_SUCH_TASK
from retromt_bridge.papers.rodemann import jobs, ledger
from retromt_bridge.papers.rodemann.printed import INVERTED, TAB_1_LOWEST, TAB_1_STEPS, TABLES
from retromt_bridge.ports import Job
from retromt_bridge.targets import PYTHON, Target

_EARTH = TABLES[3]
_TRUTH = {"RHO1": _EARTH.rho[0], "RHO2": _EARTH.rho[1], "H": _EARTH.thickness[0]}
_LOWEST = 0.1  # Hz: every triple then sees the boundary
_ROUNDING = "within the rounding of this target"


def in_python() -> Iterator[Claim]:
    for q, statement in ledger.TAB_1.items():
        upper_two = rodemann.triple_frequencies(TAB_1_LOWEST, TAB_1_STEPS, q)[:, 1:]
        yield to_its_digits(statement, PYTHON, upper_two)
    yield to_its_digits(ledger.NEGATIVE_Q, PYTHON, [_q_after_exchange(q) for q in ledger.CLOSED_FORM])
    yield _eq_17b()
    yield _complex_values()


def exact_data(bench: Bench, target: Target) -> Iterator[Claim]:
    jobs_by_q = {q: _exact_job(q) for q in ledger.CLOSED_FORM}
    found = {q: bench.outputs(f"two layers, Q = {q}", job, target) for q, job in jobs_by_q.items()}
    rounding = {q: explained(job, target.arithmetic) for q, job in jobs_by_q.items()}

    def closed_form(q: int) -> Claim:
        truth = np.repeat(list(_TRUTH.values()), len(TAB_1_STEPS))
        reach = np.concatenate([rounding[q][name] for name in INVERTED])
        exact = around(truth, reach, f"rho_1, rho_2 and h of Tab. 3's earth at Tab. 1's ratios, {_ROUNDING}")
        return by_criterion(
            ledger.CLOSED_FORM[q], target, lambda: [found[q][name] for name in INVERTED], exact
        )

    yield from map(closed_form, ledger.CLOSED_FORM)
    real = around(0, [of_q["DEP"] for of_q in rounding.values()], f"Im V / |V| for each Q and f, {_ROUNDING}")
    yield by_criterion(ledger.REAL_V, target, lambda: [of_q["DEP"] for of_q in found.values()], real)


def point_clouds(bench: Bench, target: Target) -> Iterator[Claim]:
    if not target.has_task("rodemann", jobs.Task.TRIPLES_WITH_CLOUDS):
        yield untestable(ledger.CLOUD_OF_TWO_LAYERS, target, NO_SUCH_TASK)
        yield untestable(ledger.CLOUD_OF_THREE_LAYERS, target, NO_SUCH_TASK)
        return
    what = "the width of rho_1's cloud, (most - least) / (most + least)"
    widths, rounding = _cloud_widths(bench, target, "two layers", _exact_job(2, clouds=True))
    yield by_criterion(
        ledger.CLOUD_OF_TWO_LAYERS, target, widths, between(0, rounding, f"{what}, {_ROUNDING}")
    )
    three_layers = jobs.triples_job(*_triples_of_tab_4(), q=2, clouds=True)
    widths, rounding = _cloud_widths(bench, target, "three layers", three_layers)
    wider = between(rounding, 1, f"{what}, for Tab. 4, beyond the rounding of this target")
    yield by_criterion(ledger.CLOUD_OF_THREE_LAYERS, target, widths, wider)


def _exact_job(q: int, clouds: bool = False) -> Job:
    frequency = rodemann.triple_frequencies(_LOWEST, TAB_1_STEPS, q)
    return jobs.triples_job(frequency, response(_EARTH.rho, _EARTH.thickness, frequency), q, clouds)


def _triples_of_tab_4() -> tuple[Floats, Complexes]:
    example = TABLES[4]
    frequency = jobs.neighbours(example.frequency())
    return frequency, response(example.rho, example.thickness, frequency)


def _cloud_widths(bench: Bench, target: Target, what: str, job: Job) -> tuple[Obtained, Floats]:
    """Each triple's, and what rounding explains of it."""
    found = bench.outputs(f"point clouds, {what}", job, target)
    expected = job.in_python()
    triples = len(expected["INFO"])
    relative_rounding = explained(job, target.arithmetic)["CRHO1"] / expected["CRHO1"]

    def widths() -> Floats:
        clouds = found["CRHO1"].reshape(triples, -1)
        return np.ptp(clouds, axis=1) / (clouds.max(axis=1) + clouds.min(axis=1))

    return widths, relative_rounding.reshape(triples, -1).max(axis=1)


def _q_after_exchange(q: int) -> float:
    """Eq. 5a, with the first and the second frequency in each other's place."""
    second, first, third = np.sqrt(rodemann.triple_frequencies(1.0, 1.0, q))
    return float((third - first) / (second - first))


def _eq_17b() -> Claim:
    """Both equations have the same sum of S_1 and S_2, so they are the same if their products are."""
    frequency = rodemann.triple_frequencies(_LOWEST, 1.0, 3)
    first, *upper = response(_EARTH.rho, _EARTH.thickness, frequency) / np.sqrt(frequency)
    d21, d31 = ((w - first) / (w + first) for w in upper)
    a = d21 * d31 - d21**2
    b = (d21 * d31) ** 2 - d21 * d31
    c = d21 * d31 - d31**2
    by_17a = (3 * a + 2 * b + c) / a - 2
    by_17b = 1 + b / a + c / a
    rounding = explained(_exact_job(3), PYTHON.arithmetic)["DEP"].max()
    same = between(
        0, rounding, "the relative difference of their S_1 S_2 for Tab. 3's earth, within rounding"
    )
    return by_criterion(ledger.EQ_17B, PYTHON, abs(by_17b / by_17a - 1), same)


def _complex_values() -> Claim:
    frequency, impedance = _triples_of_tab_4()
    rho1 = rodemann.invert_triples(frequency, impedance, variant="complex").rho1
    rounding = explained(jobs.triples_job(frequency, impedance, q=2), PYTHON.arithmetic)["RHO1"] / np.abs(
        rho1
    )
    beyond_rounding = between(rounding, 1, "|Im rho_1| / |rho_1| for Tab. 4, beyond rounding")
    return by_criterion(ledger.COMPLEX_VALUES, PYTHON, np.abs(rho1.imag / np.abs(rho1)), beyond_rounding)
