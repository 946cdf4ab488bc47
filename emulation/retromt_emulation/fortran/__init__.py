"""Fortran 77 under gfortran."""

from retromt_emulation.fortran.running import FortranRun, count_statements, run_fortran, status

__all__ = ["FortranRun", "count_statements", "run_fortran", "status"]
