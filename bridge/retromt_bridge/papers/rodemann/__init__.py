"""Rodemann's two-layer inversion on every target."""

from retromt_bridge.judging.times import Timed
from retromt_bridge.papers.paper import Paper
from retromt_bridge.papers.rodemann.claims import reproduce
from retromt_bridge.papers.rodemann.method import METHOD
from retromt_bridge.papers.rodemann.printed import TABLES, timing_job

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
    reproduce=reproduce,
    timed=[
        Timed(
            "one Q = 2 inversion",
            timing_job,
            count=TABLES[4].rows - 2,
            claimed={"c64": 1.0, "cyber172": 0.002},
            recorded={"c64": 1.121, "cbm3032": 1.126},
        )
    ],
    method=METHOD,
)
