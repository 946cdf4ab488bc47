"""Unmodified Fortran 77 in the arithmetic of the Telefunken TR 440, counted and priced."""

from retromt_emulation.tr440.running import machine, run_tr440, status
from retromt_emulation.tr440.word import Word

__all__ = ["Word", "machine", "run_tr440", "status"]
