"""`timing`: each machine's time beside the claimed one."""

from collections.abc import Sequence
from typing import Any

from retromt_bridge.api.choosing import papers_and_targets
from retromt_bridge.judging.runs import Runs
from retromt_bridge.judging.times import measure, timing_table
from retromt_bridge.report.findings import time_mark
from retromt_bridge.results import Progress, Result
from retromt_bridge.results.charts import times_figure
from retromt_bridge.targets import Names


def timing(
    *papers: str | Sequence[str], on: Names = None, progress: Progress | None = None, **settings: Any
) -> Result:
    """Time the papers' work on each target, beside the time that is claimed.

    The arguments are those of `reproduce`. Each time says whether it is measured, emulated, modelled or recorded.
    """
    chosen, targets, left_out = papers_and_targets(papers, on, settings)
    timings = []
    for paper in chosen:
        timings += measure(paper.name, paper.timed, targets, progress or Progress(), Runs())
    return Result(
        title=f"Times of {', '.join(paper.name for paper in chosen)}",
        fields={"rows": [one.to_json() for one in timings]},
        tables=[timing_table(timings)],
        draw=lambda: times_figure([time_mark(one, with_paper=True) for one in timings]),
        warnings=left_out,
        remarks_in_json=False,
    )
