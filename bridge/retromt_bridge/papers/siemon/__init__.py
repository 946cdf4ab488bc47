"""Siemon's centroid depths on every target."""

import numpy as np

from retromt_bridge.judging.times import Timed
from retromt_bridge.papers.paper import Paper
from retromt_bridge.papers.siemon import ledger
from retromt_bridge.papers.siemon.claims import reproduce
from retromt_bridge.papers.siemon.example import HELICOPTER, built_in_job, model_data_job
from retromt_bridge.papers.siemon.method import METHOD
from retromt_bridge.papers.siemon.trials import trials

_TIMED_FREQUENCIES = np.array([1e3, 1e4])

PAPER = Paper(
    name="siemon",
    citation="B. Siemon: centroid depths in frequency-domain electromagnetics",
    idea=(
        "An apparent resistivity can be drawn against a depth, but which depth belongs with which resistivity? The "
        "paper's test is whether a curve's minima fall on two thin conductors. It pairs rho* with |C| for MT, and "
        "the half-space resistivity of helicopter and ground coils with half a skin depth below the half-space's top."
    ),
    programs={"siemon": "SIEMON: CENTROID DEPTHS"},
    ledger=ledger.LEDGER,
    reproduce=reproduce,
    trials=trials,
    built_in=built_in_job,
    host_steps=["holds the minima that a port finds against the conductors"],
    timed=[
        Timed(
            "one airborne half-space",
            lambda target: model_data_job(_TIMED_FREQUENCIES, HELICOPTER, target),
            count=len(_TIMED_FREQUENCIES),
        )
    ],
    method=METHOD,
)
