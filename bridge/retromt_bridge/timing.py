"""Each target's time for a paper's work, beside the time that the paper claims."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import cast

from retromt_bridge.claims import Claim, holds
from retromt_bridge.paper import Paper, Timed
from retromt_bridge.tables import Table, duration
from retromt_bridge.targets import Commodore, Progress, Target

_ABOUT = 0.5  # "about 1 s" is any time that rounds to it


@dataclass(frozen=True, slots=True)
class Timing:
    paper: str
    what: str
    target: Target
    seconds: float
    claimed_seconds: float | None
    how: str
    seconds_range: tuple[float, float] | None = None  # of a modelled time
    details: Mapping[str, object] = field(default_factory=dict)

    def to_json(self) -> dict[str, object]:
        names = ("what", "seconds", "seconds_range", "claimed_seconds", "how")
        found = {name: getattr(self, name) for name in names}
        return {"paper": self.paper, **self.target.identity(), **self.details, **found}

    def text(self) -> str:
        span = " ({} to {})".format(*map(duration, self.seconds_range)) if self.seconds_range else ""
        return duration(self.seconds) + span

    def claim(self) -> Claim | None:
        """The verdict on the claimed time. Only the author's own machine and ROM can reproduce it."""
        claimed = self.claimed_seconds
        if claimed is None:
            return None
        if self.seconds_range:
            verdict = holds(self.seconds_range[0] <= claimed <= self.seconds_range[1], "plausible")
        else:
            genuine = self.target.identity()["rom"] == "original"
            verdict = holds(
                abs(self.seconds / claimed - 1) < _ABOUT, "reproduced" if genuine else "plausible"
            )
        statement = f"{self.what} takes about {duration(claimed)}"
        return Claim(statement, self.target, claimed, self.seconds, verdict, f"{self.text()}, {self.how}")


def measure(paper: Paper, targets: Sequence[Target], progress: Progress) -> Iterator[Timing]:
    """Time the paper's work. A claim about a Commodore is shown on both ROMs."""
    for timed in paper.timed:
        for target in targets:
            progress(f"timing {timed.what} on {target.name}")
            yield _measured(paper, timed, target)
            if isinstance(target, Commodore) and target.name in timed.recorded:
                if target.rom_in_use() == "original":
                    yield _measured(paper, timed, replace(target, rom="bundled"))
                else:
                    yield _recorded(paper, timed, target)


def timing_table(rows: Sequence[Timing]) -> Table:
    cells = [
        (row.paper, row.what, row.target.name, row.text(), duration(row.claimed_seconds), row.how)
        for row in rows
    ]
    return Table("Times", ("paper", "work", "target", "time", "claimed", "how"), cells)


def _measured(paper: Paper, timed: Timed, target: Target) -> Timing:
    job = timed.job(target)
    if target.name == "python":
        target.run(job)  # the first call pays for imports
    run = target.run(job)
    span = cast(tuple[float, float] | None, run.details.get("seconds_range"))
    return Timing(
        paper.name,
        timed.what,
        target,
        run.seconds / timed.count,
        timed.claimed.get(target.name),
        run.how,
        span and (span[0] / timed.count, span[1] / timed.count),
        {**run.details, "repeats": timed.count},
    )


class _Recorded(Commodore):
    def rom_in_use(self) -> str:
        return "original"


def _recorded(paper: Paper, timed: Timed, target: Commodore) -> Timing:
    how = "recorded earlier: emulated clock, original ROM" + (", PAL" if target.name == "c64" else "")
    seconds, claimed = timed.recorded[target.name], timed.claimed.get(target.name)
    return Timing(paper.name, timed.what, _Recorded(target.name), seconds, claimed, how)
