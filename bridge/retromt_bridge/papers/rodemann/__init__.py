"""Rodemann's two-layer inversion on every target."""

from functools import partial

from retromt_bridge.judging.times import Timed
from retromt_bridge.papers.paper import Paper
from retromt_bridge.papers.rodemann import ledger
from retromt_bridge.papers.rodemann.claims import reproduce
from retromt_bridge.papers.rodemann.evidence import evidence
from retromt_bridge.papers.rodemann.jobs import screen_table_job
from retromt_bridge.papers.rodemann.method import METHOD
from retromt_bridge.papers.rodemann.printed import TABLES, timing_job
from retromt_bridge.papers.rodemann.trials import trials
from retromt_bridge.ports import in_one_run
from retromt_bridge.targets import Record

_TIMED_LISTING = "d828c25e34553f0c8886b7436af52d0c9c44dec0d22b8a18e03712b7accdfa79"  # SHA-256
_RECORDED = {"c64": Record(1.125, _TIMED_LISTING), "cbm3032": Record(1.1295, _TIMED_LISTING)}

PAPER = Paper(
    name="rodemann",
    citation="H. Rodemann, MT-2-Schicht-Umkehrung",
    idea=(
        "Three impedances fix a layer on a half-space, and for the right ratios of their frequencies no "
        "iteration is needed. Eliminating both resistivities leaves a polynomial in the layer's damping "
        "factor, which has closed-form roots. The author ran it on a CBM 3032 and a C-64, and gave times "
        "for the C-64 and for a CDC Cyber 172."
    ),
    programs={"rodemann": "RODEMANN: TWO LAYERS"},
    ledger=ledger.LEDGER,
    reproduce=reproduce,
    trials=trials,
    built_in=lambda _target: in_one_run(map(screen_table_job, TABLES.values())),
    host_steps=["makes the exact data for the tests of the closed form; the ports make those of the tables"],
    timed=[
        Timed(
            "one Q = 2 inversion",
            timing_job,
            count=TABLES[4].rows - 2,
            once=lambda target: timing_job(target, triples=1),
            claimed={"c64": ledger.C64_TIME, "cyber172": ledger.CYBER_TIME},
            recorded=_RECORDED,
        )
    ],
    method=METHOD,
    evidence=partial(evidence, c64_seconds=_RECORDED["c64"].seconds),
)
