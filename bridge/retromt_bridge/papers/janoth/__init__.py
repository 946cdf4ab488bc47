"""Janoth's seismogram on every target."""

from retromt_bridge.judging.times import Timed
from retromt_bridge.papers.janoth import ledger
from retromt_bridge.papers.janoth.claims import picking_job, reproduce
from retromt_bridge.papers.janoth.jobs import model_job, size_on
from retromt_bridge.papers.janoth.method import METHOD
from retromt_bridge.papers.janoth.models import snapped
from retromt_bridge.papers.janoth.trials import trials
from retromt_bridge.papers.paper import Paper

PAPER = Paper(
    name="janoth",
    citation="Janoth: a magnetotelluric sounding written as a seismogram",
    idea=(
        "Cut the earth into cells of equal electromagnetic travel time, and the impedance becomes a power series "
        "whose coefficients are primaries and multiples, as in a synthetic seismogram. Damped least squares gets "
        "them back from a sounding. Early arrivals return sharply, and late ones smeared."
    ),
    programs={"janoth": "JANOTH: MT SEISMOGRAM"},
    ledger=ledger.LEDGER,
    reproduce=reproduce,
    trials=trials,
    built_in=picking_job,
    host_steps=[
        "gives each model as cells and coefficients",
        "reads peaks from the series, as the paper does by eye",
    ],
    timed=[
        Timed(
            "an expansion (BASIC 40 terms, else 200)",
            lambda target: model_job(snapped("2L"), size_on(target)),
        )
    ],
    method=METHOD,
)
