"""The machines: Commodore's C-64 and CBM 3032, gfortran, and the arithmetic of two mainframes."""

from retromt_emulation.availability import Availability
from retromt_emulation.cache import cache_folder, cache_is_writable

__all__ = ["Availability", "cache_folder", "cache_is_writable"]
