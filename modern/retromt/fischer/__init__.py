"""G. Fischer's analytic inversion: each longer period adds a layer below those already found.

The functions work with y = Z / sqrt(i omega mu0), which is sqrt(rho) over a half-space.
"""

from retromt.fischer.consistency import DispersionCheck, check_dispersion
from retromt.fischer.dispersion import phase_from_rho, rho_from_phase
from retromt.fischer.field import FieldCurve, default_anchors, field_curve
from retromt.fischer.inversion import invert, scan, smoothed
from retromt.fischer.step import Step, starting_value, two_layer_step
from retromt.fischer.stripping import RULES, Stripping, merge, strip

__all__ = [
    "RULES",
    "DispersionCheck",
    "FieldCurve",
    "Step",
    "Stripping",
    "check_dispersion",
    "default_anchors",
    "field_curve",
    "invert",
    "merge",
    "phase_from_rho",
    "rho_from_phase",
    "scan",
    "smoothed",
    "starting_value",
    "strip",
    "two_layer_step",
]
