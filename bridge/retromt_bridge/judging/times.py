"""Each target's time for a paper's work, beside the time that the paper claims."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from retromt import Table
from retromt_bridge.judging.claims import Claim, holds
from retromt_bridge.judging.runs import Runs
from retromt_bridge.ports import Job
from retromt_bridge.results import Progress
from retromt_bridge.results.formats import duration
from retromt_bridge.targets import RunTime, Target

_ABOUT = 0.5  # "about 1 s" is any time that rounds to it


@dataclass(frozen=True, slots=True)
class Timed:
    """One piece of work to time on every target."""

    what: str
    job: Callable[[Target], Job]
    count: int = 1  # the job does the work this many times
    claimed: Mapping[str, float] = field(default_factory=dict)  # seconds, by the machine that the paper names
    # Seconds on the original ROM by machine, for those who lack it. A test keeps them true.
    recorded: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Timing:
    paper: str
    what: str
    time: RunTime
    claimed_seconds: float | None

    def to_json(self) -> dict[str, object]:
        return {
            "paper": self.paper,
            "what": self.what,
            **self.time.to_json(),
            "seconds_range": self.time.seconds_range,
            "claimed_seconds": self.claimed_seconds,
        }

    def text(self) -> str:
        if self.time.seconds_range is None:
            return duration(self.time.seconds)
        least, most = self.time.seconds_range
        return f"{duration(self.time.seconds)} ({duration(least)} to {duration(most)})"

    def claim(self) -> Claim | None:
        """The verdict on the claimed time. Only the author's own machine and ROM can reproduce it."""
        claimed = self.claimed_seconds
        time = self.time
        if claimed is None:
            return None
        if time.seconds_range:
            least, most = time.seconds_range
            verdict = holds(least <= claimed <= most, "plausible")
        else:
            is_about = abs(time.seconds / claimed - 1) < _ABOUT
            verdict = holds(is_about, "reproduced" if time.target.is_authentic else "plausible")
        statement = f"{self.what} takes about {duration(claimed)}"
        return Claim(statement, time.target, claimed, time.seconds, verdict, f"{self.text()}, {time.how}")


def measure(
    paper: str, work: Sequence[Timed], targets: Sequence[Target], progress: Progress, runs: Runs
) -> list[Timing]:
    """Time each piece of a paper's work on each target."""
    timings = []
    for timed in work:
        for target in targets:
            progress.say(f"timing {timed.what} on {target.name}")
            recorded = target.own(timed.recorded)
            for time in target.times(timed.job(target), timed.count, recorded, runs.of):
                timings.append(Timing(paper, timed.what, time, target.own(timed.claimed)))
    return timings


def timing_table(timings: Sequence[Timing]) -> Table:
    rows = [
        (one.paper, one.what, one.time.target.name, one.text(), duration(one.claimed_seconds), one.time.how)
        for one in timings
    ]
    return Table("Times", ("paper", "work", "target", "time", "claimed", "how"), rows)
