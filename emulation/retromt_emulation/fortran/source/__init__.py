"""Reading Fortran 77: from cards to statements, program units and a whole program."""
