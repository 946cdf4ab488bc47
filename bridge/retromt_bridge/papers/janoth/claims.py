"""Janoth's statements, checked. The paper's figures are lost, and it states neither q nor the damping."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from retromt.arrays import Floats
from retromt.janoth import Reflectors
from retromt.plots.janoth import series_figure
from retromt_bridge.claims import Claim, close, holds
from retromt_bridge.paper import Bench, Finding, Picture
from retromt_bridge.papers.janoth.jobs import MODELS, model_job, snapped
from retromt_bridge.tables import Table
from retromt_bridge.targets import Python, Target

_SMEARED = "late arrivals are smeared at this damping, and no one damping gives both this and the factor 5.22"
_SMALL = "a Commodore holds 40 terms, not the paper's 200"
_SHOWN = 30  # cells


def reproduce(bench: Bench) -> Iterator[Finding]:
    for name, earth in MODELS.items():
        whole = snapped(name).earth(1.0).thickness
        yield close(f"Model {name}: its thicknesses are whole cells", Python(), earth.thickness, whole, 0.01)
    for target in bench.targets:
        drawn, rows = {}, []
        for name in MODELS:
            model = snapped(name)
            picks = (
                0 if target.small and name != "A" else len(model.r)
            )  # picking takes a Commodore half an hour
            found = bench.run(f"model {name}", model_job(model, target, picks), target).run.outputs
            yield from _arrivals(name, model, found["C"], target)
            if picks:
                yield close(
                    f"Model {name} comes back whole, by picking",
                    target,
                    [*model.delay, *model.r],
                    [*found["CELL"], *found["R"]],
                    0.005,
                )
            drawn[name] = found["THEORY"][:_SHOWN], found["C"][:_SHOWN]
            rows += [
                (name, cell, r, found["THEORY"][cell - 1], found["C"][cell - 1])
                for cell, r in zip(model.delay.astype(int).tolist(), model.r, strict=True)
            ]
        bench.run("bordering", model_job(snapped("2L"), target, bordering=True), target)
        if not target.small:
            spread = bench.run("spread expansion", model_job(snapped("2L", 0.2), target), target).run.outputs[
                "C"
            ]
            yield close(
                "Spreading 5-fold lowers the peak by",
                target,
                5.22,
                -1 / spread.min(),
                0.01,
                verdict="plausible",
            )
        if target is bench.targets[0]:
            yield Table(
                f"The primaries of Fig. 3-6 and Tab. 3/I, on {target.name}",
                ("model", "cell", "r", "theory", "expansion"),
                rows,
            )
            yield Picture("series", "The four models as seismograms.", partial(series_figure, drawn))


def _arrivals(name: str, model: Reflectors, series: Floats, target: Target) -> Iterator[Claim]:
    cells = model.delay.astype(int)
    peaks = [
        float(cell - 2 + np.argmax(-np.sign(r) * series[cell - 3 : cell + 2]))
        for cell, r in zip(cells, model.r, strict=True)
    ]
    exact = peaks == cells.tolist()
    reason = _SMALL if target.small and not exact else ""
    yield Claim(
        f"Model {name}: the arrivals' cells",
        target,
        model.delay.tolist(),
        peaks,
        holds(exact),
        reason,
        target.small,
    )
    if name in ("2L", "A"):
        known = _SMALL if target.small else _SMEARED if name == "A" else ""
        yield close(
            f"Model {name}: the arrivals' heights",
            target,
            model.primaries,
            series[cells - 1],
            0.01,
            known=known,
        )
