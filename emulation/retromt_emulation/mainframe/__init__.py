"""Unmodified Fortran 77 in a mainframe's arithmetic, counted and priced. A machine is its arithmetic and its prices.

The source is translated so that each operation calls `runtime/`, and gfortran compiles that.
"""

from retromt_emulation.mainframe.machine import Machine
from retromt_emulation.mainframe.prices import Estimate
from retromt_emulation.mainframe.running import MainframeRun, run_program, run_routines

__all__ = ["Estimate", "Machine", "MainframeRun", "run_program", "run_routines"]
