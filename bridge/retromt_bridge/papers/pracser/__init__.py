"""Prácser's profile inversion on every target."""

from retromt_bridge.judging.times import Timed
from retromt_bridge.papers.paper import Paper
from retromt_bridge.papers.pracser.claims import reproduce
from retromt_bridge.papers.pracser.example import CASES, paper_job

PAPER = Paper(
    name="pracser",
    citation="E. Prácser (2002): MT inversion with layer boundaries that are not horizontal",
    idea=(
        "Each layer keeps one resistivity along a profile, while the logarithm of its thickness follows a polynomial. "
        "Every site is modelled as 1-D, but all are inverted together, so few parameters carry the whole section and a "
        "borehole is simply a node held fixed. It is far quicker than a 2-D inversion, and gives sharp boundaries."
    ),
    programs={"pracser": "PRACSER: PROFILE INVERSION"},
    reproduce=reproduce,
    timed=[Timed("11 sites, 19 parameters", lambda target: paper_job(CASES["effective"], target))],
)
