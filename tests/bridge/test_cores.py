"""Work is spread over the cores, is done once, and gives what one core gives."""

import os
import shutil
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import loky
import pytest

import retromt_bridge
from retromt_bridge import Progress
from retromt_bridge.api import cores
from retromt_bridge.judging.bench import Bench
from retromt_bridge.judging.runs import Runs
from retromt_bridge.targets.commodore import Commodore
from support import ROOT


@pytest.fixture
def eager_workers(monkeypatch):
    """Two of them, for however little work."""
    monkeypatch.setattr(cores, "_TRIAL_SECONDS", 0)
    monkeypatch.setattr(cores, "_SECONDS_A_WORKER", 1e-12)
    monkeypatch.setattr(loky, "cpu_count", lambda: 2)


def test_a_short_list_stays_in_this_process():
    assert list(cores.on_all_cores(range(50), str, elsewhere=None)) == [str(item) for item in range(50)]


def test_a_long_one_goes_to_others_and_comes_back_in_order(eager_workers):
    def work(item):
        return item, os.getpid()

    items, processes = zip(*cores.on_all_cores(range(9), work, work), strict=True)
    assert items == tuple(range(9))
    assert processes[0] == os.getpid()
    assert processes[-1] != os.getpid()


def without_times(batch):
    return [{**keys, "seconds": None} for keys in batch.to_json()]


def test_a_batch_is_the_same_from_other_processes(tmp_path, monkeypatch, request):
    for number, name in enumerate(["basin.edi", "two_layers.csv"] * 3):
        shutil.copy(ROOT / "examples" / name, tmp_path / f"{number}-{name}")
    (tmp_path / "9-damaged.edi").write_text(">HEAD\n")
    monkeypatch.chdir(tmp_path)
    on_one_core = retromt_bridge.invert(".", "layers", layers=2)
    request.getfixturevalue("eager_workers")
    on_two = retromt_bridge.invert(".", "layers", layers=2)
    assert without_times(on_two) == without_times(on_one_core)
    assert len(on_two.failures) == 1
    assert on_two[5].plot().axes


def test_a_papers_tasks_run_at_the_same_time_and_keep_their_order():
    both_have_begun = threading.Barrier(2, timeout=60)

    def task(name):
        def work(_bench):
            both_have_begun.wait()
            yield name

        return work

    with ThreadPoolExecutor(2) as workers:
        bench = Bench([], Progress(), Runs(), workers)
        assert bench.spread([task("first"), task("second")]) == ["first", "second"]


def test_reproduce_runs_no_emulated_job_twice(monkeypatch):
    runs = Counter()
    real_run = Commodore.run

    def counted(target, job, progress=None):
        runs[target, job.program, target.stream_text(job), job.timed_lines] += 1
        return real_run(target, job, progress)

    monkeypatch.setattr(Commodore, "run", counted)
    done = retromt_bridge.reproduce("fischer", "rodemann", on="c64", rom="bundled").to_json()
    assert len(done["timings"]) == 3  # one is recorded
    assert set(runs.values()) == {1}
    assert len(runs) == len(done["comparisons"]) + 1  # Fischer's timed job is among the compared ones
