"""The bridge's own figures: bars, times, and a sheet of other figures."""

from __future__ import annotations

import io
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from retromt.plots import COLOURS, at_least_a_decade, new_figure, rendered
from retromt_bridge.results.formats import duration

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_WIDTH = 9  # inches
_ROW_HEIGHT = 0.3
_MARGIN_HEIGHT = 1.6
_ROOM_FOR_TEXT = 0.45  # of the width that the times take


class TimeMark(NamedTuple):
    label: str
    seconds: float
    seconds_range: tuple[float, float] | None
    claimed: float | None


def bars_figure(
    title: str, labels: Sequence[str], series: Mapping[str, Sequence[float]], unit: str
) -> Figure:
    """A level bar for each label, made of its value in each series. Series with a name get a legend."""
    figure, panels = new_figure(title, [["bars"]], _size_for(labels))
    axes = panels["bars"]
    rows = np.arange(len(labels))
    filled = np.zeros(len(labels))
    for (name, values), colour in zip(series.items(), COLOURS, strict=False):
        if any(values):
            axes.barh(rows, values, left=filled, color=colour, label=name)
        filled += values
    axes.set_yticks(rows, labels, parse_math=False)
    axes.set(xlabel=unit, ylim=(len(labels) - 0.5, -0.5))
    if not unit:
        axes.set_xticks([])
    if any(series) and filled.any():
        figure.legend(loc="outside lower center", ncols=len(series))
    return figure


def times_figure(marks: Sequence[TimeMark], title: str = "Times") -> Figure:
    """Each time on a logarithmic axis, with its range and the time that was claimed."""
    labels = [mark.label for mark in marks]
    figure, panels = new_figure(title, [["times"]], _size_for(labels))
    axes = panels["times"]
    obtained_colour, claimed_colour, *_ = COLOURS
    rows = range(len(marks))
    axes.plot([mark.seconds for mark in marks], rows, "o", color=obtained_colour, label="obtained")
    claims = {row: mark.claimed for row, mark in enumerate(marks) if mark.claimed}
    if claims:
        axes.plot(
            list(claims.values()), list(claims), "|", color=claimed_colour, ms=16, mew=2, label="claimed"
        )
    for row, mark in enumerate(marks):
        least, most = mark.seconds_range or (mark.seconds, mark.seconds)
        axes.hlines(row, least, most, color=obtained_colour)
        text = duration(mark.seconds) + (f", claimed {duration(mark.claimed)}" if mark.claimed else "")
        last = max(most, mark.claimed or 0)
        axes.annotate(text, (last, row), xytext=(8, 0), textcoords="offset points", va="center")
    axes.set_yticks(rows, labels)
    axes.set(xscale="log", xlabel="seconds", ylim=(len(marks) - 0.5, -0.5))
    shortest, longest = at_least_a_decade(axes.get_xlim())
    axes.set_xlim(shortest, longest * (longest / shortest) ** _ROOM_FOR_TEXT)
    figure.legend(loc="outside lower center", ncols=2)
    return figure


def sheet_figure(title: str, figures: Sequence[Figure]) -> Figure:
    """The figures, which are of one size, as pictures in two columns."""
    from matplotlib.image import imread

    names = [str(index) for index in range(len(figures))]
    blank = "."
    cells = [*names, blank]
    mosaic = [cells[start : start + 2] for start in range(0, len(names), 2)]
    width, height = figures[0].get_size_inches() * 0.75
    sheet, panels = new_figure(title, mosaic, (2 * width, len(mosaic) * height))
    for name, figure in zip(names, figures, strict=True):
        panels[name].imshow(imread(io.BytesIO(rendered(figure, "png"))))
        panels[name].set_axis_off()
    return sheet


def _size_for(labels: Sequence[str]) -> tuple[float, float]:
    return _WIDTH, _MARGIN_HEIGHT + _ROW_HEIGHT * len(labels)
