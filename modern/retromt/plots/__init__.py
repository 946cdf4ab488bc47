"""Figures. Each function returns a matplotlib Figure, and matplotlib is imported only then."""

from retromt.plots.canvas import save
from retromt.plots.model import model_figure
from retromt.plots.sounding import sounding_figure

__all__ = ["model_figure", "save", "sounding_figure"]
