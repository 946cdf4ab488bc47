"""The paper's tables: their models, their printed values, and where the scan is wrong."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from retromt import response
from retromt_bridge.papers.rodemann.jobs import Example, neighbours, triples_job
from retromt_bridge.ports import Job, Outputs
from retromt_bridge.targets import Target

TABLES = {
    2: Example(rho=(1, 1000), thickness=(3,), lowest=1e4, highest=1e6, rows=10),
    3: Example(rho=(100, 5), thickness=(3000,), lowest=1e-3, highest=100, rows=10, noise_percent=1),
    4: Example(rho=(100, 1000, 100), thickness=(100, 300), lowest=100, highest=12100, rows=11),
    5: Example(rho=(100, 1000, 100), thickness=(100, 300), lowest=1, highest=121, rows=11),
}
# The columns, under the ports' names.
FORWARD = ("RHOA", "PHASE", "RHOB", "ZB")
INVERTED = ("RHO1", "RHO2", "H")
HEADINGS = {
    "RHOA": "rho_a",
    "PHASE": "phase",
    "RHOB": "rho_B",
    "ZB": "z_B",
    "RHO1": "rho_1",
    "RHO2": "rho_2",
    "H": "h",
}

# Tab. 1 has three triples for each Q. These are their lowest frequencies and their f, then the other two by Q.
TAB_1_LOWEST = (1, 100, 1)
TAB_1_STEPS = (1, 0.1, 5)
TAB_1 = {2: (4, 9, 121, 144, 36, 121), 3: (4, 16, 121, 169, 36, 196), 4: (4, 25, 121, 196, 36, 441)}


class Place(NamedTuple):
    """Of one printed value."""

    table: int
    column: str
    offset: int  # from the column's first value


_SCAN_REPAIRS = {  # what must have been printed
    Place(2, "RHOA", 1): 0.78,
    Place(4, "RHOA", 6): 88.27,
    **{Place(2, "H", offset): 3.0 for offset in range(8)},
}
_LEADING_COLUMNS = 3  # of tables.csv: the table, the row and the frequency


@cache
def printed(table: int) -> Outputs:
    """A table's columns, with the scan's errors repaired. The first and the last row have no inversion."""
    rows = np.loadtxt(Path(__file__).with_name("tables.csv"), delimiter=",", skiprows=2, encoding="utf-8")
    own_rows = rows[rows[:, 0] == table, _LEADING_COLUMNS:]
    columns = dict(zip(FORWARD + INVERTED, own_rows.T, strict=True))
    for name in INVERTED:
        columns[name] = columns[name][1:-1]
    for place, value in _SCAN_REPAIRS.items():
        if place.table == table:
            columns[place.column][place.offset] = value
    return columns


def last_digit(table: int, column: str) -> float:
    """One unit of a column's last printed digit."""
    return 1.0 if column == "ZB" and table != 2 else 0.01


def timing_job(_target: Target) -> Job:
    """The nine triples of Tab. 4."""
    example = TABLES[4]
    frequency = neighbours(example.frequency())
    return triples_job(frequency, response(example.rho, example.thickness, frequency), q=2)
