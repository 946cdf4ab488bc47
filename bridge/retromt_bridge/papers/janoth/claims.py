"""Janoth's statements, checked. The paper's figures are lost, and it states neither q nor the damping."""

from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np

from retromt import Table
from retromt.arrays import Floats
from retromt.janoth import Reflectors
from retromt.plots import series_figure
from retromt_bridge.judging.bench import Bench
from retromt_bridge.judging.claims import Claim, close, holds
from retromt_bridge.papers.janoth.jobs import PAPERS_SIZE, model_job, size_on
from retromt_bridge.papers.janoth.models import MODELS, snapped
from retromt_bridge.papers.paper import Finding
from retromt_bridge.ports import Outputs
from retromt_bridge.results import Picture
from retromt_bridge.targets import PYTHON, Target

_SMEARED = "late arrivals are smeared at this damping, and no one damping gives both this and the factor 5.22"
_TOO_SMALL = "a Commodore holds 40 terms, not the paper's 200"
_WITH_PRINTED_HEIGHTS = ("2L", "A")
_PICKED_EVERYWHERE = "A"  # picking takes a Commodore half an hour, so it does this model alone
_PEAK_WITHIN = 2  # cells on either side of an arrival in which its peak is sought
_SPREAD_CELL = 0.2
_CELLS_SHOWN = 30


def reproduce(bench: Bench) -> Iterator[Finding]:
    for name, earth in MODELS.items():
        whole = snapped(name).earth(1.0).thickness
        yield close(
            f"Model {name}: its thicknesses are whole cells", PYTHON, earth.thickness, whole, within=0.01
        )
    tasks = []
    for target in bench.targets:
        tasks += [partial(_model, name=name, target=target) for name in MODELS]
        tasks.append(partial(_other_expansions, target=target))
    yield from bench.spread(tasks)
    first = bench.targets[0]
    outputs = {run.what: run.run.outputs for run in bench.compared if run.target == first}
    found = {name: outputs[_job_name(name)] for name in MODELS}
    yield _primaries_table(found, first)
    yield _picture(found)


def _job_name(model: str) -> str:
    return f"model {model}"


def _model(bench: Bench, name: str, target: Target) -> Iterator[Claim]:
    model = snapped(name)
    is_picked = _holds_the_papers_size(target) or name == _PICKED_EVERYWHERE
    picks = len(model.r) if is_picked else 0
    found = bench.outputs(_job_name(name), model_job(model, target, picks), target)
    yield _cells(name, model, found["C"], target)
    if name in _WITH_PRINTED_HEIGHTS:
        yield _heights(name, model, found["C"], target)
    if is_picked:
        yield _picking(name, model, found, target)


def _other_expansions(bench: Bench, target: Target) -> Iterator[Claim]:
    bench.compare("bordering", model_job(snapped("2L"), target, bordering=True), target)
    if _holds_the_papers_size(target):
        yield _spreading(bench, target)


def _holds_the_papers_size(target: Target) -> bool:
    return size_on(target) == PAPERS_SIZE


def _cells(name: str, model: Reflectors, series: Floats, target: Target) -> Claim:
    peaks = [_peak_near(int(cell), r, series) for cell, r in zip(model.delay, model.r, strict=True)]
    exact = peaks == model.delay.tolist()
    too_small = not _holds_the_papers_size(target)
    reason = _TOO_SMALL if too_small and not exact else ""
    statement = f"Model {name}: the arrivals' cells"
    return Claim(statement, target, model.delay.tolist(), peaks, holds(exact), reason, known=too_small)


def _peak_near(cell: int, r: float, series: Floats) -> float:
    """Cells count from 1. A positive r shows as a trough."""
    nearby = np.arange(cell - _PEAK_WITHIN, cell + _PEAK_WITHIN + 1)
    return float(nearby[np.argmax(-np.sign(r) * series[nearby - 1])])


def _heights(name: str, model: Reflectors, series: Floats, target: Target) -> Claim:
    known = ""
    if not _holds_the_papers_size(target):
        known = _TOO_SMALL
    elif name == "A":
        known = _SMEARED
    heights = series[model.delay.astype(int) - 1]
    return close(
        f"Model {name}: the arrivals' heights", target, model.primaries, heights, within=0.01, known=known
    )


def _picking(name: str, model: Reflectors, found: Outputs, target: Target) -> Claim:
    true = [*model.delay, *model.r]
    picked = [*found["CELL"], *found["R"]]
    return close(f"Model {name} comes back whole, by picking", target, true, picked, within=0.005)


def _spreading(bench: Bench, target: Target) -> Claim:
    found = bench.outputs("spread expansion", model_job(snapped("2L", _SPREAD_CELL), target), target)
    lowered_by = -1 / found["C"].min()  # the primary's full height is -1
    return close(
        "Spreading 5-fold lowers the peak by", target, 5.22, lowered_by, within=0.01, verdict="plausible"
    )


def _primaries_table(found: Mapping[str, Outputs], target: Target) -> Table:
    rows = []
    for name, outputs in found.items():
        model = snapped(name)
        for cell, r in zip(model.delay.astype(int).tolist(), model.r, strict=True):
            rows.append((name, cell, r, outputs["THEORY"][cell - 1], outputs["C"][cell - 1]))
    title = f"The primaries of Fig. 3-6 and Tab. 3/I, on {target.name}"
    return Table(title, ("model", "cell", "r", "theory", "expansion"), rows)


def _picture(found: Mapping[str, Outputs]) -> Picture:
    theory = {name: outputs["THEORY"][:_CELLS_SHOWN] for name, outputs in found.items()}
    expansions = {name: outputs["C"][:_CELLS_SHOWN] for name, outputs in found.items()}
    return Picture("series", "The four models as seismograms.", partial(series_figure, theory, expansions))
