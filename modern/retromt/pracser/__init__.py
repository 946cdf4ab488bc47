"""E. Prácser's profile inversion (2002): layers of one resistivity each, whose thicknesses vary along a line.

The response at a site is the 1-D response of the layers beneath it.
"""

from retromt.positions import along_line
from retromt.pracser.bostick_start import BostickStart, bostick_start
from retromt.pracser.field import invert_field
from retromt.pracser.fit import ProfileFit, mean_correlation
from retromt.pracser.inversion import assess, invert, invert_from, invert_sites, thickness_limits
from retromt.pracser.profile import Profile, read_profile
from retromt.pracser.remarks import remarks_on
from retromt.pracser.section import BASES, Section
from retromt.pracser.smooth import SmoothFit, smooth_inversion
from retromt.pracser.starts import Start, first_section, starting_earths
from retromt.pracser.two_d import Mesh, response_2d
from retromt.strike import Strike, estimate_strike

__all__ = [
    "BASES",
    "BostickStart",
    "Mesh",
    "Profile",
    "ProfileFit",
    "Section",
    "SmoothFit",
    "Start",
    "Strike",
    "along_line",
    "assess",
    "bostick_start",
    "estimate_strike",
    "first_section",
    "invert",
    "invert_field",
    "invert_from",
    "invert_sites",
    "mean_correlation",
    "read_profile",
    "remarks_on",
    "response_2d",
    "smooth_inversion",
    "starting_earths",
    "thickness_limits",
]
