"""Our figure, which shows itself in a notebook."""

import io

from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure

from retromt.plots.ticks import label_plainly


class NotebookFigure(Figure):
    """Jupyter learns to draw a plain Figure only once pyplot has been used, and ours are made without it."""

    def draw(self, renderer: RendererBase) -> None:
        """Only now are the axes' limits known."""
        for axes in self.axes:
            label_plainly(axes.xaxis)
            label_plainly(axes.yaxis)
        super().draw(renderer)

    def _repr_png_(self) -> bytes:
        picture = io.BytesIO()
        self.savefig(picture, format="png")
        return picture.getvalue()
