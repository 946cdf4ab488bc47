"""`reproduce`: the papers' tables, figures and times on every target at hand."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from retromt import Table
from retromt_bridge.api.choosing import papers_and_targets
from retromt_bridge.judging.times import timing_table
from retromt_bridge.papers.reproduction import Reproduction, reproduce_papers
from retromt_bridge.report import reproduction_page
from retromt_bridge.report.findings import Findings
from retromt_bridge.results import Progress, Result
from retromt_bridge.results.charts import bars_figure
from retromt_bridge.results.formats import json_text
from retromt_bridge.results.outputs import write_all
from retromt_bridge.targets import Names, Target

if TYPE_CHECKING:
    from matplotlib.figure import Figure

REPORT_NAME = "report.html"
_VERDICTS = ("plausible", "differs", "reproduced", "untestable")  # in the order of the figures' colours


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Reproduced(Result):
    """With what the command needs for its longer text. These fields are not public."""

    findings: Findings
    failures: Sequence[str]


def reproduce(
    *papers: str | Sequence[str],
    on: Names = None,
    out: str | os.PathLike[str] | None = None,
    progress: Progress | None = None,
    **settings: Any,
) -> Reproduced:
    """Check the papers' tables, figures and times: by default of all five, on every target at hand.

    The main table has a row for each claim on each target. A difference that nothing explains sets the result's
    `failed`, and is among its warnings. `out` is a folder for report.html, the figures and results.json.
    The settings are the targets', as in `invert`.
    """
    chosen, targets, warnings = papers_and_targets(papers, on, settings)
    if out is not None:
        Path(out).mkdir(parents=True, exist_ok=True)  # so that a bad folder is refused before the work
    done = reproduce_papers(chosen, targets, progress or Progress())
    failures = [failure for one in done for failure in one.failures()]
    timings = [timing for one in done for timing in one.timings]
    findings = Findings(done, targets)
    result = Reproduced(
        title=f"{', '.join(paper.name for paper in chosen)} on {', '.join(target.name for target in targets)}",
        fields=_fields(done),
        tables=[
            _claims_table(done),
            timing_table(timings),
            _verdicts_table(done, targets),
            _checks_table(done),
        ],
        draw=lambda: _figure(done, targets),
        warnings=[*warnings, *failures],
        failed=bool(failures),
        remarks_in_json=False,
        findings=findings,
        failures=failures,
    )
    if out is not None:
        _save(result, findings, Path(out))
    return result


def _fields(done: Sequence[Reproduction]) -> dict[str, object]:
    claims = []
    checks = []
    comparisons = []
    timings = []
    host_steps = []
    for one in done:
        paper = one.paper.name
        claims += [{"paper": paper, **claim.to_json()} for claim in one.claims]
        checks += [{"paper": paper, **check.to_json()} for check in one.checks]
        host_steps += [{"paper": paper, "step": step} for step in one.paper.host_steps]
        comparisons += [{"paper": paper, "job": run.what, **run.to_json()} for run in one.compared]
        timings += [timing.to_json() for timing in one.timings]
    return {
        "claims": claims,
        "checks": checks,
        "comparisons": comparisons,
        "timings": timings,
        "host_steps": host_steps,
        "estimates": [estimate.to_json() for one in done for estimate in one.estimates],
        "studies": [{"paper": one.paper.name, **study.to_json()} for one in done for study in one.studies],
    }


def _claims_table(done: Sequence[Reproduction]) -> Table:
    rows = [
        (
            one.paper.name,
            str(claim.statement),
            claim.target.name,
            claim.verdict,
            claim.printed_text,
            claim.obtained_text,
            claim.reason,
            "; ".join(map(str, claim.statement.assumptions)),
            str(claim.letter or ""),
        )
        for one in done
        for claim in one.claims
    ]
    columns = (
        "paper",
        "claim",
        "target",
        "verdict",
        "printed",
        "obtained",
        "reason",
        "assumptions",
        "to_the_letter",
    )
    return Table("Claims", columns, rows)


def _checks_table(done: Sequence[Reproduction]) -> Table:
    rows = [
        (one.paper.name, check.text, check.target.name, check.outcome, check.reason)
        for one in done
        for check in one.checks
    ]
    return Table("Checks of our own", ("paper", "check", "target", "outcome", "reason"), rows)


def _verdicts_table(done: Sequence[Reproduction], targets: Sequence[Target]) -> Table:
    rows = []
    for one in done:
        for target in targets:
            counts = [f"{count} {verdict}" for verdict, count in one.tally(target).items()]
            if counts:
                rows.append((one.paper.name, target.label(), ", ".join(counts)))
    return Table("Verdicts", ("paper", "target", "claims"), rows)


def _figure(done: Sequence[Reproduction], targets: Sequence[Target]) -> Figure:
    tallies = {f"{one.paper.name} on {target.name}": one.tally(target) for one in done for target in targets}
    counts = {verdict: [tally.get(verdict, 0) for tally in tallies.values()] for verdict in _VERDICTS}
    return bars_figure("Verdicts", list(tallies), counts, "claims")


def _save(result: Result, findings: Findings, folder: Path) -> None:
    times = findings.times_picture()
    contents: dict[Path, str | bytes] = {
        folder / "results.json": json_text(result.to_json()) + "\n",
        folder / REPORT_NAME: reproduction_page(findings, times),
    }
    if times:
        contents[folder / f"{times.name}.png"] = times.png
    for one in findings.done:
        for picture in one.pictures:
            contents[folder / f"{one.paper.name}-{picture.name}.png"] = picture.png
    write_all(contents, inputs=findings.targets[0].sources.files())  # all have the same sources
