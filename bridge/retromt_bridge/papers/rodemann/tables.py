"""The paper's tables, printed beside obtained."""

from collections.abc import Iterator, Sequence

import numpy as np

from retromt import Table
from retromt.arrays import Floats
from retromt.tables import Cell
from retromt_bridge.judging.agreement import Compared, run_and_judge
from retromt_bridge.papers.rodemann.jobs import table_job
from retromt_bridge.papers.rodemann.printed import FORWARD, HEADINGS, INVERTED, TABLES, printed

_FIRST_INVERTED_ROW = 2  # each triple stands in the row of its middle frequency
_FIRST_NOISY_ROW = 6  # of Tab. 2, where rho_2 begins to lose digits


def side_by_side(number: int, runs: Sequence[Compared]) -> Iterator[Table]:
    """The sounding of the first target, and each inverted column of all."""
    example = TABLES[number]
    theirs = printed(number)
    first = runs[0]
    headings = []
    columns = []
    for name in FORWARD:
        headings += [HEADINGS[name], first.target.name]
        columns += [theirs[name], first.run.outputs[name]]
    model = f"{' / '.join(map(str, example.rho))} ohm m, {' / '.join(map(str, example.thickness))} m"
    rows = _rows(1, example.frequency(), columns, decimals=2)
    caption = "Each printed column stands before ours."
    yield Table(f"Tab. {number}, sounding ({model})", ("row", "Hz", *headings), rows, caption)

    sources = {"printed": theirs} | {run.target.name: run.run.outputs for run in runs}
    remark = " (another random draw)" if example.noise_percent else ""
    for name in INVERTED:
        columns = [outputs[name] for outputs in sources.values()]
        rows = _rows(_FIRST_INVERTED_ROW, example.frequency()[1:-1], columns, decimals=3)
        yield Table(f"Tab. {number}, {HEADINGS[name]}{remark}", ("row", "Hz", *sources), rows)


def surviving_digits(runs: Sequence[Compared]) -> Table:
    """From the runs of Tab. 2, and from the same machines in their other precisions."""
    by_arithmetic = {run.target.arithmetic: run for run in runs}
    for run in runs:
        for other in run.target.in_other_arithmetics():
            if other.arithmetic not in by_arithmetic:
                by_arithmetic[other.arithmetic] = run_and_judge("Tab. 2", table_job(TABLES[2]), other)
    coarsest_first = sorted(by_arithmetic.values(), key=lambda run: -run.target.arithmetic.epsilon)
    shown = slice(_FIRST_NOISY_ROW - _FIRST_INVERTED_ROW, None)
    sources = [printed(2), *(run.run.outputs for run in coarsest_first)]
    digits = [_right_digits(outputs["RHO2"][shown], TABLES[2].rho[1]) for outputs in sources]
    frequency = TABLES[2].frequency()[1:-1][shown]
    labels = "; ".join(run.target.label() for run in coarsest_first)
    return Table(
        "Tab. 2, digits of rho_2 that survive each arithmetic",
        ("row", "Hz", "printed", *(run.target.arithmetic.name for run in coarsest_first)),
        _rows(_FIRST_NOISY_ROW, frequency, digits, decimals=1),
        f"The last row loses about seven digits, so a Commodore's nine leave the printed 1002. Run on: {labels}.",
    )


def _right_digits(values: Floats, truth: float) -> Floats:
    """From 0 to 16."""
    error = np.abs(values / truth - 1) + 1e-16
    return np.where(error < 1, -np.log10(error), 0.0)


def _rows(first: int, frequency: Floats, columns: Sequence[Floats], decimals: int) -> list[list[Cell]]:
    return [
        [first + offset, float(hertz), *(f"{column[offset]:.{decimals}f}" for column in columns)]
        for offset, hertz in enumerate(frequency)
    ]
