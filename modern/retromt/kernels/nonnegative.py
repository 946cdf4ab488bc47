"""scipy's non-negative least squares. It is loaded as a kernel is, so that no reported time includes that."""

from scipy.optimize import nnls

__all__ = ["nnls"]
