"""One paper reproduced: its tables, figures, claims, comparisons and times."""

import threading
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor
from dataclasses import dataclass

from retromt import Table
from retromt_bridge.judging.agreement import Compared
from retromt_bridge.judging.bench import Bench
from retromt_bridge.judging.claims import VERDICTS, Claim
from retromt_bridge.judging.runs import Runs
from retromt_bridge.judging.times import Timing, measure
from retromt_bridge.papers.paper import Finding, Paper
from retromt_bridge.results import Picture, Progress
from retromt_bridge.targets import Target


@dataclass(frozen=True, slots=True)
class Reproduction:
    paper: Paper
    tables: Sequence[Table]
    pictures: Sequence[Picture]
    claims: Sequence[Claim]
    compared: Sequence[Compared]
    timings: Sequence[Timing]

    def failures(self) -> list[str]:
        """Differences that nothing explains."""

        def line(target: Target, what: str, reason: str) -> str:
            return f"{self.paper.name} on {target.name}: {what}: {reason}"

        of_claims = [
            line(claim.target, claim.statement, claim.reason) for claim in self.claims if claim.failed
        ]
        of_ports = [line(one.target, one.what, one.agreement.reason) for one in self.compared if one.differs]
        return of_claims + of_ports

    def tally(self, target: Target) -> dict[str, int]:
        """How many claims got each verdict on that kind of target, whatever its settings."""
        counts = Counter(claim.verdict for claim in self.claims if type(claim.target) is type(target))
        return {verdict: counts[verdict] for verdict in VERDICTS if counts[verdict]}

    def claims_by_statement(self) -> dict[str, list[Claim]]:
        grouped: dict[str, list[Claim]] = {}
        for claim in self.claims:
            grouped.setdefault(claim.statement, []).append(claim)
        return grouped

    def agreement_table(self) -> Table:
        """A row for each job, and a column for each target that runs a port."""
        on_ports = [one for one in self.compared if one.target.port]
        jobs = dict.fromkeys(one.what for one in on_ports)
        targets = sorted({one.target for one in on_ports}, key=lambda target: target.rank)
        cells = {
            (one.what, one.target): f"{one.agreement.digits:.1f} {one.agreement.verdict}" for one in on_ports
        }
        rows = [(job, *(cells.get((job, target), "") for target in targets)) for job in jobs]
        caption = "The worst output counts. `rounding`: it differs by no more than the arithmetic explains."
        return Table(
            "Digits that agree with Python", ("job", *(target.name for target in targets)), rows, caption
        )


class _Stoppable(Progress):
    """Ends the other papers' work at its next sign of life, once one has failed or Ctrl-C was pressed."""

    def __init__(self, outer: Progress) -> None:
        self._outer = outer
        self.stopped = threading.Event()

    def say(self, text: str) -> None:
        if self.stopped.is_set():
            raise CancelledError
        self._outer.say(text)


def reproduce_papers(
    papers: Sequence[Paper], targets: Sequence[Target], progress: Progress
) -> list[Reproduction]:
    progress.expect(len(papers))
    runs = Runs()
    examined = _examine(papers, targets, progress, runs)
    done = []
    for paper, (findings, compared) in zip(papers, examined, strict=True):
        timings = measure(paper.name, paper.timed, targets, progress, runs)  # now that nothing else runs
        done.append(_sorted_out(paper, findings, compared, timings))
    return done


def _examine(
    papers: Sequence[Paper], targets: Sequence[Target], progress: Progress, runs: Runs
) -> list[tuple[list[Finding], list[Compared]]]:
    """Each paper has a thread, which hands its jobs to the workers. A port's run leaves Python's lock free."""
    from loky import cpu_count

    stoppable = _Stoppable(progress)

    def examined(paper: Paper) -> tuple[list[Finding], list[Compared]]:
        bench = Bench(targets, stoppable, runs, workers)
        findings = list(paper.reproduce(bench))
        progress.advance()
        return findings, bench.compared

    with ThreadPoolExecutor(cpu_count()) as workers, ThreadPoolExecutor(len(papers)) as readers:
        try:
            return list(readers.map(examined, papers))
        finally:
            stoppable.stopped.set()


def _sorted_out(
    paper: Paper, findings: Sequence[Finding], compared: Sequence[Compared], timings: Sequence[Timing]
) -> Reproduction:
    claims = [finding for finding in findings if isinstance(finding, Claim)]
    claims += filter(None, (timing.claim() for timing in timings))
    return Reproduction(
        paper,
        tables=[finding for finding in findings if isinstance(finding, Table)],
        pictures=[finding for finding in findings if isinstance(finding, Picture)],
        claims=claims,
        compared=compared,
        timings=timings,
    )
