"""The linear algebra of the expansion."""

from collections.abc import Callable

import numpy as np

from retromt.arrays import Complexes, Floats


def decays(u: Floats, delay: Floats) -> Complexes:
    """exp(-(1 + i) u delay), as (u, delay)."""
    return np.exp(-(1 + 1j) * np.outer(u, delay))


def stacked(values: Complexes) -> Floats:
    """The real parts above the imaginary ones, since the unknowns are real."""
    return np.concatenate([values.real, values.imag])


def symmetric(matrix: Floats) -> Floats:
    """From the lower triangle, which is all that a port stores."""
    return np.tril(matrix) + np.tril(matrix, -1).T


def bordered_inverse(
    matrix: Floats, refined: bool = True, disturb: Callable[[Floats], Floats] | None = None
) -> Floats:
    """Order by order, as the paper does it. The one refinement at each order is ours."""
    rounded = disturb or np.asarray
    inverse = np.zeros_like(matrix)
    for order in range(len(matrix)):
        block = matrix[:order, :order]
        block_inverse = inverse[:order, :order]
        column = matrix[order, :order]
        solved = rounded(block_inverse @ column)
        if refined:
            solved += block_inverse @ (column - rounded(block @ solved))
        pivot = matrix[order, order] - column @ solved
        border = np.append(solved, -1)
        inverse[: order + 1, : order + 1] += np.outer(border, border) / pivot
    return inverse
