"""Rodemann's statements, checked."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from retromt import Curve, LayeredEarth, response, rodemann
from retromt_bridge.judging.agreement import Compared
from retromt_bridge.judging.bench import Bench
from retromt_bridge.judging.claims import Claim, close, holds
from retromt_bridge.papers.paper import Finding
from retromt_bridge.papers.rodemann import jobs, tables
from retromt_bridge.papers.rodemann.noise import noise_claims
from retromt_bridge.papers.rodemann.printed import (
    FORWARD,
    HEADINGS,
    INVERTED,
    TAB_1,
    TAB_1_LOWEST,
    TAB_1_STEPS,
    TABLES,
    Place,
    last_digit,
    printed,
)
from retromt_bridge.ports import Port
from retromt_bridge.results import Picture
from retromt_bridge.targets import PYTHON, Target
from retromt_emulation.fortran import count_statements

_AUTHORS_PORT = Port.BASIC  # the tables came from a Commodore
_COMMODORE_NOISE = Place(4, "RHO2", 5)  # printed 2167.29; exact arithmetic gives 2167.282
_NEAR = 2  # units of the last printed digit
_SAME_SIZE = 10  # the factor within which two amounts of rounding noise count as alike
_SMALL_CHANGE = 0.1
_FORTRAN_LINES = 35
_ABOUT_AS_MANY = 0.2


def reproduce(bench: Bench) -> Iterator[Finding]:
    yield from _frequency_ratios()
    runs = {number: _table_on_each_target(bench, number) for number in TABLES}
    for number, of_table in runs.items():
        yield from tables.side_by_side(number, of_table)
        for run in of_table:
            yield from _table_claims(number, run)
    yield tables.surviving_digits(runs[2])
    for high, low in zip(runs[4], runs[5], strict=True):
        yield _three_layers(high, low)
    yield _variants()
    for target in bench.targets:
        if target.port is Port.FORTRAN and target.is_native:
            yield _statement_count(target)
    yield _picture()


def _table_on_each_target(bench: Bench, number: int) -> list[Compared]:
    def run(own: Bench, target: Target) -> Iterator[Compared]:
        yield own.compare(f"Tab. {number}", jobs.table_job(TABLES[number]), target)

    return bench.spread(partial(run, target=target) for target in bench.targets)


def _frequency_ratios() -> Iterator[Claim]:
    for q, theirs in TAB_1.items():
        upper_two = rodemann.triple_frequencies(TAB_1_LOWEST, TAB_1_STEPS, q)[:, 1:]
        known = "a misprint: 196 for (1 + 3 * 5)^2 = 256" if q == 3 else ""
        statement = f"Tab. 1: frequency ratios for Q = {q}"
        yield close(statement, PYTHON, theirs, upper_two.ravel().round(9), within=0, known=known)


def _table_claims(number: int, run: Compared) -> Iterator[Claim]:
    yield _to_last_digit(number, FORWARD, run, "rho_a, phase and Bostick's transform")
    if number == 2:
        yield _to_last_digit(number, ("RHO1", "H"), run, "rho_1 and h")
        yield _resistive_basement(run)
    elif number == 3:
        yield from noise_claims(run)
    else:
        yield _to_last_digit(number, INVERTED, run, "rho_1, rho_2 and h")


def _to_last_digit(number: int, columns: Sequence[str], run: Compared, what: str) -> Claim:
    """Every value rounds to the printed one, or else the arithmetic that printed it explains the rest."""
    theirs = printed(number)
    ours = run.run.outputs
    missed = []
    remarks = []
    all_near = True
    for column in columns:
        apart = np.abs(ours[column] - theirs[column])
        unit = last_digit(number, column)
        rounds_to_it = apart <= unit / 2  # and is not NaN
        for offset in np.flatnonzero(~rounds_to_it).tolist():
            missed.append(Place(number, column, offset))
            remarks.append(f"{HEADINGS[column]} {ours[column][offset]:.3f} for {theirs[column][offset]:g}")
            all_near = all_near and apart[offset] < _NEAR * unit
    rounds_as_the_author = run.target.port is _AUTHORS_PORT and not run.differs
    explained = all_near and (rounds_as_the_author or set(missed) <= {_COMMODORE_NOISE})
    reason = "; ".join(remarks)
    if missed and explained:
        reason += ": within the rounding of the Commodore that printed it"
    count = sum(theirs[column].size for column in columns)
    obtained = f"{count - len(missed)} to the last digit"
    return Claim(f"Tab. {number}: {what}", run.target, f"{count} values", obtained, holds(explained), reason)


def _resistive_basement(run: Compared) -> Claim:
    """Tab. 2 prints up to 1002 for 1000. The author's arithmetic strays as far, and a finer one less."""
    truth = float(TABLES[2].rho[1])
    ours = run.run.outputs["RHO2"]
    printed_noise = float(np.abs(printed(2)["RHO2"] - truth).max())
    noise = float(np.abs(ours - truth).max())
    if run.target.port is _AUTHORS_PORT:
        same_size = printed_noise / _SAME_SIZE <= noise <= printed_noise * _SAME_SIZE
        verdict = holds(same_size and run.agreement.verdict == "rounding")
        reason = "the size is rounding noise; the digits depend on a listing that the paper does not print"
        return Claim(
            "Tab. 2: rho_2 strays from 1000 by up to", run.target, printed_noise, noise, verdict, reason
        )
    worst = float(ours[np.argmax(np.abs(ours - truth))])
    reason = f"at most {noise:.1g} off; the printed 1002 is a Commodore's rounding"
    return Claim("Tab. 2: rho_2 comes back", run.target, truth, worst, holds(noise <= printed_noise), reason)


def _three_layers(high: Compared, low: Compared) -> Claim:
    rising = {name: np.append(values, high.run.outputs[name]) for name, values in low.run.outputs.items()}
    earth = rodemann.three_layers(jobs.estimates_from(rising))
    ours = [earth.rho[0], earth.thickness[0], earth.rho[2]] if earth else []
    return close(
        "Tab. 4 and 5 give rho_1, h_1 and rho_3 well", high.target, [100, 100, 100], ours, within=0.05
    )


def _variants() -> Claim:
    example = TABLES[5]
    frequency = jobs.neighbours(example.frequency())
    impedance = response(example.rho, example.thickness, frequency)
    moduli = rodemann.invert_triples(frequency, impedance, variant="programmed")
    whole = rodemann.invert_triples(frequency, impedance, variant="complex")
    ratios = np.abs([whole.rho1 / moduli.rho1, whole.rho2 / moduli.rho2, whole.h / moduli.h])
    change = float(np.median(np.abs(ratios - 1)))
    reason = "median change of Tab. 5's values in the complex variant; below 10 % counts as small"
    verdict = holds(change < _SMALL_CHANGE)
    return Claim("Taking moduli changes little", PYTHON, "small", f"{change:.1%}", verdict, reason)


def _statement_count(target: Target) -> Claim:
    [source] = [path for path in target.sources.own_fortran("rodemann") if path.name == "rodq2.f"]
    count = count_statements(source.read_text(encoding="utf-8"))
    verdict = holds(abs(count - _FORTRAN_LINES) <= _ABOUT_AS_MANY * _FORTRAN_LINES)
    reason = "statements of rodq2.f, with declarations and guards; within 20 % counts"
    return Claim("Q = 2 needs about 35 Fortran lines", target, _FORTRAN_LINES, count, verdict, reason)


def _picture() -> Picture:
    earth = LayeredEarth(TABLES[4].rho, TABLES[4].thickness)
    frequency = np.union1d(TABLES[5].frequency(), TABLES[4].frequency().round())
    curve = Curve(frequency, earth.impedance(frequency), error=0.005, site="Tab. 4 and 5")
    caption = "Two-layer estimates over the three-layer earth of Tab. 4 and 5."
    return Picture("tables-4-and-5", caption, lambda: rodemann.invert(curve, step=0.01).plot(truth=earth))
