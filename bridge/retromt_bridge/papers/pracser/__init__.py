"""Prácser's profile inversion on every target."""

from retromt_bridge.judging.times import Timed
from retromt_bridge.papers.paper import Paper
from retromt_bridge.papers.pracser import ledger
from retromt_bridge.papers.pracser.claims import reproduce
from retromt_bridge.papers.pracser.example import built_in_job, timing_job
from retromt_bridge.papers.pracser.trials import trials

PAPER = Paper(
    name="pracser",
    citation="E. Prácser (2002): MT inversion with layer boundaries that are not horizontal",
    idea=(
        "Each layer keeps one resistivity along a profile, while the logarithm of its thickness follows a polynomial. "
        "Every site is modelled as 1-D, but all are inverted together, so few parameters carry the whole section and a "
        "borehole is simply a node held fixed. It is far quicker than a 2-D inversion, and gives sharp boundaries."
    ),
    programs={"pracser": "PRACSER: PROFILE INVERSION"},
    ledger=ledger.LEDGER,
    reproduce=reproduce,
    trials=trials,
    built_in=built_in_job,
    host_steps=[
        "makes the 2-D data and their noise",
        "gives the independent inversions a common start, which the paper leaves open",
        "scores each answer against the data and the true model",
    ],
    timed=[Timed("11 sites, 19 parameters", timing_job)],
)
