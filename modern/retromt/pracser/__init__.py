"""E. Prácser's profile inversion (2002): layers of one resistivity each, whose thicknesses vary along a line.

The response at a site is the 1-D response of the layers beneath it.
"""

from retromt.pracser.inversion import ProfileFit, invert, invert_from, invert_sites, mean_correlation
from retromt.pracser.profile import Profile, along_line
from retromt.pracser.section import Section
from retromt.pracser.smooth import SmoothFit, smooth_inversion
from retromt.pracser.two_d import Mesh, response_2d

__all__ = [
    "Mesh",
    "Profile",
    "ProfileFit",
    "Section",
    "SmoothFit",
    "along_line",
    "invert",
    "invert_from",
    "invert_sites",
    "mean_correlation",
    "response_2d",
    "smooth_inversion",
]
