"""Crossing one layer upwards. The formulas serve numbers and arrays alike.

With s = sqrt(rho) and y = Z / sqrt(i omega mu0), a half-space has y = s. Crossing a layer multiplies
W = (y - s)/(y + s) by the decay exp(-(1 + i) gamma), where gamma = 2 h / skin depth.
"""

from typing import Any


def cross(y: Any, s: Any, decay: Any) -> tuple[Any, Any]:
    """y at a layer's top from y at its base, and a factor that its derivatives share."""
    echo = decay * (y - s)
    direct = y + s
    denominator = direct - echo
    inverse = denominator.conjugate() * (1 / (denominator.real**2 + denominator.imag**2))
    top = s * (direct + echo) * inverse
    factor = 2 * s * decay * inverse * inverse
    return top, factor


def derivatives(y: Any, top: Any, s: Any, gamma: Any, factor: Any) -> tuple[Any, Any, Any]:
    """Of `top` by y at the base, by ln rho and by ln thickness."""
    by_base = 2 * s * factor
    by_thickness = -(1 + 1j) * gamma * factor * (y - s) * (y + s)
    by_rho = 0.5 * (top - by_base * y - by_thickness)
    return by_base, by_rho, by_thickness
