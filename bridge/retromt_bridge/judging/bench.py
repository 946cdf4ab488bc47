"""Where a paper's jobs are run."""

from collections.abc import Sequence

from retromt_bridge.judging.agreement import Compared, run_and_judge
from retromt_bridge.ports import Job, Outputs
from retromt_bridge.results import Progress
from retromt_bridge.targets import Target


class Bench:
    """The targets on which a paper is reproduced. It keeps every comparison that is made on it."""

    def __init__(self, targets: Sequence[Target], progress: Progress) -> None:
        self.targets = targets
        self.progress = progress
        self.compared: list[Compared] = []

    def compare(self, what: str, job: Job, target: Target) -> Compared:
        """Run the job, and judge it against Python."""
        doing = f"{what} on {target.name}"
        self.progress.say(doing)
        done = run_and_judge(what, job, target, _Within(doing, self.progress))
        self.compared.append(done)
        return done

    def outputs(self, what: str, job: Job, target: Target) -> Outputs:
        """Those of `compare`."""
        return self.compare(what, job, target).run.outputs


class _Within(Progress):
    def __init__(self, doing: str, outer: Progress) -> None:
        self._doing = doing
        self._outer = outer

    def say(self, text: str) -> None:
        self._outer.say(f"{self._doing}, {text}")
