"""Unmodified Fortran 77 in the arithmetic of the CDC Cyber 172, counted and priced."""

from retromt_emulation.cyber.prices import Estimate
from retromt_emulation.cyber.running import CyberRun, run_cyber, status
from retromt_emulation.cyber.word import Word

__all__ = ["CyberRun", "Estimate", "Word", "run_cyber", "status"]
