"""One paper reproduced: its tables, figures, claims, comparisons and times."""

import threading
from collections import Counter
from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor
from dataclasses import dataclass

from retromt_bridge.claims import Claim, value_text
from retromt_bridge.paper import Bench, Compared, Paper, Picture
from retromt_bridge.tables import Table
from retromt_bridge.targets import TARGET_NAMES, Progress, Target
from retromt_bridge.timing import Timing, measure

VERDICTS = ("reproduced", "plausible", "differs", "untestable")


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
        found = [(claim.claim, claim.target, claim.reason) for claim in self.claims if claim.failed]
        found += [
            (c.what, c.target, c.agreement.reason) for c in self.compared if c.agreement.verdict == "differs"
        ]
        return [f"{self.paper.name} on {target.name}: {what}: {reason}" for what, target, reason in found]

    def tally(self, target_name: str) -> dict[str, int]:
        """How many claims got each verdict on one target."""
        counts = Counter(claim.verdict for claim in self.claims if claim.target.name == target_name)
        return {verdict: count for verdict in VERDICTS for name, count in counts.items() if name == verdict}

    def claims_by_statement(self) -> dict[str, list[Claim]]:
        grouped: dict[str, list[Claim]] = {}
        for claim in self.claims:
            grouped.setdefault(claim.claim, []).append(claim)
        return grouped

    def agreement_table(self) -> Table:
        cells = {
            (c.what, c.target.name): f"{c.agreement.digits:.1f} {c.agreement.verdict}" for c in self.compared
        }
        names = [name for name in TARGET_NAMES[1:] if any(name == target for _, target in cells)]
        jobs = dict.fromkeys(what for what, target in cells if target in names)
        rows = [(what, *(cells.get((what, name), "") for name in names)) for what in jobs]
        caption = "The worst output counts. `rounding`: it differs by no more than the arithmetic explains."
        return Table("Digits that agree with Python", ("job", *names), rows, caption)

    def to_json(self) -> dict[str, list[dict[str, object]]]:
        name = {"paper": self.paper.name}
        keys = ("printed", "obtained", "verdict", "reason")
        return {
            "claims": [
                name
                | {"claim": claim.claim}
                | claim.target.identity()
                | {key: getattr(claim, key) for key in keys}
                | {"failed": claim.failed}
                for claim in self.claims
            ],
            "comparisons": [{**name, "job": one.what, **one.to_json()} for one in self.compared],
            "timings": [row.to_json() for row in self.timings],
        }


def reproduce_papers(
    papers: Sequence[Paper], targets: Sequence[Target], update: Callable[[str, int], None]
) -> list[Reproduction]:
    """Two at a time: the emulators and the Fortran programs leave Python's lock free."""
    stopped = threading.Event()

    def progress(text: str) -> None:
        if stopped.is_set():
            raise CancelledError
        update(text, 0)

    def one(paper: Paper) -> Reproduction:
        done = _reproduce(paper, targets, progress)
        update("", 1)
        return done

    with ThreadPoolExecutor(2) as pool:
        try:
            return list(pool.map(one, papers))
        finally:
            stopped.set()


def _reproduce(paper: Paper, targets: Sequence[Target], progress: Progress) -> Reproduction:
    bench = Bench(targets, progress)
    findings = list(paper.reproduce(bench))
    timings = list(measure(paper, targets, progress))
    claims = [
        finding for finding in [*findings, *(row.claim() for row in timings)] if isinstance(finding, Claim)
    ]
    tables = [finding for finding in findings if isinstance(finding, Table)]
    pictures = [finding for finding in findings if isinstance(finding, Picture)]
    return Reproduction(paper, tables, pictures, claims, bench.compared, timings)


def claim_line(claim: Claim) -> str:
    """Printed against obtained, and why the verdict is what it is."""
    values = f"printed {value_text(claim.printed)}; ours {value_text(claim.obtained)}"
    parts = [values] * (claim.obtained is not None) + [claim.reason] * bool(claim.reason)
    return ". ".join(parts)


def verdict_text(claim: Claim) -> str:
    return "differs (known)" if claim.verdict == "differs" and claim.known else claim.verdict
