"""The paper's four tables: their models, their printed values, and where the scan is wrong."""

from functools import cache
from pathlib import Path

import numpy as np

from retromt.forward import response
from retromt_bridge.papers.rodemann.jobs import Example, neighbours, triples_job
from retromt_bridge.ports import Job, Outputs
from retromt_bridge.targets import Target

TABLES = {
    2: Example((1, 1000), (3,), (1e4, 1e6), 10),
    3: Example((100, 5), (3000,), (1e-3, 100), 10, noise_percent=1),
    4: Example((100, 1000, 100), (100, 300), (100, 12100), 11),
    5: Example((100, 1000, 100), (100, 300), (1, 121), 11),
}
FORWARD = ("RHOA", "PHASE", "RHOB", "ZB")
INVERTED = ("RHO1", "RHO2", "H")
SCAN_REPAIRS = {  # (table, output, index): what must have been printed
    (2, "RHOA", 1): 0.78,
    (4, "RHOA", 6): 88.27,
    **{(2, "H", k): 3.0 for k in range(8)},
}


@cache
def printed(table: int) -> Outputs:
    """A table's columns under the ports' names, with the scan's errors repaired."""
    rows = np.loadtxt(Path(__file__).with_name("tables.csv"), delimiter=",", skiprows=2, encoding="utf-8")
    columns = dict(zip(FORWARD + INVERTED, rows[rows[:, 0] == table, 3:].T, strict=True))
    columns |= {name: columns[name][1:-1] for name in INVERTED}
    for (where, name, index), value in SCAN_REPAIRS.items():
        if where == table:
            columns[name][index] = value
    return columns


def last_digit(table: int, name: str) -> float:
    """One unit of a column's last printed digit."""
    return 1.0 if name == "ZB" and table != 2 else 0.01


def timing_job(_target: Target) -> Job:
    """The nine triples of Tab. 4."""
    example = TABLES[4]
    frequency = neighbours(example.frequency())
    return triples_job(frequency, response(example.rho, example.thickness, frequency), 2)
