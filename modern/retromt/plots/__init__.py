"""Figures. Each function returns a matplotlib Figure, and matplotlib is imported only then.

The usual way to a figure is the `plot()` of what it shows. Those classes call this package, so it knows
them only by what `drawable.py` asks of them.
"""

from retromt.plots.canvas import COLOURS, at_least_a_decade, new_figure, plot_format, rendered, save
from retromt.plots.fits import Answer, answers_figure
from retromt.plots.janoth import Trace, series_figure, traces_figure
from retromt.plots.model import model_figure
from retromt.plots.pracser import section_figure
from retromt.plots.siemon import depth_figure
from retromt.plots.sounding import fit_figure, sounding_figure
from retromt.plots.survey import Site, survey_figure

__all__ = [
    "COLOURS",
    "Answer",
    "Site",
    "Trace",
    "answers_figure",
    "at_least_a_decade",
    "depth_figure",
    "fit_figure",
    "model_figure",
    "new_figure",
    "plot_format",
    "rendered",
    "save",
    "section_figure",
    "series_figure",
    "sounding_figure",
    "survey_figure",
    "traces_figure",
]
