"""The machines: Commodore's C-64 and CBM 3032, gfortran, and the CDC Cyber 172's arithmetic."""

from retromt_emulation.availability import Availability
from retromt_emulation.cache import cache_folder, cache_is_writable

__all__ = ["Availability", "cache_folder", "cache_is_writable"]
