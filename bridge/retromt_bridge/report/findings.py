"""What a reader wants first of a reproduction, for the terminal and for the page alike."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from retromt import Table
from retromt_bridge.judging.claims import VERDICTS, Claim
from retromt_bridge.judging.times import Timing
from retromt_bridge.papers.reproduction import Reproduction
from retromt_bridge.results import Picture
from retromt_bridge.results.charts import TimeMark, times_figure
from retromt_bridge.results.formats import duration
from retromt_bridge.targets import PYTHON, Target

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MEANINGS = {
    "reproduced": "to a unit of the last printed digit and the rounding of the author's machine, "
    "or by a criterion that is shown, and nothing was fitted",
    "plausible": "within the range of what the paper leaves open",
    "differs": "neither",
    "untestable": "the paper does not give enough, or the machine is too small",
}


class Difference(NamedTuple):
    """One statement, on all the targets where it differs alike."""

    paper: str
    claim: Claim
    targets: list[str]

    @property
    def explanation(self) -> str:
        claim = self.claim
        known = claim.statement.known
        if claim.failed or known is None:
            return f"ours is {claim.obtained_text}; {claim.reason}"
        return f"{claim.misses_text()}; {known.why}" if claim.statement.printed else known.why


class Fault(NamedTuple):
    paper: str
    what: str
    explanation: str


@dataclass(frozen=True, slots=True)
class Findings:
    done: Sequence[Reproduction]
    targets: Sequence[Target]

    def verdicts(self) -> Table:
        """A row for each paper, and a column for each target."""

        def cell(one: Reproduction, target: Target) -> str:
            tally = one.tally(target)
            return "/".join(f"{tally.get(verdict, 0):2}" for verdict in VERDICTS)

        rows = [(one.paper.name, *(cell(one, target) for target in self.columns())) for one in self.done]
        settings = [target.label() for target in self.targets if target.label() != target.name]
        caption = f"Claims that are {' / '.join(VERDICTS)}. Those that need no port are counted under python."
        return Table(
            "Verdicts",
            ("paper", *(target.name for target in self.columns())),
            rows,
            " ".join([caption, *([f"Run on {', '.join(settings)}."] if settings else [])]),
        )

    def columns(self) -> list[Target]:
        """Python has claims even where it was not asked for."""
        return (
            list(self.targets)
            if any(target.port is None for target in self.targets)
            else [PYTHON, *self.targets]
        )

    def claimed_times(self) -> Table:
        rows = []
        for timing in self._timings():
            claim = timing.claim()
            if claim:
                time = timing.time
                claimed = f"about {duration(timing.claimed_seconds)}"
                verdict = "" if any(timing in one.estimates for one in self.done) else claim.verdict
                rows.append((timing.paper, time.target.name, claimed, time.text(), verdict, time.how))
        return Table(
            "Claimed times of one inversion",
            ("paper", "machine", "claimed", "obtained", "verdict", "how"),
            rows,
        )

    def times_picture(self) -> Picture | None:
        """The work for which times are claimed, on every machine."""
        claimed = {(timing.paper, timing.what) for timing in self._timings() if timing.claimed}
        marks = [time_mark(timing) for timing in self._timings() if (timing.paper, timing.what) in claimed]
        if not marks:
            return None
        title = "; ".join(f"{paper.title()}: {what}" for paper, what in sorted(claimed))

        def draw() -> Figure:
            return times_figure(marks, title)

        return Picture("times", f"{title}, on each machine, beside the times that the paper claims.", draw)

    def differences(self) -> list[Difference]:
        found = []
        for one in self.done:
            for claims in one.claims_by_statement():
                for failed in (True, False):
                    alike = [claim for claim in claims if claim.verdict == "differs" or claim.failed]
                    alike = [claim for claim in alike if claim.failed == failed]
                    if alike:
                        found.append(
                            Difference(one.paper.name, alike[0], [claim.target.name for claim in alike])
                        )
        return found

    def faults(self) -> list[Fault]:
        """Ports that are not within rounding of Python, and our own checks that fail."""
        found = []
        for one in self.done:
            for target in self.targets:
                runs = [run for run in one.compared if run.target == target]
                differing = [run for run in runs if run.differs]
                if differing:
                    first = differing[0]
                    what = f"{len(differing)} of {len(runs)} runs on {target.name} are not within rounding of Python's"
                    found.append(
                        Fault(one.paper.name, what, f"the first is {first.what}: {first.agreement.reason}")
                    )
            for check in one.checks:
                if check.failed:
                    what = f"Our own check fails on {check.target.name}: {check.text}"
                    found.append(Fault(one.paper.name, what, check.reason))
        return found

    def sentences(self) -> list[str]:
        """On the statements, the ports, and our own checks."""
        statements = [claims[0].statement for one in self.done for claims in one.claims_by_statement()]
        fitted = sum(statement.is_fitted for statement in statements)
        verdicts = Counter(
            run.agreement.verdict for one in self.done for run in one.compared if run.target.port
        )
        checks = [check for one in self.done for check in one.checks]
        counts = [
            f"{verdict} {sum(one.statement_tally()[verdict] for one in self.done)}" for verdict in VERDICTS
        ]
        sentences = [
            f"Of the {len(statements)} statements that these targets bear on: {', '.join(counts)}.",
            f"{fitted} rest on an assumption that was fitted to the answer, and are plausible at best.",
        ]
        if verdicts:
            within = verdicts.total() - verdicts["differs"]
            sentences.append(
                f"{within} of {verdicts.total()} runs of the ports are within rounding of Python's."
            )
        if checks:
            sentences.append(
                f"{sum(not check.failed for check in checks)} of {len(checks)} checks of our own pass."
            )
        return sentences

    def _timings(self) -> list[Timing]:
        """With the other estimates, each after the time that it bears on."""
        return [
            timing
            for one in self.done
            for timing in sorted([*one.timings, *one.estimates], key=lambda timing: timing.time.target.rank)
        ]


def time_mark(timing: Timing, with_paper: bool = False) -> TimeMark:
    time = timing.time
    label = time.target.label()
    if time.kind not in label:
        label += f", {time.kind}"
    if way := time.details.get("way"):
        label += f" {way}"
    return TimeMark(
        f"{timing.paper} on {label}" if with_paper else label,
        time.seconds,
        time.seconds_range,
        timing.claimed_seconds,
    )
