"""The paper's polynomial in G, solved in closed form (eqs. 6-18).

G = F_1^f, where F_1 = exp(-2 (1 + i) h / skin depth) at the lowest frequency. With the double root
G = 1 divided out, what remains has the degree Q - 1 in S = G + 1/G.
"""

import numpy as np

from retromt.arrays import Complexes, Integers

_THIRD_TURNS = np.exp(2j * np.pi / 3 * np.arange(3))[:, None]


def sums(d21: Complexes, u: Complexes, q: int) -> Complexes:
    """Every S, of shape (Q - 1, triple). `u` is D_31 / D_21."""
    b = u * (d21 * d21 * u - 1) / (u - 1)  # B / A
    c = -u  # C / A
    if q == 2:
        return (-(2 + b + c))[None]  # eq. 15
    if q == 3:
        return _quadratic(-(2 + b), 1 + 2 * b + c)  # eq. 17b, whose P is misprinted
    return _cubic(-(2 + b), 2 * b, -(b + c))  # eq. 11a-c


def exponent(s: Complexes) -> Complexes:
    """-log G for each triple, from the S and on the branch that bring V nearest to positive real.

    V is proportional to -log G / (1 + i) (eq. 18), so two layers make the real and imaginary parts
    equal. The principal branch would fail once the layer is pi / (2 f) skin depths thick.
    """
    principal = np.arccosh(s / 2)  # its real part is not negative: |G| <= 1
    turns = np.round((principal.real - principal.imag) / (2 * np.pi))
    candidates = principal + 2j * np.pi * turns
    if len(candidates) == 1:
        return np.asarray(candidates[0])
    off_real = np.abs(np.angle(candidates * (1 - 1j)))
    return _chosen(candidates, np.argmin(off_real, axis=0))


def _quadratic(total: Complexes, product: Complexes) -> Complexes:
    """The two numbers with this sum and this product."""
    root = np.sqrt(total * total - 4 * product)
    large = (total + _aligned(root, total)) / 2
    return np.stack([large, product / large])


def _cubic(e1: Complexes, e2: Complexes, e3: Complexes) -> Complexes:
    """The three numbers with these elementary symmetric functions.

    Cardano's formula gives the largest accurately; the other two then solve a quadratic (eq. 13).
    """
    p = e1 * e1 / 9 - e2 / 3
    r = e1 * (e1 * e1 / 27 - e2 / 6) + e3 / 2
    root = np.sqrt(r * r - p * p * p)
    cube_roots = (r + _aligned(root, r)) ** (1 / 3) * _THIRD_TURNS
    three = e1 / 3 + cube_roots + p / cube_roots
    largest = _chosen(three, np.argmax(np.abs(three), axis=0))
    product = e3 / largest
    total = (e2 - product) / largest
    return np.stack([largest, *_quadratic(total, product)])


def _chosen(candidates: Complexes, index: Integers) -> Complexes:
    """For each triple, its candidate of that index."""
    return np.asarray(np.take_along_axis(candidates, index[None], axis=0)[0])


def _aligned(root: Complexes, other: Complexes) -> Complexes:
    """`root` or its negative, whichever does not cancel when added to `other`."""
    return np.where((root * other.conj()).real < 0, -root, root)
