"""What Fischer's paper says. Our copy has lost its figures and most equations; their numbers follow the prose."""

from retromt_bridge.judging.ledger import Assumption, Digits, Known, Ledger

LEDGER = Ledger()

_SIXTEEN_SECONDS = Assumption(
    "fitted", "the second period is 16 s, which the text's list (10, 25, 40, ...) leaves out", departs=True
)
_JONES_ROUNDING = Assumption(
    "fitted",
    "Jones's data, which are not printed, have five periods a decade, are rounded to 0.1, "
    "and are labelled with rounded periods",
)
_BOTH_RULES = Assumption(
    "fitted",
    "the depth rule stays in force, though the text says that the gamma rule replaces it",
    departs=True,
)
_IV_1 = (_SIXTEEN_SECONDS, _JONES_ROUNDING, _BOTH_RULES)
_IV_2 = (
    Assumption("inferred", "the true basement has 10^4 ohm m; our scan has 104"),
    Assumption("fitted", "the periods, which are not printed, are five a decade from 0.001 to 100 s"),
    Assumption("fitted", "neighbours within a factor 1.1 are merged; the text merges none", departs=True),
)
_PUBLISHED_DATA = Assumption(
    "inferred", "the 15 published periods of station NEW are what remains after the 8 that the text drops"
)
_IV_3 = (
    _PUBLISHED_DATA,
    Assumption("fitted", "the inner anchors, which are not named, are 70.5 and 791.7 s"),
    Assumption("inferred", "each end takes the measured phase of its outermost period"),
)
_SMOOTHED = (
    Assumption("inferred", "the data are station NEW's, with rho_1 from the first rho_a and both rules"),
    Assumption("inferred", "a quartic smooths ln rho_a, and another the phase; the text does not say how"),
)

LEDGER.cannot_be_tested("Fig. 1", "the layered earth", "it is a sketch, and holds no result")
TWO_LAYERS = LEDGER.says("Eqs. 1-11", "given rho_1, one datum of two layers gives h_1 and rho_2")
RECURSION = LEDGER.says("Eqs. 12-22", "a longer period that feels a third layer gives h_2 and rho_3")
LEDGER.cannot_be_tested(
    "Eq. 23", "the apparent skin depth is much like z*", "it gives no measure of likeness"
)
FIELD_DATA = LEDGER.says(
    "Section III",
    "from field data that are only smoothed, the method gives a structure that does not have them",
    *_SMOOTHED,
)
EQ_24 = LEDGER.says("Eqs. 24, 25", "over layers, rho_a at all periods gives the phase")
EQ_26 = LEDGER.says("Eq. 26", "over layers, the phase at all periods gives rho_a")
PRINCIPAL_AXES = LEDGER.says(
    "Section III",
    "both relations hold for both impedances of a 2-D structure, in its principal axes",
    Assumption("inferred", "the text gives no example; ours is one buried block, at its middle and its edge"),
)

START = LEDGER.prints(
    "Section IV.1",
    "the start: rho_1, h_1 (km) and rho_2",
    Digits("494 22.45 62.1"),
    _SIXTEEN_SECONDS,
    _JONES_ROUNDING,
    Assumption("fitted", "rho_1 is the one that gives the same h_1 at both periods; the text has no formula"),
)
EQ_27 = LEDGER.says("Eq. 27", "gamma < 1 keeps each layer thinner than half its skin depth", *_SMOOTHED)
RHO_1 = LEDGER.prints("Section IV.1", "the resistivities", Digits("500 63.8 619 717 0.64 0.82"), *_IV_1)
THICKNESS_1 = LEDGER.prints("Section IV.1", "the thicknesses (km)", Digits("22.3 24.3 50.8 506 4"), *_IV_1)
DEPTH_1 = LEDGER.prints("Section IV.1", "the depths (km)", Digits("22.3 46.5 97.3 603 607"), *_IV_1)
LEDGER.cannot_be_tested(
    "Section IV.1",
    "the resistivities that were proposed from that result",
    "they were rounded by hand",
    Digits("500 60 700 1"),
)

RHO_2 = LEDGER.prints("Section IV.2", "the resistivities", Digits("450 50 28 39 5063 9650"), *_IV_2)
THICKNESS_2 = LEDGER.prints(
    "Section IV.2", "the thicknesses (km)", Digits("0.100 0.373 2.92 6.03 44.3"), *_IV_2
)
DEPTH_2 = LEDGER.prints("Section IV.2", "the depths (km)", Digits("0.100 0.473 3.39 9.42 53.7"), *_IV_2)
LEDGER.cannot_be_tested(
    "Fig. 2", "the result of IV.2, drawn", "our copy has lost it; the table stands for it"
)
LIKE_LAYERS = LEDGER.says("Section IV.2", "the three like layers 2, 3 and 4 come back apart", *_IV_2)

RHO_3 = LEDGER.prints("Section IV.3", "the upper resistivities", Digits("350 86 380"), *_IV_3)
BASEMENT_3 = LEDGER.prints("Section IV.3", "the basement's resistivity", Digits("150"), *_IV_3)
THICKNESS_3 = LEDGER.prints(
    "Section IV.3",
    "the thicknesses (km)",
    Digits("18 28 214"),
    *_IV_3,
    known=Known(
        Digits("18.43 29.75 202.3"),
        "the anchors and the two phases set the deep layers, and the text names neither",
    ),
)
DEPTH_3 = LEDGER.prints("Section IV.3", "the depths (km)", Digits("18 46 260"), *_IV_3)
LEDGER.cannot_be_tested(
    "Section IV.3",
    "the model is nearer to rho_a than Jones and Hutton's, and a little farther from the phase",
    "their model is not printed",
)
