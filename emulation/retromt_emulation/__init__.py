"""The machines: Commodore's C-64 and CBM 3032, gfortran, and the CDC Cyber 172's arithmetic."""
