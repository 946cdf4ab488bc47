"""The tasks of the program `janoth`."""

from collections.abc import Sequence
from dataclasses import replace
from enum import IntEnum
from functools import partial
from typing import NamedTuple

import numpy as np

from retromt import Curve, janoth
from retromt.arrays import Complexes, Floats
from retromt.janoth import Expansion, Reflectors
from retromt_bridge.ports import Given, Job, Outputs, Port, Shake
from retromt_bridge.ports.curves import curve_from, rows_of
from retromt_bridge.targets import Target


class Task(IntEnum):
    SOUNDING = 1
    MODEL = 2
    AS_HE_RAN_IT = 3  # this and the next in Fortran alone
    DIRECT = 4


class Size(NamedTuple):
    terms: int
    samples: int
    kq: float
    damping: float


class Way(NamedTuple):
    """Of solving eq. 3-15."""

    by_bordering: bool  # the paper's plain one, or else by Cholesky's factors
    damping: float


PAPERS_SIZE = Size(terms=200, samples=200, kq=0.02, damping=1e-8)
_BASIC_SIZE = Size(terms=40, samples=20, kq=0.1, damping=1e-7)
BORDERING_DAMPING = 1e-4  # with less, a 48-bit mantissa keeps too little of the inverse to compare
_SMALLEST_POWER = 1e-15  # in the first release's Fortran; today's keeps smaller ones
_SCALES = {"C": 1.0, "CIM": 1.0, "G": 1.0, "THEORY": 1.0}


def size_on(target: Target) -> Size:
    """Of the largest expansion that it holds."""
    return _BASIC_SIZE if target.port is Port.BASIC else PAPERS_SIZE


def model_job(model: Reflectors, size: Size, picks: int = 0, bordering: bool = False) -> Job:
    """A model's exact series and its expansion, from which so many reflectors are picked."""

    def python(given: Given, shake: Shake) -> Outputs:
        reflectors = Reflectors(model.delay, given["r"])
        shaken = size._replace(kq=float(given["kq"]), damping=float(given["damping"]))
        expansion = _expansion(shaken, "bordering" if bordering else "stable", shake)
        y = shake(reflectors.y(expansion.u))
        picked = expansion.pick(y, picks)
        return {
            "THEORY": janoth.theoretical_series(reflectors.cells(), size.terms),
            "C": expansion.series(y),
            "CELL": picked.delay,
            "R": picked.r,
        }

    return Job(
        program="janoth",
        task=Task.MODEL,
        settings=(size.terms, size.samples, int(bordering), picks, len(model.r), *model.delay.tolist()),
        data={"r": model.r, "kq": size.kq, "damping": size.damping},
        python=python,
        decisions=("CELL",),
        scales=_SCALES,
    )


def papers_job(
    models: Sequence[Reflectors], size: Size, ways: Sequence[Way], reference: str = "stable"
) -> Job:
    """Each model's expansion in each way. `reference` is Python's solver where the port's is bordering."""

    def python(_given: Given, shake: Shake) -> Outputs:
        series = []
        for way in ways:
            solver = reference if way.by_bordering else "stable"
            expansion = _expansion(size._replace(damping=way.damping), solver, shake)
            series += [expansion.series(shake(model.y(expansion.u))) for model in models]
        return {"C": np.array(series)}

    counts = (size.terms, size.samples, len(models), len(ways))
    of_models = [number for model in models for number in _in_a_stream(model)]
    of_ways = [number for way in ways for number in (int(way.by_bordering), way.damping)]
    return Job(
        program="janoth",
        task=Task.AS_HE_RAN_IT,
        settings=(*counts, *of_models, size.kq, *of_ways),
        data={},
        python=python,
        scales=_SCALES,
    )


def direct_job(model: Reflectors, size: Size) -> Job:
    """Eq. 3-14, with as many samples as terms."""

    def python(_given: Given, shake: Shake) -> Outputs:
        u = size.kq * np.arange(1.0, size.terms + 1)
        series = np.linalg.solve(shake(powers(u, size.terms)), shake(model.y(u)) - 1)
        return {"C": np.asarray(series.real), "CIM": np.asarray(series.imag)}

    settings = (size.terms, *_in_a_stream(model), size.kq)
    return Job(program="janoth", task=Task.DIRECT, settings=settings, data={}, python=python, scales=_SCALES)


def powers(u: Floats, terms: int) -> Complexes:
    """Eq. 3-13, as (sample, term)."""
    return np.exp(-(1 + 1j) * np.outer(u, np.arange(1, terms + 1)))


def _in_a_stream(model: Reflectors) -> list[float]:
    return [len(model.r), *model.delay.tolist(), *model.r.tolist()]


def _expansion(size: Size, solver: str, shake: Shake) -> Expansion:
    # The normal matrix sums two rows for each sample. The few of BASIC stay within the usual margin.
    of_sums = shake.summed(2 * size.samples) if size.samples == PAPERS_SIZE.samples else shake
    return Expansion(
        *size, solver=solver, disturb=partial(_rounded_and_cut, shake=of_sums) if shake.size else None
    )


def _rounded_and_cut(values: Floats, shake: Shake) -> Floats:
    """The normal matrix also lacks the powers that a port counts as 0."""
    cut = replace(shake, size=_SMALLEST_POWER).noise(values.shape) if values.ndim == 2 else 0
    return shake(values) + cut


def sounding_job(curve: Curve, per_decade: int, passes: int) -> Job:
    def python(given: Given, shake: Shake) -> Outputs:
        of_sums = shake.summed(2 * len(curve))  # the normal equations sum two rows for each datum
        found = janoth.invert(curve_from(given["rows"], shake), per_decade, passes, disturb=of_sums)
        earth = found.earth
        return {"C": found.series, "G": found.primaries, "RHO": earth.rho, "H": earth.thickness}

    return Job(
        program="janoth",
        task=Task.SOUNDING,
        settings=(len(curve), janoth.delay_count(curve, per_decade), per_decade, passes),
        data={"rows": np.column_stack([rows_of(curve), janoth.weighting_errors(curve)])},
        python=python,
        scales=_SCALES,
    )
