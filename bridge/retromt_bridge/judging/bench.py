"""Where a paper's jobs are run."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from functools import partial
from typing import TypeVar

from retromt_bridge.judging.agreement import Compared, judge
from retromt_bridge.judging.runs import Runs
from retromt_bridge.ports import Job, Outputs
from retromt_bridge.results import Progress
from retromt_bridge.targets import Target

_Found = TypeVar("_Found")


class Bench:
    """The targets on which a paper is reproduced. It keeps every comparison that is made on it."""

    def __init__(self, targets: Sequence[Target], progress: Progress, runs: Runs, workers: Executor) -> None:
        self.targets = targets
        self.progress = progress
        self.compared: list[Compared] = []
        self._runs = runs
        self._workers = workers

    def compare(self, what: str, job: Job, target: Target) -> Compared:
        """Run the job, and judge it against Python."""
        doing = f"{what} on {target.name}"
        self.progress.say(doing)
        run = self._runs.of(job, target, _Within(doing, self.progress))
        done = Compared(what, job, run, judge(job, target, run.outputs))
        self.compared.append(done)
        return done

    def outputs(self, what: str, job: Job, target: Target) -> Outputs:
        """Those of `compare`."""
        return self.compare(what, job, target).run.outputs

    def unjudged(self, what: str, job: Job, target: Target) -> Outputs:
        """Those of a job that is meant to fail, and so cannot agree with Python."""
        self.progress.say(f"{what} on {target.name}")
        return self._runs.of(job, target).outputs

    def on_each_target(self, *tasks: Callable[[Bench, Target], Iterable[_Found]]) -> list[_Found]:
        """`spread` each task over the targets."""
        return self.spread(partial(_on, task, target) for task in tasks for target in self.targets)

    def spread(self, tasks: Iterable[Callable[[Bench], Iterable[_Found]]]) -> list[_Found]:
        """Do tasks that do not depend on each other on all cores. What they find comes in the tasks' order.

        Each gets a bench of its own, so that the comparisons keep that order too. A task must not spread.
        """

        def done_with(task: Callable[[Bench], Iterable[_Found]]) -> tuple[list[_Found], list[Compared]]:
            own = Bench(self.targets, self.progress, self._runs, self._workers)
            return list(task(own)), own.compared

        all_found = []
        for found, compared in self._workers.map(done_with, tasks):
            all_found += found
            self.compared += compared
        return all_found


def _on(task: Callable[[Bench, Target], Iterable[_Found]], target: Target, bench: Bench) -> Iterable[_Found]:
    return task(bench, target)


class _Within(Progress):
    def __init__(self, doing: str, outer: Progress) -> None:
        self._doing = doing
        self._outer = outer

    def say(self, text: str) -> None:
        self._outer.say(f"{self._doing}, {text}")
