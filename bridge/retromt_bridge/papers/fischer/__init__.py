"""Fischer's layer stripping on every target."""

from retromt_bridge.judging.times import Timed
from retromt_bridge.papers.fischer import ledger
from retromt_bridge.papers.fischer.claims import example_1_job, reproduce
from retromt_bridge.papers.fischer.method import METHOD
from retromt_bridge.papers.fischer.trials import trials
from retromt_bridge.papers.paper import Paper

PAPER = Paper(
    name="fischer",
    citation="G. Fischer, Ein eindimensionales analytisches magnetotellurisches Umkehrverfahren",
    idea=(
        "If the top resistivity is known, one impedance gives that layer's thickness and the resistivity below. "
        "Each longer period is continued down through the layers already found and adds one more, unless a rule "
        "finds that it does not reach so deep. No starting model is needed, and no layer is ever revised."
    ),
    programs={"fischer": "FISCHER: LAYER STRIPPING"},
    ledger=ledger.LEDGER,
    reproduce=reproduce,
    trials=trials,
    built_in=example_1_job,
    host_steps=["makes the synthetic data, which the paper was given or does not print"],
    timed=[Timed("16 periods of example IV.1", example_1_job)],
    method=METHOD,
)
