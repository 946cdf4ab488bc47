"""All that the bridge and the commands need to know of one paper."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from retromt import Table
from retromt_bridge.judging.bench import Bench
from retromt_bridge.judging.claims import Check, Claim
from retromt_bridge.judging.ledger import Ledger
from retromt_bridge.judging.times import Timed, Timing
from retromt_bridge.methods.method import Method
from retromt_bridge.ports import Job
from retromt_bridge.results import Picture
from retromt_bridge.results.study import Study
from retromt_bridge.targets import Target


@dataclass(frozen=True, slots=True)
class Sheet:
    """What a machine's printer gave, and what stands in the paper."""

    title: str
    target: Target
    ours: str
    printed: str
    caption: str


@dataclass(frozen=True, slots=True)
class Evidence:
    studies: Sequence[Study] = ()
    estimates: Sequence[Timing] = ()  # other ways to a claimed time; the verdict does not rest on them


Finding = Claim | Check | Table | Picture | Sheet | Study

NO_SUCH_TASK = "this copy of the port is older than the task that tests it"


@dataclass(frozen=True, slots=True, kw_only=True)
class Paper:
    name: str
    citation: str
    idea: str  # a few sentences
    programs: Mapping[str, str]  # the title of each, by its name
    ledger: Ledger
    reproduce: Callable[[Bench], Iterable[Finding]]
    # Small jobs by name, which lead a port through the guards and corners that the paper's own do not.
    trials: Callable[[Target], Mapping[str, Job]]
    built_in: Callable[[Target], Job | None]  # the example that its listing holds as DATA, if that is known
    host_steps: Sequence[str]  # what Python does for the ports in the reproduction
    timed: Sequence[Timed]
    method: Method | None = None  # on one sounding
    # From outside the paper, on the times that the targets gave.
    evidence: Callable[[Sequence[Target], Sequence[Timing]], Evidence] = lambda _targets, _timings: Evidence()
