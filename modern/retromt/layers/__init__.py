"""Least-squares models of a few layers, with no starting model asked of the user."""

from retromt.layers.choosing import fit_layers, invert
from retromt.layers.fit import Fit
from retromt.layers.ranges import closed_sides
from retromt.layers.refining import refine

__all__ = ["Fit", "closed_sides", "fit_layers", "invert", "refine"]
