"""`timing`: each machine's time beside the claimed one."""

from collections.abc import Sequence
from typing import Any

from retromt_bridge.api.choosing import papers_and_targets
from retromt_bridge.judging.runs import Runs
from retromt_bridge.judging.times import Timing, measure, timing_table
from retromt_bridge.report.findings import time_mark
from retromt_bridge.results import Progress, Result
from retromt_bridge.results.charts import times_figure
from retromt_bridge.results.study import Study
from retromt_bridge.targets import Names


def timing(
    *papers: str | Sequence[str], on: Names = None, progress: Progress | None = None, **settings: Any
) -> Result:
    """Time the papers' work on each target, beside the time that is claimed.

    The arguments are those of `reproduce`. Each time says whether it is measured, emulated, modelled or recorded.
    Further tables hold the model of the Cyber and the emulated 3032 to times that were measured on real machines.
    """
    chosen, targets, warnings = papers_and_targets(papers, on, settings)
    timings: list[Timing] = []
    estimates: list[Timing] = []
    shown: list[Timing] = []
    studies: list[Study] = []
    for paper in chosen:
        own = measure(paper.name, paper.timed, targets, progress or Progress(), Runs())
        evidence = paper.evidence(targets, own)
        timings += own
        shown += sorted([*own, *evidence.estimates], key=lambda one: one.time.target.rank)
        estimates += evidence.estimates
        studies += evidence.studies
    return Result(
        title=f"Times of {', '.join(paper.name for paper in chosen)}",
        fields={
            "rows": [one.to_json() for one in timings],
            "estimates": [one.to_json() for one in estimates],
            "studies": [study.to_json() for study in studies],
        },
        tables=[timing_table(shown), *(table for study in studies for table in study.tables)],
        draw=lambda: times_figure([time_mark(one, with_paper=True) for one in shown]),
        warnings=warnings,
        remarks_in_json=False,
    )
