"""One task for a port, and the outputs that come back."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum

import numpy as np
from numpy.typing import ArrayLike

from retromt.arrays import Floats
from retromt_bridge.ports.shake import Shake

Outputs = dict[str, Floats]  # by the names that the ports print
Given = Mapping[str, Floats]  # a job's data, as its Python gets them

_END_TASK = 0
_NUMBER = r"-?(?:\d+\.?\d*|\.\d+)(?:E[-+]?\d+)?|[-+]?Inf|NaN"
_OUTPUT = re.compile(rf"\b(?P<name>[A-Z][A-Z0-9]*)= *(?P<number>{_NUMBER})")


class Port(Enum):
    """Which of a method's two ports a target runs. That decides how large a job it holds."""

    FORTRAN = "Fortran"
    BASIC = "BASIC"  # in some 30 KB


def parse_outputs(text: str) -> Outputs:
    """Every `NAME= value` that a port printed."""
    found: dict[str, list[float]] = {}
    for output in _OUTPUT.finditer(text):
        found.setdefault(output["name"], []).append(float(output["number"]))
    return {name: np.array(values) for name, values in found.items()}


def joined(of_each_task: Iterable[Mapping[str, ArrayLike]]) -> Outputs:
    parts: dict[str, list[Floats]] = {}
    for outputs in of_each_task:
        for name, values in outputs.items():
            parts.setdefault(name, []).append(np.asarray(values, dtype=np.float64).ravel())
    whole = {name: np.concatenate(arrays) for name, arrays in parts.items()}
    return {name: values for name, values in whole.items() if values.size}


@dataclass(frozen=True, slots=True, kw_only=True)
class Job:
    """One task of one program, with the Python that does the same."""

    program: str
    task: int
    settings: tuple[float, ...]  # counts and choices, read after the task; taken as exact
    data: Mapping[str, ArrayLike]  # read after the settings, in this order, and each in C order
    # Gets `data`, already shaken when the bridge estimates conditioning. Where the method's own
    # intermediate results matter more than its input, it passes those through the Shake too.
    python: Callable[[Given, Shake], Mapping[str, ArrayLike]]
    decisions: tuple[str, ...] = ()  # discrete outputs on which the others depend; compared first
    scales: Mapping[str, float] = field(default_factory=dict)  # smaller values count by absolute error
    timed_lines: range | None = None  # the listing's lines that its time covers; None for all
    untimed_files: tuple[str, ...] = ()  # the Fortran that does the work of the other lines
    read: Callable[[str], Outputs] = parse_outputs  # from what the port printed
    on_paper: bool = False  # then it is the printer's text that is read
    following: tuple["Job", ...] = ()  # further tasks of the same run; outputs of one name are joined

    def then(self, *others: "Job") -> "Job":
        """One run of the port that does these tasks too."""
        further = [task for job in others for task in job.tasks()]
        decisions = [name for job in (self, *further) for name in job.decisions]
        return replace(self, following=(*self.following, *further), decisions=tuple(dict.fromkeys(decisions)))

    def tasks(self) -> list["Job"]:
        """Each as a job of its own."""
        return [replace(self, following=()), *self.following]

    def numbers(self) -> list[float]:
        """The stream that a port reads."""
        return [*(number for job in self.tasks() for number in job._own_numbers()), _END_TASK]

    def in_python(self, shake: Shake | None = None) -> Outputs:
        """As a port would print them: flat, and without those that are empty."""
        shake = shake or Shake()
        return joined(job.python(job._by_name(shake(job._in_a_row())), shake) for job in self.tasks())

    def _own_numbers(self) -> list[float]:
        return [int(self.task), *self.settings, *self._in_a_row().tolist()]

    def _in_a_row(self) -> Floats:
        return np.concatenate([[], *(np.ravel(values) for values in self.data.values())], dtype=np.float64)

    def _by_name(self, row: Floats) -> Given:
        given = {}
        start = 0
        for name, values in self.data.items():
            end = start + np.size(values)
            given[name] = row[start:end].reshape(np.shape(values))
            start = end
        return given


def in_one_run(jobs: Iterable[Job]) -> Job:
    first, *others = jobs
    return first.then(*others)
