"""What Siemon's paper says. Our copy has lost its figures, and its text gives no values."""

from retromt_bridge.judging.ledger import Assumption, Digits, Known, Ledger

LEDGER = Ledger()

_EQ_1 = Assumption("inferred", 'where our scan of eq. 1 reads "1/2 sin^2", the paper has 1 / (2 sin^2)')
_COILS = Assumption(
    "inferred",
    "rho_a and d_a are those of the half-space that fits amplitude and phase; the text gives no formulas",
)

SHIFTED_AXES = LEDGER.says(
    "Section 1", "the results carry over to ordinary MT by a shift of the logarithmic axes"
)
DEFINITIONS = LEDGER.says(
    "Eqs. 1-3",
    "the forms in rho_a and the phase are Re C, |C| / sqrt(2), |C| and 1 / Re(1/C)",
    Assumption(
        "inferred", "where our scan of eqs. 1 and 3 reads P_a and rho_a, the paper has the skin depth p_a"
    ),
)
ABOVE = LEDGER.says("Fig. 1", "rho*(z*) has its minima somewhat above the conductors", _EQ_1)
NEARER_THE_SHALLOW = LEDGER.says(
    "Fig. 1",
    "rho_a(z*) has its minimum nearer to the shallow conductor",
    _EQ_1,
    known=Known(Digits("1.33"), "it lies farther below that layer than rho*'s lies above it"),
)
NEARER_THE_DEEP = LEDGER.says("Fig. 1", "rho_a(z*) has its minimum nearer to the deep conductor", _EQ_1)
SHARPER = LEDGER.says("Fig. 1", "rho* shows the conductors more sharply than rho_a", _EQ_1)
MORE_ACCURATE = LEDGER.says(
    "Fig. 2", "rho_a(z_a) and rho*(z_c*) place the conductors better than Fig. 1 does", _EQ_1
)
BEST = LEDGER.says("Fig. 2", "rho*(z_c*) does so best", _EQ_1)
TOO_DEEP = LEDGER.says("Fig. 3", "Veeser's depth is far too great for rho_a")
COMPRESSED = LEDGER.says("Fig. 3", "it compresses the curve of rho_a where the earth is resistive")
BETTER = LEDGER.says("Fig. 3", "for rho* it is better, but still too great", _EQ_1)
SAWTOOTH = LEDGER.says("Fig. 3", "most so where the earth is resistive, which makes a sawtooth", _EQ_1)
SENGPIEL = LEDGER.says(
    "Fig. 4, eq. 4",
    "Sengpiel's z* is too small where the field reaches deep",
    _COILS,
    Assumption(
        "inferred", "C_HEM, which is not defined, is the depth of a perfect conductor with the same response"
    ),
)
IN_THE_AIR = LEDGER.says("Fig. 4, eq. 5", "z_p* is a suitable depth for helicopter coils", _COILS)
LEDGER.cannot_be_tested(
    "Section 3.2", "a first trial on MaxMin data at 100 m was promising", "the data are not printed"
)
ON_THE_GROUND = LEDGER.says("Fig. 5", "z_p* is a suitable depth for ground coils 10 m apart", _COILS)
