"""Fischer's statements, checked."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from retromt.fischer import two_layer_step
from retromt.plots.model import model_figure
from retromt_bridge.claims import close
from retromt_bridge.paper import Bench, Finding, Picture
from retromt_bridge.papers.fischer import examples, jobs
from retromt_bridge.targets import Target

_BASEMENT = "the anchors and phases, which the paper leaves open, set the basement, and the data do not"


def reproduce(bench: Bench) -> Iterator[Finding]:
    for target in bench.targets:
        yield from _examples(bench, target, pictures=target is bench.targets[0])
        period = np.array([10.0, 300.0, 10000.0])
        found = bench.run("eqs. 24 and 26", jobs.dispersion_job(examples.JONES, period), target).run.outputs
        yield close("Eq. 24 gives the phase from rho_a", target, found["PHASE"], found["PHASE24"], 1e-4)
        yield close("Eq. 26 gives rho_a from the phase", target, found["RHOA"], found["RHO26"], 1e-6)


def _examples(bench: Bench, target: Target, pictures: bool) -> Iterator[Finding]:
    jones, own, new = examples.jones(), examples.fischer(), examples.station_new()
    start = bench.run("IV.1, start", jobs.inversion_job(jones, None, "depth"), target).run.outputs
    yield close(
        "IV.1: starting rho_1 and h_1 (km)", target, [494, 22.45], [start["R"][0], start["D"][0] / 1e3], 1e-3
    )
    if target.name == "python":
        below = two_layer_step(jones.period[1], jones.y[1], start["R"][0]).rho_below
        yield close("IV.1: starting rho_2", target, 62.1, below, 1e-3)

    first = jobs.earth_from(
        bench.run("IV.1", jobs.inversion_job(jones, 500, "both"), target).run.outputs, merged=False
    )
    yield close("IV.1: resistivities", target, [500, 63.8, 619, 717, 0.64, 0.82], first.rho, 3e-3)
    yield close("IV.1: depths (km)", target, [22.3, 46.5, 97.3, 603, 607], first.depth / 1e3, 3e-3)

    second = jobs.earth_from(bench.run("IV.2", jobs.inversion_job(own, 450, "depth"), target).run.outputs)
    yield close("IV.2: resistivities", target, [450, 50, 28, 39, 5063, 9650], second.rho, 0.02)
    yield close("IV.2: depths (km)", target, [0.1, 0.473, 3.39, 9.42, 53.7], second.depth / 1e3, 3e-3)

    third = jobs.earth_from(
        bench.run("IV.3", jobs.field_job(new, examples.NEW_ANCHORS, "both"), target).run.outputs, merged=False
    )
    yield close("IV.3: depths (km)", target, [18, 46, 260], third.depth / 1e3, 0.06, verdict="plausible")
    yield close("IV.3: upper resistivities", target, [350, 86, 380], third.rho[:3], 0.2, verdict="plausible")
    yield close("IV.3: basement", target, 150, third.rho[-1], 0.2, known=_BASEMENT)

    if pictures:
        yield Picture("example-1", "IV.1: Jones's model, recovered.", partial(model_figure, jones, first))
        yield Picture(
            "example-2", "IV.2: Fischer's model, after merging.", partial(model_figure, own, second)
        )
        yield Picture(
            "example-3",
            "IV.3: station NEW by the field procedure. The paper has a basement of 150 ohm m.",
            partial(model_figure, new, third),
        )
