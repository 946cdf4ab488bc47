"""Each target's time for a paper's work, beside the time that the paper claims."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from retromt import Table
from retromt_bridge.judging.agreement import Compared
from retromt_bridge.judging.bounds import between, of_digits
from retromt_bridge.judging.claims import Claim, by_criterion, digits_of
from retromt_bridge.judging.ledger import Assumption, Statement
from retromt_bridge.judging.runs import Runs
from retromt_bridge.judging.threads import one_thread_for_algebra
from retromt_bridge.ports import Job
from retromt_bridge.results import Progress
from retromt_bridge.results.formats import duration
from retromt_bridge.targets import Record, RunTime, Target

_ABOUT = 0.5  # units of the last digit: "about 1 s" is any time that rounds to it


@dataclass(frozen=True, slots=True)
class Timed:
    """One piece of work to time on every target."""

    what: str
    job: Callable[[Target], Job]
    count: int = 1  # the job does the work this many times
    claimed: Mapping[str, Statement] = field(default_factory=dict)  # in seconds, by the machine that is named
    # On the original ROM by machine, for those who lack it. A test keeps them true.
    recorded: Mapping[str, Record] = field(default_factory=dict)
    once: Callable[[Target], Job] | None = None  # it does the work one time, for the report's reader to watch


@dataclass(frozen=True, slots=True)
class Timing:
    paper: str
    what: str
    time: RunTime
    claimed: Statement | None

    @property
    def claimed_seconds(self) -> float | None:
        return None if self.claimed is None else float(digits_of(self.claimed).values[0])

    def to_json(self) -> dict[str, object]:
        return {
            "paper": self.paper,
            "what": self.what,
            **self.time.to_json(),
            "seconds_range": self.time.seconds_range,
            "claimed_seconds": self.claimed_seconds,
        }

    def claim(self) -> Claim | None:
        """The verdict on the claimed time. Only the author's own machine and ROM can reproduce it."""
        if self.claimed is None:
            return None
        time = self.time
        stand_in = time.target.stand_in(time)
        statement = self.claimed
        open_range = None
        if stand_in:
            fitted = Assumption("fitted", stand_in.assumption)
            statement = replace(statement, assumptions=(*statement.assumptions, fitted))
            open_range = between(*stand_in.seconds_range, stand_in.over)
        about = of_digits(digits_of(statement), _ABOUT, what="what rounds to the printed time")
        remark = f"{duration(time.seconds)}, {time.how}"
        return by_criterion(statement, time.target, time.seconds, about, over=open_range, remark=remark)


@one_thread_for_algebra()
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


def timed_alone(done: Compared) -> Compared:
    """With the time of the work alone, in place of that of a first run, which other work may have shared."""
    time = done.target.time_alone(done.job, lambda _job, _target: done.run)
    return replace(done, run=replace(done.run, time=time))


def timing_table(timings: Sequence[Timing]) -> Table:
    rows = [
        (
            one.paper,
            one.what,
            one.time.target.name,
            one.time.text(),
            duration(one.claimed_seconds),
            one.time.how,
        )
        for one in timings
    ]
    return Table("Times", ("paper", "work", "target", "time", "claimed", "how"), rows)
