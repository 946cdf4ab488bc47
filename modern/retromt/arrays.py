"""Names for the array types that the signatures use."""

import numpy as np
from numpy.typing import NDArray

__all__ = ["Booleans", "Complexes", "Floats", "Integers"]

Floats = NDArray[np.float64]
Complexes = NDArray[np.complex128]
Integers = NDArray[np.int64]
Booleans = NDArray[np.bool_]
