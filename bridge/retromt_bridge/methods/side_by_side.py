"""`--method all`: every method on the same data, with its rms and its time."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple, cast

import numpy as np

from retromt import Curve, InputError, LayeredEarth, Table, best_possible
from retromt.arrays import Floats
from retromt.plots import Answer, answers_figure
from retromt.tables import Cell
from retromt_bridge.methods.earths import earth_fields
from retromt_bridge.methods.method import Method
from retromt_bridge.results import Progress, Result
from retromt_bridge.results.formats import duration
from retromt_bridge.targets import Target
from retromt_emulation.errors import RunError

_COLUMNS = ("method", "target", "layers", "rms", "times_the_best", "seconds", "how")
_OF_A_RUN = ("target", "engine", "rom", "seconds", "how")  # JSON keys


class _Run(NamedTuple):
    name: str
    result: Result
    earth: LayeredEarth

    @property
    def seconds(self) -> float:
        return cast(float, self.result.fields["seconds"])


def side_by_side(methods: Sequence[Method]) -> Method:
    """The first of them gives the result its earth. Those without a port run in Python on any target."""
    return Method("all", partial(_invert, methods), leaves_outliers_out=True, takes_any_target=True)


def _invert(methods: Sequence[Method], curve: Curve, target: Target, progress: Progress) -> Result:
    runs = []
    notes: list[str] = []
    warnings = []
    for method in methods:
        try:
            result = method.invert(curve, target, progress)
            runs.append(_Run(method.name, result, result.earth or _as_layers(method.name, result, notes)))
        except (InputError, RunError) as error:
            warnings.append(f"{method.name} gives no model: {error}")
    best = best_possible(curve).rms
    answers = [Answer(run.name, run.earth, curve.rms(run.earth), duration(run.seconds)) for run in runs]
    return Result(
        title="methods",
        fields={"methods": [_fields(curve, run) for run in runs]},
        tables=[Table("Methods", _COLUMNS, [_row(curve, run, best) for run in runs])],
        draw=partial(answers_figure, curve, answers, best),
        notes=notes,
        warnings=warnings,
        earth=runs[0].earth,
        rms=answers[0].rms,
    )


def _row(curve: Curve, run: _Run, best_rms: float) -> tuple[Cell, ...]:
    rms = curve.rms(run.earth)
    times_the_best = rms / best_rms if best_rms else None
    target, how = (str(run.result.fields[key]) for key in ("target", "how"))
    return run.name, target, len(run.earth.rho), rms, times_the_best, run.seconds, how


def _fields(curve: Curve, run: _Run) -> dict[str, object]:
    of_the_run = {key: run.result.fields[key] for key in _OF_A_RUN}
    return {"method": run.name, **of_the_run, **earth_fields(curve, run.earth)}


def _as_layers(name: str, result: Result, notes: list[str]) -> LayeredEarth:
    """A transform gives a resistivity at each of some depths. The boundaries are put half way, on a log scale."""
    if "depth_m" not in result.fields:
        raise InputError("; ".join(result.warnings) or "nothing that it found fits")
    rho, depth = (cast(Floats, result.fields[key]) for key in ("rho_ohm_m", "depth_m"))
    is_known = (rho > 0) & (depth > 0)
    depth, first = np.unique(depth[is_known], return_index=True)
    notes.append(f"{name} is a transform, and seeks no fit: its rms is that of its points, taken as layers")
    return LayeredEarth(rho[is_known][first], np.diff(np.sqrt(depth[1:] * depth[:-1]), prepend=0))
