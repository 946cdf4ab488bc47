"""From Fortran 77 to Fortran in which every operation calls the runtime.

Control, characters and formats are left to gfortran. All texts here are squeezed.
"""

from retromt_emulation.mainframe.translating.program import Translation as Translation, translate as translate
