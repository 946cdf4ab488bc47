"""The programs as files for a real machine: the listings themselves, a user's data, and a menu."""

import re
import textwrap
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass

from retromt.curve import Curve
from retromt_bridge import papers
from retromt_bridge.ports import Job, Sources
from retromt_bridge.targets import Commodore, commodore_numbers
from retromt_emulation.commodore import tokenise
from retromt_emulation.commodore.machines import machine_named
from retromt_emulation.commodore.tokeniser import numbered_lines

_DATA_LINES = range(8000, 9000)  # of every listing: the stream of numbers that it reads when not typed in


@dataclass(frozen=True, slots=True)
class Program:
    title: str  # its line in the menu
    listing: str


def programs(curve: Curve | None = None) -> tuple[dict[str, Program], list[str]]:
    """By file name, and notes on what was done to the curve. A curve adds a copy of each method that holds it."""
    found, notes = {}, []
    for paper in papers.load():
        for name, title in paper.programs.items():
            found[name.upper()] = Program(title, _listing(name))
        if curve and paper.method:
            plan = paper.method.plan(curve, Commodore())
            title = f"{paper.name.upper()} ON {_capitals(curve.site)}"[:30]
            found[f"MY-{paper.name.upper()}"] = Program(title, with_data(plan.job))
            notes += [f"{paper.name}: {note}" for note in plan.notes]
    return found, notes


def with_data(job: Job) -> str:
    """The job's listing, with its numbers in place of the paper's example."""
    lines = {
        number: text
        for number, text in numbered_lines(_listing(job.program)).items()
        if number not in _DATA_LINES
    }
    rows = textwrap.wrap(" ".join(commodore_numbers(job)), 68, break_on_hyphens=False)
    lines |= {number: "DATA " + row.replace(" ", ",") for number, row in zip(_DATA_LINES, rows, strict=False)}
    return "".join(f"{number} {lines[number]}\n" for number in sorted(lines))


def menu(listed: Mapping[str, Program], machine: str) -> str:
    """A LOAD inside a program keeps the old start of the variables, so the menu moves it first."""
    pointer = machine_named(machine).pointers + 2
    lines = ['10 PRINT "{clr}RETROMT: MAGNETOTELLURIC INVERSIONS":PRINT']
    for k, (name, program) in enumerate(listed.items(), 1):
        high, low = divmod(
            machine_named(machine).program_start + len(tokenise(program.listing, machine)) - 2, 256
        )
        lines.append(f'{100 + k} PRINT {k};TAB(4);"{program.title}"')
        lines.append(
            f'{300 + k} IF N={k} THEN POKE {pointer},{low}:POKE {pointer + 1},{high}:CLR:LOAD "{name}",8'
        )
    return "\n".join([*lines, '200 PRINT:INPUT "WHICH PROGRAM";N', "400 GOTO 200"])


def _listing(name: str) -> str:
    return Sources().listing(name).read_text(encoding="utf-8")


def _capitals(text: str) -> str:
    """What is safe between a listing's quotes."""
    return re.sub(r"[^A-Z0-9 .+=/-]", "", unicodedata.normalize("NFKD", text).upper().replace("_", " "))
