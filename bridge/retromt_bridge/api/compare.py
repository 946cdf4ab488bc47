"""`compare`: the bridge on the user's data."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from retromt import Curve, InputError, Table
from retromt.inputs import Data
from retromt_bridge.api.batches import for_each
from retromt_bridge.api.inputs import Item
from retromt_bridge.api.keywords import FILE_OPTIONS, SELECTING_OPTIONS, Keywords
from retromt_bridge.api.methods import PORTED_METHODS, method_named, take_method_options
from retromt_bridge.judging.agreement import Agreement, Compared, run_and_judge
from retromt_bridge.judging.times import timed_alone
from retromt_bridge.methods.method import Method
from retromt_bridge.methods.plan import host_notes
from retromt_bridge.ports import Job
from retromt_bridge.results import Progress, Result
from retromt_bridge.results.batch import Batch
from retromt_bridge.results.charts import bars_figure
from retromt_bridge.results.formats import duration
from retromt_bridge.targets import Names, Run, RunTime, Target, several_targets
from retromt_emulation.errors import RunError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_VERDICTS = ("agrees", "differs", "rounding")  # in the order of the figures' colours


def compare(
    data: Data | Iterable[Data],
    method: str,
    *,
    on: Names = None,
    progress: Progress | None = None,
    **options: Any,
) -> Result | Batch:
    """Run a paper's method on several targets, by default all at hand, and judge each answer against Python's.

    The verdict is `agrees`; `rounding`, if it differs by no more than the target's arithmetic explains; or
    `differs`, which sets the result's `failed`. The data and the options are those of `invert`.
    """
    chosen = method_named(method)
    if not chosen.plan:
        raise InputError(
            f"the method {method} has no ports to compare; choose from {', '.join(PORTED_METHODS)}"
        )
    keywords = Keywords(options)
    file_options = keywords.take(FILE_OPTIONS)
    curve_options = keywords.take(SELECTING_OPTIONS)
    settings = keywords.take_target_settings()
    method_options = take_method_options(keywords, chosen)
    keywords.refuse_others()
    targets, warnings = several_targets(on, settings)

    def compared(item: Item, watching: Progress) -> Result:
        result = _compared(item.curve(curve_options), method, chosen, method_options, targets, watching)
        return replace(
            result, fields={"file": item.file, **result.fields}, warnings=[*warnings, *result.warnings]
        )

    return for_each(data, file_options, compared, progress or Progress(), one_by_one=True)


def _compared(
    curve: Curve,
    method: str,
    chosen: Method,
    options: Mapping[str, Any],
    targets: Sequence[Target],
    progress: Progress,
) -> Result:
    assert chosen.plan
    plans = [chosen.plan(curve, target, **options) for target in targets]  # any refusal comes first
    progress.expect(len(targets))
    runs = []
    for plan, target in zip(plans, targets, strict=True):
        progress.say(target.name)
        runs.append(_tried(method, plan.job, target, progress))
        progress.advance()

    title = f"{curve.site}: {method} against Python" if curve.site else f"{method} against Python"
    notes_of_plans = dict.fromkeys(note for plan in plans for note in plan.notes)
    rows = [
        {**run.to_json(), "host_steps": plan.left_to_python(run.target)}
        for run, plan in zip(runs, plans, strict=True)
    ]
    host_steps = dict.fromkeys(
        step for run, plan in zip(runs, plans, strict=True) for step in plan.left_to_python(run.target)
    )
    return Result(
        title=title,
        fields={"site": curve.site, "method": method, "targets": rows},
        tables=[_table(runs)],
        draw=lambda: _figure(title, runs),
        notes=[*curve.notes, *notes_of_plans, *host_notes(list(host_steps))],
        warnings=curve.warnings,
        failed=any(run.differs for run in runs),
    )


def _tried(method: str, job: Job, target: Target, progress: Progress) -> Compared:
    """A port that stops differs, and the other targets still have their turn."""
    try:
        return timed_alone(run_and_judge(method, job, target, progress))
    except RunError as error:
        no_run = Run({}, RunTime(target, math.nan, "it stopped"))
        return Compared(method, job, no_run, Agreement("differs", 0.0, str(error), math.inf))


def _table(runs: Sequence[Compared]) -> Table:
    rows = [
        (
            run.target.label(),
            round(run.agreement.digits, 1),
            run.agreement.verdict,
            duration(run.run.time.seconds) if run.run.outputs else "",
            run.run.time.how,
        )
        for run in runs
    ]
    reasons = [f"{run.target.name}: {run.agreement.reason}." for run in runs if run.agreement.reason]
    return Table("", ("target", "digits", "verdict", "time", "how"), rows, " ".join(reasons))


def _figure(title: str, runs: Sequence[Compared]) -> Figure:
    labels = [f"{run.target.label()}: {run.agreement.verdict}" for run in runs]
    by_verdict = {
        verdict: [run.agreement.digits if run.agreement.verdict == verdict else 0.0 for run in runs]
        for verdict in _VERDICTS
    }
    return bars_figure(title, labels, by_verdict, "digits that agree, in the worst output")
