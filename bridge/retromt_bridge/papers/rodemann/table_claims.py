"""Rodemann's Tab. 2 to 5, and what he reads from them."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from retromt import response, rodemann
from retromt.arrays import Floats
from retromt_bridge.judging.bench import Bench
from retromt_bridge.judging.bounds import below_one, between
from retromt_bridge.judging.claims import Check, Claim, by_criterion, check, to_its_digits
from retromt_bridge.judging.rounding import usual_spread
from retromt_bridge.papers.rodemann import jobs, ledger, noise
from retromt_bridge.papers.rodemann.printed import INVERTED, TABLES, printed
from retromt_bridge.ports import Outputs
from retromt_bridge.targets import PYTHON, Target, make_target

_AUTHORS_ARITHMETIC = make_target("c64").arithmetic  # the tables came from a CBM 3032 and a C-64
_THREE_LAYERS = TABLES[4]
_TOP, _MIDDLE, _BASEMENT = _THREE_LAYERS.rho
_HIGHER_TRIPLE = np.array([[200.0, 210.0, 220.0]]) ** 2  # Hz: the rows of Tab. 4, continued


def on_a_target(bench: Bench, target: Target) -> Iterator[Claim | Check]:
    found = {
        number: bench.outputs(f"Tab. {number}", jobs.table_job(example), target)
        for number, example in TABLES.items()
    }
    for number, statements in ledger.COLUMNS.items():
        yield from (_column(number, column, target, found[number]) for column in statements)
    yield noise.spoilt_above_20_hz(target, found[3])
    yield from _high_frequencies(bench, target, found[4])
    yield from _low_frequencies(target, found[5])
    if target.arithmetic == _AUTHORS_ARITHMETIC:
        yield _stray_digits(target, found[2])


def moduli() -> Claim:
    """Little, beside what reading three layers as two costs anyway."""
    aimed_at = {
        4: {"rho1": _TOP, "rho2": _MIDDLE, "h": _THREE_LAYERS.thickness[0]},
        5: {"rho2": _BASEMENT, "h": sum(_THREE_LAYERS.thickness)},
    }
    ratios = []
    for number, truth in aimed_at.items():
        example = TABLES[number]
        frequency = jobs.neighbours(example.frequency())
        impedance = response(example.rho, example.thickness, frequency)
        programmed = rodemann.invert_triples(frequency, impedance, variant="programmed").parameters()
        whole = rodemann.invert_triples(frequency, impedance, variant="complex").parameters()
        for name, true in truth.items():
            change = np.median(_error(np.abs(whole[name]), programmed[name]))
            ratios.append(change / np.median(_error(programmed[name], true)))
    criterion = below_one(
        "the median change over the median distance from the true value, "
        "of rho_1, rho_2 and h in Tab. 4 and of rho_2 and h in Tab. 5",
        len(ratios),
    )
    return by_criterion(ledger.MODULI, PYTHON, ratios, criterion)


@cache
def _authors_rounding(number: int) -> Outputs:
    return usual_spread(jobs.table_job(TABLES[number]), _AUTHORS_ARITHMETIC)


def _column(number: int, column: str, target: Target, found: Outputs) -> Claim:
    statement = ledger.COLUMNS[number][column]
    if TABLES[number].noise_percent and column in INVERTED:
        return to_its_digits(statement, target, lambda: found[column], over=noise.range_of(column))
    rounding = _authors_rounding(number)[column]
    return to_its_digits(statement, target, lambda: found[column], authors_rounding=rounding)


def _error(found: Floats, true: Floats | float) -> Floats:
    return np.abs(np.log(found / true))


def _high_frequencies(bench: Bench, target: Target, found: Outputs) -> Iterator[Claim]:
    def in_rho_2() -> Floats:
        return _error(found["RHO2"][-1], _MIDDLE)

    def in_the_top_layer() -> Floats:
        return _error(
            np.array([found["RHO1"][-1], found["H"][-1]]), np.array([_TOP, _THREE_LAYERS.thickness[0]])
        )

    criterion = below_one("the errors of rho_1 and of h in Tab. 4's last triple, over that of rho_2", 2)
    yield by_criterion(ledger.TOP_LAYER, target, lambda: in_the_top_layer() / in_rho_2(), criterion)

    impedance = response(_THREE_LAYERS.rho, _THREE_LAYERS.thickness, _HIGHER_TRIPLE)
    higher = bench.outputs("Tab. 4, continued", jobs.triples_job(_HIGHER_TRIPLE, impedance, q=2), target)
    criterion = below_one("the error of rho_2 there, over that in Tab. 4's last triple")
    yield by_criterion(
        ledger.HIGHER_FREQUENCIES, target, lambda: _error(higher["RHO2"], _MIDDLE) / in_rho_2(), criterion
    )


def _low_frequencies(target: Target, found: Outputs) -> Iterator[Claim]:
    triples = TABLES[5].rows - 2

    def in_rho_2() -> Floats:
        return _error(found["RHO2"], _BASEMENT)

    def in_h() -> Floats:
        return _error(found["H"], sum(_THREE_LAYERS.thickness))

    criterion = below_one("each error of rho_2 in Tab. 5, over that in the next row", triples - 1)
    yield by_criterion(ledger.BASEMENT, target, lambda: in_rho_2()[:-1] / in_rho_2()[1:], criterion)
    criterion = below_one("the error of rho_2 in Tab. 5's first triple, over that of h")
    yield by_criterion(ledger.SUM_OF_THICKNESSES, target, lambda: in_rho_2()[0] / in_h()[0], criterion)
    criterion = between(np.full(triples, _TOP), _MIDDLE, "rho_1 in Tab. 5")
    yield by_criterion(ledger.MEAN_OF_THE_COVER, target, lambda: found["RHO1"], criterion)


def _stray_digits(target: Target, found: Outputs) -> Check:
    """The paper prints up to 1002 for 1000, and does not say why."""
    truth = TABLES[2].rho[1]
    shows_in_print = between(
        printed(2, "RHO2").units.max(),
        _authors_rounding(2)["RHO2"].max(),
        "its largest error, between a printed digit and all that this arithmetic can do",
    )
    text = "Tab. 2's rho_2 strays from 1000 on a Commodore, as it does in print"
    return check(text, target, lambda: np.abs(found["RHO2"] - truth).max(), shows_in_print)
