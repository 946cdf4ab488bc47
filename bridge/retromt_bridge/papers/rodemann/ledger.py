"""What Rodemann's paper says."""

from retromt_bridge.judging.ledger import Assumption, Digits, Known, Ledger, Statement
from retromt_bridge.papers.rodemann.printed import FORWARD, HEADINGS, INVERTED, REPAIRS, printed

LEDGER = Ledger()

_EXACT_SLOPE = Assumption(
    "inferred", "Bostick's resistivity takes the exact slope of the curve, not the phase"
)
_FIRST_FREQUENCY = Assumption(
    "inferred", "R keeps the sign of its real part, and eq. 20 takes the first frequency"
)
_BRANCH = Assumption(
    "inferred", "log G is taken on the branch that makes V most nearly real; the text names none"
)
_OWN_LISTING = Assumption(
    "inferred",
    "the paper prints no listing; ours was written knowing the claim, and is timed from three impedances, "
    "the lowest frequency and f to the answer",
)


def _column(table: int, column: str) -> Statement:
    assumptions = [
        Assumption("inferred", f"our scan has {repair.scanned}, which we take for a misread {repair.printed}")
        for repair in REPAIRS
        if (repair.table, repair.column) == (table, column)
    ]
    if column == "RHOB":
        assumptions.append(_EXACT_SLOPE)
    if column in INVERTED:
        assumptions += [_FIRST_FREQUENCY, _BRANCH]
    if table == 3 and column in FORWARD:
        assumptions.append(Assumption("inferred", "the sounding is printed without its noise"))
    return LEDGER.prints(f"Tab. {table}", HEADINGS[column], printed(table, column), *assumptions)


def _table(table: int) -> dict[str, Statement]:
    return {column: _column(table, column) for column in FORWARD + INVERTED}


CLOSED_FORM = {
    2: LEDGER.says(
        "Eqs. 1-9, 15, 18-20", "with Q = 2, three impedances give the two layers in closed form", _BRANCH
    ),
    3: LEDGER.says(
        "Eqs. 16, 17a",
        "with Q = 3, they do too",
        _BRANCH,
        Assumption("inferred", "the polynomial ends in G^3, as eq. 6 gives; our scan has G^2"),
    ),
    4: LEDGER.says("Eqs. 10-14", "with Q = 4, they do too", _BRANCH),
}
NEGATIVE_Q = LEDGER.prints(
    "After eq. 6", "the Q that are 2, 3 and 4 with two frequencies exchanged", Digits("-1 -2 -3")
)
EQ_17B = LEDGER.says(
    "Eq. 17b",
    "it is the same solution as eq. 17a",
    known=Known(
        Digits("0.4095"),
        "it has 1 + B/A + C/A, a misprint or an error of our scan: the equations above it give 2B/A",
    ),
)
REAL_V = LEDGER.says("After eq. 18", "ideal data give a real V")
COMPLEX_VALUES = LEDGER.says("After eq. 20", "other data give complex parameters")
CLOUD_OF_TWO_LAYERS = LEDGER.says(
    "Point clouds", "other pairings of the frequencies give the same two layers"
)
CLOUD_OF_THREE_LAYERS = LEDGER.says("Point clouds", "they spread where the data are not those of two layers")

TAB_1 = {
    2: LEDGER.prints("Tab. 1", "the upper frequencies for Q = 2", Digits("4 9 121 144 36 121")),
    3: LEDGER.prints(
        "Tab. 1",
        "the upper frequencies for Q = 3",
        Digits("4 16 121 169 36 196"),
        known=Known(Digits("4.00 16.00 121.00 169.00 36.00 256.00"), "a misprint, since (1 + 3 * 5)^2 = 256"),
    ),
    4: LEDGER.prints("Tab. 1", "the upper frequencies for Q = 4", Digits("4 25 121 196 36 441")),
}
COLUMNS = {2: _table(2), 3: _table(3)}
NOISE_ABOVE_20_HZ = LEDGER.says(
    "After Tab. 3", "1 % noise does little below 20 Hz, and spoils rho_2 and h above"
)
LEDGER.cannot_be_tested(
    "After Tab. 3",
    "well-placed frequencies and smoothing give usable results from much more noise",
    "it names no frequencies, smoothing, noise or measure",
)
COLUMNS |= {4: _table(4), 5: _table(5)}
TOP_LAYER = LEDGER.says("After Tab. 5", "high frequencies give rho_1 and h well, and rho_2 less well")
HIGHER_FREQUENCIES = LEDGER.says(
    "After Tab. 5",
    "a higher last frequency improves rho_2",
    Assumption("inferred", "the table is continued to four times its last frequency"),
)
BASEMENT = LEDGER.says("After Tab. 5", "as the frequency falls, rho_2 comes ever nearer to the third layer's")
SUM_OF_THICKNESSES = LEDGER.says("After Tab. 5", "h gives the 400 m of both layers less well than that")
MEAN_OF_THE_COVER = LEDGER.says("After Tab. 5", "rho_1 lies between the two upper layers' resistivities")
LEDGER.cannot_be_tested(
    "Conclusion",
    "three or more layers can be read, with difficulty under noise",
    "it gives no example or measure",
)
FORTRAN_LINES = LEDGER.prints(
    "Conclusion",
    "the lines of Fortran for Q = 2, about",
    Digits("35"),
    Assumption("fitted", "the paper prints no listing; ours, rodq2.f, was written knowing the claim"),
)
CYBER_TIME = LEDGER.prints(
    "Conclusion", "the seconds of one inversion on a CDC Cyber 172, about", Digits("0.002"), _OWN_LISTING
)
C64_TIME = LEDGER.prints(
    "Conclusion", "the seconds of one inversion on a C-64, about", Digits("1"), _OWN_LISTING
)
MODULI = LEDGER.says(
    "Conclusion",
    "taking the moduli of V, R and sigma_1 makes little difference",
    Assumption(
        "inferred",
        "the alternative keeps complex values throughout, and takes the parameters' moduli at the end",
    ),
    known=Known(
        Digits("0.662 1.720 0.190 1.866 0.156"),
        "rho_1 and h change little, but rho_2 by up to a factor 4.9 in Tab. 4",
    ),
)
