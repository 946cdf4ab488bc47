"""The listings that go on a disk: the papers' own, and copies that hold a user's sounding."""

import re
import textwrap
import unicodedata
from dataclasses import dataclass

from retromt import Curve
from retromt_bridge import papers
from retromt_bridge.ports import DATA_LINES, Job, Sources
from retromt_bridge.targets import Target
from retromt_emulation.commodore import numbered_lines

_DATA_WIDTH = 68  # characters, so that a line can be typed
_LONGEST_TITLE = 30


@dataclass(frozen=True, slots=True)
class Program:
    name: str  # of its file
    title: str  # its line in the menu
    listing: str
    notes: tuple[str, ...] = ()  # what was done to the sounding that it holds


def programs(target: Target, curve: Curve | None = None) -> list[Program]:
    """A curve adds a copy of each method that holds it, as far as the target does."""
    found = []
    for paper in papers.load():
        found += [Program(name.upper(), title, _listing(name)) for name, title in paper.programs.items()]
        if curve and paper.method and paper.method.plan:
            plan = paper.method.plan(curve, target)
            author = paper.name.upper()
            title = f"{author} ON {_capitals(curve.site)}"[:_LONGEST_TITLE]
            notes = tuple(f"{paper.name}: {note}" for note in plan.notes)
            listing = _with_data(plan.job_at_the_keyboard or plan.job, target)
            found.append(Program(f"MY-{author}", title, listing, notes))
    return found


def _with_data(job: Job, target: Target) -> str:
    """The job's listing, with its numbers in place of the paper's example."""
    whole = numbered_lines(_listing(job.program))
    lines = {number: text for number, text in whole.items() if number not in DATA_LINES}
    rows = textwrap.wrap(" ".join(target.stream(job)), _DATA_WIDTH, break_on_hyphens=False)
    for number, row in zip(DATA_LINES, rows, strict=False):
        lines[number] = "DATA " + row.replace(" ", ",")
    return "".join(f"{number} {lines[number]}\n" for number in sorted(lines))


def _listing(name: str) -> str:
    return Sources().listing(name).read_text(encoding="utf-8")


def _capitals(text: str) -> str:
    """What is safe between a listing's quotes."""
    accents_apart = unicodedata.normalize("NFKD", text)
    return re.sub(r"[^A-Z0-9 .+=/-]", "", accents_apart.upper().replace("_", " "))
