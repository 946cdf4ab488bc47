"""One-dimensional magnetotellurics: SI units, layers top-down, time factor exp(+i omega t)."""
