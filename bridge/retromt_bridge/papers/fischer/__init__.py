"""Fischer's layer stripping on every target."""

from retromt_bridge.judging.times import Timed
from retromt_bridge.papers.fischer import examples
from retromt_bridge.papers.fischer.claims import reproduce
from retromt_bridge.papers.fischer.jobs import inversion_job
from retromt_bridge.papers.fischer.method import METHOD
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
    reproduce=reproduce,
    timed=[Timed("16 periods of example IV.1", lambda _target: inversion_job(examples.jones(), 500, "both"))],
    method=METHOD,
)
