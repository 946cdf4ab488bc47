"""Whole commands against the first release, which is taken from the git history. Caches are warm."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from measure import peak_memory, report

ROOT = Path(__file__).resolve().parent.parent
RELEASE = "5d0d773"
EDI = ROOT / "examples" / "basin.edi"


class Cost(NamedTuple):
    seconds: float
    memory: str  # of its largest process


def cost_of(tree: Path, *arguments: str | Path) -> Cost:
    packages = os.pathsep.join(str(tree / folder) for folder in ("modern", "emulation", "bridge"))
    command = [sys.executable, "-m", "retromt_bridge", *arguments]
    started = time.perf_counter()
    quiet = subprocess.DEVNULL
    child = subprocess.Popen(command, env={**os.environ, "PYTHONPATH": packages}, stdout=quiet, stderr=quiet)
    _, status, usage = os.wait4(child.pid, 0)
    assert status == 0
    return Cost(time.perf_counter() - started, peak_memory(usage))


def against_the_release(what: str, released: Path, *arguments: str | Path, goal: float) -> None:
    cost_of(ROOT, *arguments)
    ours = cost_of(ROOT, *arguments)
    theirs = cost_of(released, *arguments)
    report(f"{what}, in {ours.memory}", ours.seconds, f"commit {RELEASE}", theirs.seconds, goal=goal)


def unpack_the_release(folder: Path) -> None:
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True).stdout
    subprocess.run(["tar", "x"], cwd=folder, input=archive, check=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as released, tempfile.TemporaryDirectory() as files:
        unpack_the_release(Path(released))
        for number in range(1000):
            shutil.copy(EDI, Path(files, f"{number}.edi"))
        # These two fill its caches: its engine, its ROMs and programs, and its kernel.
        cost_of(Path(released), "reproduce")
        cost_of(Path(released), "invert", files, "--json")
        against_the_release("1,000 files", Path(released), "invert", files, "--json", goal=1)
        against_the_release("reproduce", Path(released), "reproduce", goal=3)
