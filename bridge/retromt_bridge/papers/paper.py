"""All that the bridge and the commands need to know of one paper."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from retromt import Table
from retromt_bridge.judging.bench import Bench
from retromt_bridge.judging.claims import Claim
from retromt_bridge.judging.times import Timed
from retromt_bridge.methods.method import Method
from retromt_bridge.results import Picture

Finding = Claim | Table | Picture


@dataclass(frozen=True, slots=True, kw_only=True)
class Paper:
    name: str
    citation: str
    idea: str  # a few sentences
    programs: Mapping[str, str]  # name of each program: its line in the disk's menu, 30 capitals at most
    reproduce: Callable[[Bench], Iterator[Finding]]
    timed: Sequence[Timed]
    method: Method | None = None  # on one sounding
