"""What Janoth's paper says. Our copy has lost its figures."""

from dataclasses import replace

from retromt_bridge.judging.ledger import Assumption, Digits, Known, Ledger, Statement

LEDGER = Ledger()

_TWO_LAYERS = Assumption(
    "inferred", "the lost Fig. 3-6 has 1 ohm m on 1/9, as cells of 900 m and eq. 3-9's coefficient 0.5 imply"
)
_SETTINGS = Assumption(
    "fitted",
    "200 samples with kq = 0.02 and a damping of 1e-8; the text gives none, and its 5.22 guided the choice",
)
_WHOLE_CELLS = Assumption(
    "inferred", "each boundary lies on a whole cell, and the printed thicknesses are rounded", departs=True
)
_SOLVER = Assumption(
    "inferred", "eq. 3-15 is solved by a stable method, which gives what an exact inverse would"
)
_EXPANDED = (_SETTINGS, _WHOLE_CELLS, _SOLVER)
_SAMPLING = Assumption("inferred", "the sampling is ours: kq = 0.02")
_REFINED = Assumption(
    "fitted", "the damping is 1e-4 and each order is refined once, which the text does not do", departs=True
)
_DOUBLE_PRECISION = Assumption(
    "fitted", "on the TR 440 it is his plain bordering, in a DOUBLE PRECISION that the text does not name"
)


def on_his_machine(statement: Statement) -> Statement:
    """There no better solver stands in for his."""
    kept = [
        assumption for assumption in statement.assumptions if assumption not in (_SOLVER, _REFINED, _SETTINGS)
    ]
    return replace(statement, assumptions=(*kept, _SETTINGS, _DOUBLE_PRECISION))


LEDGER.cannot_be_tested(
    "Figs. 3-1 to 3-6", "waves at a boundary and in layers", "they are sketches, and hold no result"
)
SERIES = LEDGER.says(
    "Eqs. 3-1 to 3-8",
    "the polynomials' quotient, as a power series, is the layered earth's sounding",
    Assumption("inferred", "where our scan defines k by epsilon, the paper has sigma"),
)
CELL = LEDGER.prints(
    "Section 2",
    "the thickness of a cell for k = 1, in m",
    Digits("900", zeros_fill=True),
    _TWO_LAYERS,
    Assumption("inferred", "900 is rounded to hundreds"),
)
MULTIPLES = LEDGER.says(
    "Fig. 3-7, eq. 3-9",
    "two layers give an arrival of opposite sign at cell 5, and a multiple at every fifth",
    _TWO_LAYERS,
)
MODEL_FROM_SERIES = LEDGER.says(
    "Eqs. 3-10, 3-11",
    "the primaries give the model back",
    Assumption(
        "inferred", "eq. 3-11 gives the thickness of the layer below, and its K is k over the root of mu0"
    ),
)
NOT_DIRECTLY = LEDGER.says("Eqs. 3-12 to 3-14", "the square system cannot be solved directly", _SAMPLING)
BORDERING = LEDGER.says("Section 5", "bordering inverts the matrix of eq. 3-15 to order 200", _REFINED)
LEDGER.cannot_be_tested(
    "Section 5",
    "the TR 440's core allowed no order above 200",
    "Clausthal's core is not known; the matrix alone takes 20,100 to 80,000 words, of 262,144 at most",
)
DAMPING = LEDGER.says("Section 5", "so large a system cannot do without the damping", _SAMPLING)
EXACT_RECOVERY = LEDGER.says(
    "Figs. 3-7, 3-8, section 7",
    "a whole model comes back: two layers, exactly in place and in value",
    _TWO_LAYERS,
    *_EXPANDED,
)
SPREAD_PLACE = LEDGER.says(
    "Fig. 3-9", "with k = 0.2 the first arrival keeps its place", _TWO_LAYERS, *_EXPANDED
)
SPREAD_FACTOR = LEDGER.prints(
    "Fig. 3-9",
    "its normalising factor",
    Digits("5.22"),
    Assumption("fitted", "the factor is the reciprocal of the peak's height; the text does not define it"),
    _TWO_LAYERS,
    *_EXPANDED,
)
SPREAD_SUM = LEDGER.prints(
    "Fig. 3-9",
    "the coefficient, by integrating over the broad arrival",
    Digits("0.5"),
    Assumption("fitted", "the sum runs to halfway to the first multiple; the text gives no limits"),
    _TWO_LAYERS,
    *_EXPANDED,
)
THICKNESSES = LEDGER.prints(
    "Tab. 3/I",
    "the thicknesses in m, as whole cells",
    Digits("2700 1900 6250 10900 5400 8000", zeros_fill=True),
    Assumption("inferred", "the zeros at their ends only fill places"),
)
PLACES = {
    "A": LEDGER.says("Figs. 3-10, 3-11", "both arrivals come back in their places", *_EXPANDED),
    "B": LEDGER.says("Figs. 3-12, 3-13", "both arrivals come back in their places", *_EXPANDED),
    "C": LEDGER.says("Figs. 3-14, 3-15", "both arrivals come back in their places", *_EXPANDED),
}
HEIGHTS = LEDGER.prints(
    "Figs. 3-10, 3-11",
    "the lower resistivities of Tab. 3/I, from coefficients that come back very accurately",
    Digits("0.18 1.10"),
    *_EXPANDED,
    known=Known(
        Digits("0.1804 0.510"),
        "a late arrival is smeared, and no damping that we tried gives both this and the 5.22",
    ),
)
FIRST_BOUNDARY = LEDGER.says("Section 7", "the first boundary can be found in every case", *_EXPANDED)
