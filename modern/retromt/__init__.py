"""One-dimensional magnetotellurics: SI units, layers top-down, time factor exp(+i omega t).

    fit = retromt.invert("site.edi")
    fit.plot().savefig("site.png")

The papers' methods are the subpackages rodemann, fischer, janoth, siemon and pracser. To run them on the
old machines, and to compare the answers, use `retromt_bridge`.
"""

import importlib
from typing import TYPE_CHECKING

from retromt import bostick, files, fischer, kernels, layers, occam, plots
from retromt.curve import Curve
from retromt.dplus import best_possible
from retromt.earth import LayeredEarth
from retromt.errors import InputError, UnitWarning
from retromt.files import read, read_all, write_edi
from retromt.forward import response, response_and_jacobian
from retromt.impedances import apparent_resistivity, from_rho_phase, phase, skin_depth
from retromt.layers import Fit, fit_layers, invert
from retromt.outliers import without_outliers
from retromt.sounding import Sounding
from retromt.synthetic import synthetic_sounding
from retromt.tables import Table

__all__ = [
    "Curve",
    "Fit",
    "InputError",
    "LayeredEarth",
    "Sounding",
    "Table",
    "UnitWarning",
    "apparent_resistivity",
    "best_possible",
    "bostick",
    "files",
    "fischer",
    "fit_layers",
    "from_rho_phase",
    "invert",
    "janoth",
    "kernels",
    "layers",
    "occam",
    "phase",
    "plots",
    "pracser",
    "read",
    "read_all",
    "response",
    "response_and_jacobian",
    "rodemann",
    "siemon",
    "skin_depth",
    "synthetic_sounding",
    "without_outliers",
    "write_edi",
]

_IMPORTED_ON_USE = ("janoth", "pracser", "rodemann", "siemon")

if TYPE_CHECKING:
    from retromt import janoth, pracser, rodemann, siemon

    __version__: str
else:

    def __getattr__(name: str) -> object:
        if name in _IMPORTED_ON_USE:
            return importlib.import_module(f"{__name__}.{name}")
        if name == "__version__":
            return importlib.import_module("importlib.metadata").version("retromt")
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__, "__version__"})
