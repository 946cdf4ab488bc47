"""Fortran 77 under gfortran."""

from retromt_emulation.fortran.confining import Ended, Given
from retromt_emulation.fortran.native import run_natively
from retromt_emulation.fortran.running import FortranRun, count_statements, run_fortran, status
from retromt_emulation.fortran.source.program import Program, read_program
from retromt_emulation.fortran.source.survey import Survey, survey

__all__ = [
    "Ended",
    "FortranRun",
    "Given",
    "Program",
    "Survey",
    "count_statements",
    "read_program",
    "run_fortran",
    "run_natively",
    "status",
    "survey",
]
