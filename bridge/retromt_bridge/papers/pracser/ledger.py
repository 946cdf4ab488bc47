"""What Prácser's paper says. Our copy has lost its figures."""

from retromt_bridge.judging.ledger import Assumption, Digits, Known, Ledger, Statement

LEDGER = Ledger()

_SITES = Assumption(
    "inferred",
    "the sites are 0, 5, ... 50 km, the frequencies even in their logarithm, and the data from our 2-D solver",
)
_NOISE = Assumption(
    "fitted",
    "the noise has a deviation of 5 %, where the text implies 1.94 %; it multiplies rho_a and the phase, "
    "and TE and TM share one draw",
    departs=True,
)
_METHOD = Assumption(
    "inferred",
    "the residuals are logarithms, eq. 14 has |Z| squared, and the starts and the damping's schedule are ours",
)
_DRAWN = (_SITES, _NOISE, _METHOD)
_EQ_9 = Assumption(
    "fitted", "eq. 9 is a root mean square over 0.05, where the text has a plain sum", departs=True
)
_EQ_10 = Assumption("fitted", "eq. 10 is in per cent and ends at the last site, not at 55 km", departs=True)
_EQ_11 = Assumption("fitted", "eq. 11 takes cells 500 m wide and 200 m deep, to 6 km; the text gives none")
_S = Assumption("inferred", "in the formula for s, 1 / (n (n - 1)) belongs under the root", departs=True)
_THREE_SITES = Assumption("inferred", "the sites at 0, 25 and 50 km stand for the line")
_SMOOTH = Assumption(
    "inferred",
    "our smooth inversion has 143 blocks, a weight of 0.1, and one draw of the text's 1.94 % noise",
)
_NO_FIELD_DATA = "the field data are not printed"


def _inversion(
    source: str, data: str, rho: str, data_misfit: str, boundary_misfit: str
) -> dict[str, Statement]:
    return {
        "rho": LEDGER.prints(source, f"the resistivities from {data}", Digits(rho), *_DRAWN),
        "data": LEDGER.prints(source, "the data misfit", Digits(data_misfit), *_DRAWN, _EQ_9),
        "boundary": LEDGER.prints(source, "the boundary misfit", Digits(boundary_misfit), *_DRAWN, _EQ_10),
    }


MORE_RELIABLE = LEDGER.says(
    "Abstract", "the profile gives better boundaries than independent 1-D inversions", *_DRAWN
)
LEDGER.cannot_be_tested(
    "Abstract",
    "it is several orders of magnitude faster than a 2-D inversion",
    "it gives no times, and the speed of our own 2-D solver says nothing of his",
)
OTHER_SERIES = LEDGER.says("Eqs. 1, 2", "a Chebyshev or a Fourier series gives good results too", *_DRAWN)
MANY_NODES = LEDGER.says("Eq. 3", "ten or more nodes bring steep, false changes into the boundaries", *_DRAWN)
EXTREMES = LEDGER.prints(
    "Eq. 12, Fig. 1",
    "where the first boundary is highest and the second lowest (km)",
    Digits("30.25 24.75"),
    Assumption("inferred", "the model runs from 0 to 55 km, as the nodes do"),
)
CELLS = LEDGER.prints(
    "Section 2",
    "the cells of a mesh of 42 by 138",
    Digits("5793"),
    known=Known(Digits("5796.0"), "a misprint, or an error of our scan"),
)
LEDGER.cannot_be_tested(
    "Fig. 2",
    "the conductivity misfit of the smooth 2-D inversion",
    "its 141 blocks and its smoothing weight are not printed",
    Digits("0.826"),
)
SMOOTH_MODEL = LEDGER.says(
    "Fig. 2", "the smooth 2-D inversion agrees with the model in kind", _SMOOTH, *_DRAWN[:1]
)
SMOOTH_FIT = LEDGER.says("Fig. 3", "it fits the curves at 10 km acceptably", _SMOOTH, *_DRAWN[:1])
FIRST_BOUNDARY_ALONE = LEDGER.says(
    "Fig. 4",
    "independent inversions of TE give the first boundary better than the second",
    *_DRAWN,
    _THREE_SITES,
)
BASEMENT = {
    "te": LEDGER.says(
        "Fig. 4", "they make the third layer more resistive in the middle", *_DRAWN, _THREE_SITES
    ),
    "tm": LEDGER.says("Fig. 5", "those of TM make it less resistive in the middle", *_DRAWN, _THREE_SITES),
    "effective": LEDGER.says(
        "Fig. 6", "with effective data it varies less than with TM", *_DRAWN, _THREE_SITES
    ),
}
CONDUCTIVITY_MISFIT = LEDGER.prints(
    "Fig. 6", "the conductivity misfit of the independent inversions", Digits("0.791"), *_DRAWN, _EQ_11
)
LEDGER.cannot_be_tested("Fig. 6", "that is somewhat better than the smooth 2-D inversion's", "see Fig. 2")
INVERSIONS = {"TE": _inversion("Fig. 7", "TE", "149.3 36.8 415.7", "1.08", "7.18")}
TOO_SHALLOW = LEDGER.says("Fig. 7", "TE puts the second boundary too high in the middle", *_DRAWN)
INVERSIONS["TM"] = _inversion("Fig. 8", "TM", "150.1 40.6 370.1", "1.78", "9.30")
TOO_DEEP = LEDGER.says("Fig. 8", "TM puts it too low", *_DRAWN)
INVERSIONS["effective"] = _inversion("Fig. 9", "effective data", "149.9 38.8 391.5", "1.20", "4.36")
EFFECTIVE_IS_BEST = LEDGER.says("Fig. 9", "effective data give better boundaries than TE or TM", *_DRAWN)
FIRST_BOUNDARY = LEDGER.says("Fig. 9", "the first boundary is nearer the model than the second", *_DRAWN)
BEYOND_THE_SITES = LEDGER.says("Figs. 7-9", "beyond the last site the boundaries bend away", *_DRAWN)
KIND_OF_DATA = LEDGER.says(
    "Section 4",
    "the kind of data does little to the boundaries of independent inversions",
    *_DRAWN,
    _THREE_SITES,
)
AT_40_KM = LEDGER.prints("Fig. 9", "the thicknesses at 40 km (km)", Digits("1.19 1.77"), *_DRAWN)
INVERSIONS["borehole"] = _inversion(
    "Fig. 10", "effective data and a borehole", "150.0 40.8 394.0", "1.21", "5.0"
)
BOREHOLE = LEDGER.prints(
    "Fig. 10", "the thicknesses at 40 km stay as they are fixed (km)", Digits("1.19 1.95")
)
COST_OF_THE_BOREHOLE = LEDGER.says("Fig. 10", "fixing them raises both misfits", *_DRAWN)

# Below the diagonal, row by row: rho_1, rho_2, rho_3, d_1, d_2.
CORRELATIONS = {
    "one site": LEDGER.prints(
        "Eq. 15",
        "the correlations at 10 km, from that site alone",
        Digits("0.23 0.04 0.24 -0.30 -0.96 -0.19 0.25 1.0 0.27 -0.96"),
        *_DRAWN,
    ),
    "profile": LEDGER.prints(
        "After eq. 16",
        "the correlations at 10 km, from the profile",
        Digits("0.18 0.02 0.17 -0.19 -0.42 -0.03 0.20 0.86 0.25 -0.41"),
        *_DRAWN,
        known=Known(
            Digits("0.184 0.017 0.169 -0.199 -0.397 -0.031 0.200 0.823 0.265 -0.397"),
            "that of rho_3 with d_2 is 0.26 or 0.27 in every draw, and our sites and frequencies are only inferred",
        ),
    ),
}
S_OF_THE_MATRICES = LEDGER.prints("Section 5", "s of the two printed matrices", Digits("0.5652 0.3580"), _S)
S = LEDGER.prints(
    "Section 5", "s at 10 km, from that site alone and from the profile", Digits("0.5652 0.3580"), *_DRAWN, _S
)
SMALLER_S = LEDGER.says("Section 5", "the profile fixes the layers at 10 km more surely", *_DRAWN)
LEDGER.cannot_be_tested(
    "Figs. 11-13", "the field example and its data misfit", _NO_FIELD_DATA, Digits("7.67")
)
LEDGER.cannot_be_tested("Section 6", "on those data the result depends strongly on the start", _NO_FIELD_DATA)
LEDGER.cannot_be_tested("Summary", "the method works for transient soundings too", "it only cites a report")
