"""The house style, and saving."""

from __future__ import annotations

import io
import os
import warnings
from pathlib import Path
from typing import TYPE_CHECKING, Any

from retromt.atomic import write_whole
from retromt.errors import InputError
from retromt.legible import legible

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Axes = Any  # matplotlib's, whose keyword arguments its stubs cannot follow

# Okabe and Ito's colours, which stay apart for the colour-blind.
BLUE = "#0072B2"
RED = "#D55E00"
GREEN = "#009E73"
ORANGE = "#E69F00"
PURPLE = "#CC79A7"
GREY = "#8A8A8A"
COLOURS = (BLUE, RED, GREEN, ORANGE, PURPLE)

RHO = "resistivity (Ω m)"
RHO_A = "apparent resistivity (Ω m)"
PHASE = "phase (°)"
DEPTH = "depth (m)"
PERIOD = "period (s)"
DISTANCE = "distance (km)"

_LONGEST_TITLE = 140  # characters
_HALF_DECADE = 3.2


def new_figure(
    title: str, mosaic: list[list[str]], size: tuple[float, float] = (10, 6), **layout: Any
) -> tuple[Figure, dict[str, Axes]]:
    """A figure outside pyplot, with named axes laid out as in `subplot_mosaic`. The title is plain text."""
    from retromt.plots.notebook import NotebookFigure

    figure = NotebookFigure(figsize=size, dpi=110, layout="constrained")
    one_line = " ".join(legible(title).split())
    figure.suptitle(one_line[:_LONGEST_TITLE], parse_math=False)
    panels: dict[str, Axes] = figure.subplot_mosaic(mosaic, **layout)  # type: ignore[arg-type]
    for axes in panels.values():
        axes.grid(color="#E4E4E4", linewidth=0.7)
        axes.set_axisbelow(True)
    return figure, panels


def titled(site: str, title: str) -> str:
    """Both, or whichever is not empty."""
    return ": ".join(part for part in (site, title) if part)


def at_least_a_decade(limits: tuple[float, float]) -> tuple[float, float]:
    """Limits of a logarithmic axis so wide that rounding on a flat curve does not look like structure."""
    low, high = limits
    if high >= 10 * low:
        return limits
    middle = (low * high) ** 0.5
    return middle / _HALF_DECADE, middle * _HALF_DECADE


def plot_format(path: str | os.PathLike[str]) -> str:
    """png, svg or pdf, by the name's ending. Any other is refused."""
    ending = Path(path).suffix.lower().removeprefix(".")
    if ending not in ("png", "svg", "pdf"):
        raise InputError(f"a plot's name must end in .png, .svg or .pdf, not {Path(path).name!r}")
    return ending


def rendered(figure: Figure, kind: str) -> bytes:
    """The content of a png, svg or pdf file."""
    content = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # a site's name may be in any script
        figure.savefig(content, format=kind)
    return content.getvalue()


def save(figure: Figure, path: str | os.PathLike[str]) -> None:
    """As PNG, SVG or PDF, by the name's ending."""
    write_whole(path, rendered(figure, plot_format(path)))
