"""Siemon's centroid depths: which depth belongs with which apparent resistivity, for MT and for coils."""

from retromt.siemon.coil_layers import CoilLayers
from retromt.siemon.coils import coil_response, coil_responses, coil_responses_and_jacobian
from retromt.siemon.fitting import fit_half_spaces
from retromt.siemon.half_spaces import REASONS, HalfSpaces
from retromt.siemon.hankel import GEOMETRIES
from retromt.siemon.line_fit import fit_coil_layers
from retromt.siemon.transforms import Transforms, transform
from retromt.siemon.turns import Turns, turning_points

__all__ = [
    "GEOMETRIES",
    "REASONS",
    "CoilLayers",
    "HalfSpaces",
    "Transforms",
    "Turns",
    "coil_response",
    "coil_responses",
    "coil_responses_and_jacobian",
    "fit_coil_layers",
    "fit_half_spaces",
    "transform",
    "turning_points",
]
