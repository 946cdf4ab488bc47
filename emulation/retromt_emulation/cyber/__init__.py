"""Unmodified Fortran 77 in the arithmetic of the CDC Cyber 172, counted and priced."""

from retromt_emulation.cyber.running import machine, run_cyber, status
from retromt_emulation.cyber.word import Word
from retromt_emulation.mainframe import Estimate, MainframeRun as CyberRun

__all__ = ["CyberRun", "Estimate", "Word", "machine", "run_cyber", "status"]
