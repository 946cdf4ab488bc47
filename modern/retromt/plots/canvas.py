"""The house style, and saving."""

from __future__ import annotations

import io
import os
import warnings
from pathlib import Path
from typing import TYPE_CHECKING, Any

from retromt.errors import InputError
from retromt.files.atomic import write_whole

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Axes = Any  # matplotlib's, whose keyword arguments its stubs cannot follow

# Okabe and Ito's colours, which stay apart for the colour-blind.
BLUE, RED, GREEN, ORANGE, PURPLE, GREY = "#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7", "#8A8A8A"
COLOURS = (BLUE, RED, GREEN, ORANGE, PURPLE)
RHO, RHO_A, DEPTH, PERIOD = "resistivity (Ω m)", "apparent resistivity (Ω m)", "depth (m)", "period (s)"


def new_figure(
    title: str, mosaic: str, size: tuple[float, float] = (10, 6), **layout: Any
) -> tuple[Figure, dict[str, Axes]]:
    """A figure outside pyplot, with axes laid out as in `subplot_mosaic`. The title is plain text."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=size, dpi=110, layout="constrained")
    figure.suptitle(" ".join(title.split())[:140], parse_math=False)
    axes = figure.subplot_mosaic(mosaic, **layout)
    for one in axes.values():
        one.grid(color="#E4E4E4", linewidth=0.7)
        one.set_axisbelow(True)
    return figure, axes


def at_least_a_decade(axes: Axes, which: str) -> None:
    """Widen a logarithmic axis, so that rounding on a flat curve does not look like structure."""
    low, high = getattr(axes, f"get_{which}lim")()
    if high < 10 * low:
        middle = (low * high) ** 0.5
        getattr(axes, f"set_{which}lim")(middle / 3.2, middle * 3.2)


def check_ending(path: str | os.PathLike[str]) -> str:
    ending = Path(path).suffix.lower()[1:]
    if ending not in ("png", "svg", "pdf"):
        raise InputError(f"a plot's name must end in .png, .svg or .pdf, not {Path(path).name!r}")
    return ending


def rendered(figure: Figure, kind: str) -> bytes:
    out = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # a site's name may be in any script
        figure.savefig(out, format=kind)
    return out.getvalue()


def save(figure: Figure, path: str | os.PathLike[str]) -> None:
    """As PNG, SVG or PDF, by the name's ending."""
    write_whole(path, rendered(figure, check_ending(path)))
