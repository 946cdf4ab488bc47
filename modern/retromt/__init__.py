"""One-dimensional magnetotellurics: SI units, layers top-down, time factor exp(+i omega t).

fit = retromt.invert(retromt.read("site.edi").curve())
fit.plot().savefig("site.png")
"""

from retromt.curve import Curve
from retromt.earth import LayeredEarth
from retromt.errors import InputError
from retromt.files import read, write_edi
from retromt.forward import response, response_and_jacobian
from retromt.impedances import apparent_resistivity, from_rho_phase, phase, skin_depth
from retromt.layers import Fit, fit_layers, invert
from retromt.sounding import Sounding
from retromt.synthetic import synthetic_sounding

__all__ = [
    "Curve",
    "Fit",
    "InputError",
    "LayeredEarth",
    "Sounding",
    "apparent_resistivity",
    "fit_layers",
    "from_rho_phase",
    "invert",
    "phase",
    "read",
    "response",
    "response_and_jacobian",
    "skin_depth",
    "synthetic_sounding",
    "write_edi",
]
