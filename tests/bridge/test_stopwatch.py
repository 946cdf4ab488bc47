"""A measured time is of the work alone. The clocks here are made up, so that no test depends on speed."""

import pytest

from retromt_bridge.papers.rodemann.printed import timing_job
from retromt_bridge.targets import make_target
from retromt_bridge.targets.fortran import Fortran
from retromt_bridge.targets.stopwatch import fastest
from retromt_emulation.fortran import FortranRun


def test_a_slow_first_call_and_a_disturbed_one_do_not_count():
    rounds = iter([1.02, 0.012, 0.5, 0.013])
    assert fastest(lambda: next(rounds)) == 0.012


def test_the_start_of_a_fortran_process_is_taken_off(monkeypatch):
    target = make_target("fortran")
    job = timing_job(target)
    lines_of_a_job = len(job.numbers()) - 1

    def execute(_self, _program, stream):
        jobs = (stream.count("\n") - 1) / lines_of_a_job
        return FortranRun("", seconds=4e-3 + 3e-4 * jobs)

    monkeypatch.setattr(Fortran, "_execute", execute)
    assert target.time_alone(job, run=None).seconds == pytest.approx(3e-4, rel=1e-12)
