"""Self-contained HTML pages: no request to any server, all text escaped, and no script but the live machine's."""

from __future__ import annotations

import base64
from collections.abc import Sequence
from typing import TYPE_CHECKING

import jinja2

from retromt.legible import legible
from retromt.plots import rendered
from retromt.tables import cell_text
from retromt_bridge.judging.times import timing_table
from retromt_bridge.papers.paper import Paper
from retromt_bridge.ports import Sources
from retromt_bridge.report.findings import MEANINGS, Findings
from retromt_bridge.report.live import live_run
from retromt_bridge.results import Picture, Result
from retromt_bridge.results.formats import duration

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def results_page(results: Sequence[Result]) -> str:
    return _render("results.html", results=results)


def reproduction_page(findings: Findings, times_picture: Picture | None) -> str:
    sources = findings.targets[0].sources  # all have the same
    listings = {one.paper.name: _listings(one.paper, sources) for one in findings.done}
    return _render(
        "reproduction.html",
        findings=findings,
        times_picture=times_picture,
        meanings=MEANINGS,
        listings=listings,
        live=live_run(findings),
    )


def _listings(paper: Paper, sources: Sources) -> dict[str, str]:
    """The text of the paper's own source files, by name. A user's copy may lack those that were not run."""
    texts = {}
    for program in paper.programs:
        if sources.listing(program).is_file():
            texts[sources.listing(program).name] = sources.whole_listing(program)
        texts |= {path.name: path.read_text(encoding="utf-8") for path in sources.own_fortran(program)}
    return texts


def _render(template: str, **values: object) -> str:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__name__, "."), autoescape=True, undefined=jinja2.StrictUndefined
    )
    environment.filters |= {
        "cell": cell_text,
        "duration": duration,
        "png": _png,
        "image": _image,
        "times": timing_table,
    }
    return legible(environment.get_template(template).render(values))


def _png(figure: Figure) -> bytes:
    return rendered(figure, "png")


def _image(png: bytes) -> str:
    return "data:image/png;base64," + base64.b64encode(png).decode()
