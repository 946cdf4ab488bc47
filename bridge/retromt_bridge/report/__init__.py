"""Self-contained HTML pages: no script, no request to any server, and all text escaped."""

from __future__ import annotations

import base64
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

import jinja2

from retromt.plots.canvas import rendered
from retromt_bridge.claims import value_text
from retromt_bridge.reproduction import Reproduction, verdict_text
from retromt_bridge.result import Result
from retromt_bridge.tables import cell_text
from retromt_bridge.targets import Target
from retromt_bridge.timing import timing_table

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def results_page(results: Sequence[Result]) -> str:
    return _render("results.html", results=results)


def reproduction_page(done: Sequence[Reproduction], targets: Sequence[Target]) -> str:
    sources = targets[-1].sources
    listings = {
        one.paper.name: {
            path.name: path.read_text(encoding="utf-8")
            for program in one.paper.programs
            for path in (sources.listing(program), *sorted(sources.drivers(program)[0].parent.glob("*.f")))
        }
        for one in done
    }
    return _render("reproduction.html", done=done, targets=targets, listings=listings)


def _render(template: str, **values: object) -> str:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__name__, "."), autoescape=True, undefined=jinja2.StrictUndefined
    )
    environment.filters |= {
        "cell": cell_text,
        "value": value_text,
        "verdict": verdict_text,
        "image": _image,
        "times": timing_table,
    }
    return environment.get_template(template).render(values)


def _image(draw: Callable[[], Figure]) -> str:
    return "data:image/png;base64," + base64.b64encode(rendered(draw(), "png")).decode()
