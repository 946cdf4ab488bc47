"""One paper reproduced: its tables, figures, claims, comparisons and times."""

import threading
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from itertools import groupby

from retromt import Table
from retromt_bridge.judging.agreement import Compared
from retromt_bridge.judging.bench import Bench
from retromt_bridge.judging.built_in import check_built_in_data
from retromt_bridge.judging.claims import VERDICTS, Check, Claim, untestable
from retromt_bridge.judging.runs import Runs
from retromt_bridge.judging.threads import one_thread_for_algebra
from retromt_bridge.judging.times import Timing, measure, timed_alone
from retromt_bridge.papers.paper import Finding, Paper, Sheet
from retromt_bridge.ports import Port
from retromt_bridge.results import Picture, Progress
from retromt_bridge.results.study import Study
from retromt_bridge.targets import PYTHON, Target


@dataclass(frozen=True, slots=True)
class Reproduction:
    paper: Paper
    tables: Sequence[Table]
    pictures: Sequence[Picture]
    claims: Sequence[Claim]  # in the order of the ledger
    checks: Sequence[Check]
    compared: Sequence[Compared]
    timings: Sequence[Timing]
    sheets: Sequence[Sheet] = ()
    studies: Sequence[Study] = ()
    estimates: Sequence[Timing] = ()  # other ways to a claimed time

    def failures(self) -> list[str]:
        """Differences that nothing explains."""

        def line(target: Target, what: object, reason: str) -> str:
            return f"{self.paper.name} on {target.name}: {what}: {reason}"

        return [
            *(
                line(claim.target, claim.statement, f"{claim.obtained_text}; {claim.reason}")
                for claim in self.claims
                if claim.failed
            ),
            *(line(check.target, check.text, check.reason) for check in self.checks if check.failed),
            *(line(one.target, one.what, one.agreement.reason) for one in self.compared if one.differs),
        ]

    def tally(self, target: Target) -> dict[str, int]:
        """How many claims got each verdict on that very target. A time on another ROM is not among them."""
        counts = Counter(claim.verdict for claim in self.claims if claim.target.label() == target.label())
        return {verdict: counts[verdict] for verdict in VERDICTS if counts[verdict]}

    def claims_by_statement(self) -> list[list[Claim]]:
        """Each statement's claims, on its targets."""
        return [list(claims) for _, claims in groupby(self.claims, key=lambda claim: str(claim.statement))]

    def statement_tally(self) -> dict[str, int]:
        """A statement differs if it does on any target, and otherwise has the best verdict that one gives it."""
        counts: Counter[str] = Counter()
        for claims in self.claims_by_statement():
            verdicts = {claim.verdict for claim in claims}
            counts["differs" if "differs" in verdicts else min(verdicts, key=VERDICTS.index)] += 1
        return {verdict: counts[verdict] for verdict in VERDICTS}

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


@one_thread_for_algebra()
def reproduce_papers(
    papers: Sequence[Paper], targets: Sequence[Target], progress: Progress
) -> list[Reproduction]:
    progress.expect(len(papers))
    runs = Runs()
    examined = _examine(papers, targets, progress, runs)
    done = []
    for paper, (findings, compared) in zip(papers, examined, strict=True):  # now nothing else runs
        progress.say(f"timing {paper.name}")
        timings = measure(paper.name, paper.timed, targets, progress, runs)
        evidence = paper.evidence(targets, timings)
        one = _sorted_out(paper, [*findings, *evidence.studies], list(map(timed_alone, compared)), timings)
        done.append(replace(one, estimates=evidence.estimates))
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
        bench.on_each_target(partial(_try_out, paper))
        findings += bench.on_each_target(partial(_check_built_in_data, paper))
        progress.advance()
        return findings, bench.compared

    workers = ThreadPoolExecutor(cpu_count())
    readers = ThreadPoolExecutor(len(papers))
    try:
        return list(readers.map(examined, papers))
    finally:
        stoppable.stopped.set()
        for threads in (workers, readers):
            threads.shutdown(wait=False, cancel_futures=True)


def _try_out(paper: Paper, bench: Bench, target: Target) -> list[Compared]:
    """The guards that the trials approach are finer than a short arithmetic."""
    trials = paper.trials(target) if target.port and not target.arithmetic.is_short else {}
    return [bench.compare(f"trial: {name}", job, target) for name, job in trials.items()]


def _check_built_in_data(paper: Paper, _bench: Bench, target: Target) -> list[Check]:
    example = paper.built_in(target) if target.port is Port.BASIC else None
    return [check_built_in_data(example, target)] if example else []


def _lacks_digits(finding: Claim | Check) -> bool:
    """A fault of the port shows in the comparisons all the same."""
    return finding.failed and finding.target.arithmetic.is_short


def _unless_digits_lack(claim: Claim) -> Claim:
    if not _lacks_digits(claim):
        return claim
    why = f"{claim.target.arithmetic.name} keeps too few digits for it, and gives {claim.obtained_text}"
    return untestable(claim.statement, claim.target, why)


def _sorted_out(
    paper: Paper, findings: Sequence[Finding], compared: Sequence[Compared], timings: Sequence[Timing]
) -> Reproduction:
    claims = [finding for finding in findings if isinstance(finding, Claim)]
    claims = [_unless_digits_lack(claim) for claim in claims]
    claims += filter(None, (timing.claim() for timing in timings))
    claims += [untestable(entry, PYTHON, entry.untestable) for entry in paper.ledger if entry.untestable]
    claims.sort(key=lambda claim: (paper.ledger.place_of(claim.statement), claim.target.rank))
    return Reproduction(
        paper,
        tables=[finding for finding in findings if isinstance(finding, Table)],
        pictures=[finding for finding in findings if isinstance(finding, Picture)],
        claims=claims,
        checks=[one for one in findings if isinstance(one, Check) and not _lacks_digits(one)],
        compared=compared,
        timings=timings,
        sheets=[finding for finding in findings if isinstance(finding, Sheet)],
        studies=[finding for finding in findings if isinstance(finding, Study)],
    )
