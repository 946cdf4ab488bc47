"""Fischer's statements, checked."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from retromt.fischer import two_layer_step
from retromt.plots import model_figure
from retromt_bridge.judging.bench import Bench
from retromt_bridge.judging.claims import Claim, close
from retromt_bridge.papers.fischer import examples, jobs
from retromt_bridge.papers.paper import Finding
from retromt_bridge.results import Picture
from retromt_bridge.targets import Target

_KM = 1e3
_BASEMENT = "the anchors and phases, which the paper leaves open, set the basement, and the data do not"


def reproduce(bench: Bench) -> Iterator[Finding]:
    sections = (_start, _example_1, _example_2, _example_3, _dispersion_relations)
    yield from bench.spread(
        partial(_findings, section=section, target=target) for target in bench.targets for section in sections
    )


def _findings(
    bench: Bench, section: Callable[[Bench, Target], Iterator[Finding]], target: Target
) -> Iterator[Finding]:
    """Only the first target's answers are drawn."""
    for finding in section(bench, target):
        if target is bench.targets[0] or not isinstance(finding, Picture):
            yield finding


def _start(bench: Bench, target: Target) -> Iterator[Claim]:
    curve = examples.jones()
    earth = jobs.unmerged_earth(
        bench.outputs("IV.1, start", jobs.inversion_job(curve, None, "depth"), target)
    )
    top_layer = [earth.rho[0], earth.thickness[0] / _KM]
    yield close("IV.1: starting rho_1 and h_1 (km)", target, [494, 22.45], top_layer, within=1e-3)
    if target.port is None:
        second_step = two_layer_step(curve.period[1], curve.y[1], earth.rho[0])
        yield close("IV.1: starting rho_2", target, 62.1, second_step.rho_below, within=1e-3)


def _example_1(bench: Bench, target: Target) -> Iterator[Finding]:
    curve = examples.jones()
    earth = jobs.unmerged_earth(bench.outputs("IV.1", jobs.inversion_job(curve, 500, "both"), target))
    yield close("IV.1: resistivities", target, [500, 63.8, 619, 717, 0.64, 0.82], earth.rho, within=3e-3)
    yield close("IV.1: depths (km)", target, [22.3, 46.5, 97.3, 603, 607], earth.depth / _KM, within=3e-3)
    yield Picture("example-1", "IV.1: Jones's model, recovered.", partial(model_figure, curve, earth))


def _example_2(bench: Bench, target: Target) -> Iterator[Finding]:
    curve = examples.fischer()
    earth = jobs.merged_earth(bench.outputs("IV.2", jobs.inversion_job(curve, 450, "depth"), target))
    yield close("IV.2: resistivities", target, [450, 50, 28, 39, 5063, 9650], earth.rho, within=0.02)
    yield close("IV.2: depths (km)", target, [0.1, 0.473, 3.39, 9.42, 53.7], earth.depth / _KM, within=3e-3)
    yield Picture("example-2", "IV.2: Fischer's model, after merging.", partial(model_figure, curve, earth))


def _example_3(bench: Bench, target: Target) -> Iterator[Finding]:
    curve = examples.station_new()
    earth = jobs.unmerged_earth(
        bench.outputs("IV.3", jobs.field_job(curve, examples.NEW_ANCHORS, "both"), target)
    )
    yield close(
        "IV.3: depths (km)", target, [18, 46, 260], earth.depth / _KM, within=0.06, verdict="plausible"
    )
    yield close(
        "IV.3: upper resistivities", target, [350, 86, 380], earth.rho[:3], within=0.2, verdict="plausible"
    )
    yield close("IV.3: basement", target, 150, earth.rho[-1], within=0.2, known=_BASEMENT)
    caption = "IV.3: station NEW by the field procedure. The paper has a basement of 150 ohm m."
    yield Picture("example-3", caption, partial(model_figure, curve, earth))


def _dispersion_relations(bench: Bench, target: Target) -> Iterator[Claim]:
    period = np.array([10.0, 300.0, 10000.0])
    found = bench.outputs("eqs. 24 and 26", jobs.dispersion_job(examples.JONES, period), target)
    yield close("Eq. 24 gives the phase from rho_a", target, found["PHASE"], found["PHASE24"], within=1e-4)
    yield close("Eq. 26 gives rho_a from the phase", target, found["RHOA"], found["RHO26"], within=1e-6)
