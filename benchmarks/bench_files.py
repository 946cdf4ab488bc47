"""Whole processes: `show` against mt_metadata, `--help` against numpy, and a folder of 100 and of 1,000 files."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from measure import best_seconds, peak_memory, report

EDI = str(Path(__file__).parent.parent / "examples" / "basin.edi")
RETROMT = (sys.executable, "-m", "retromt_bridge")
PYTHON = (sys.executable, "-c")
READ_BY_PEER = "import sys; from mt_metadata.transfer_functions.core import TF; TF(sys.argv[1]).read()"


def process_seconds(*command: str) -> float:
    return best_seconds(lambda: subprocess.run(command, capture_output=True, check=True), repeats=3)


def show() -> None:
    ours = process_seconds(*RETROMT, "show", EDI)
    report("show", ours, "mt_metadata", process_seconds(*PYTHON, READ_BY_PEER, EDI), goal=10)


def start() -> None:
    ours = process_seconds(*RETROMT, "--help")
    report("--help", ours, "import numpy", process_seconds(*PYTHON, "import numpy"), goal=0.5)


def folder_of_files(count: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        for number in range(count):
            shutil.copy(EDI, f"{folder}/{number}.edi")
        started = time.perf_counter()
        command = [*RETROMT, "invert", folder, "--json"]
        child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - started
    print(f"{count} files: {seconds:.1f} s, {peak_memory(usage)}, status {status}")


if __name__ == "__main__":
    show()
    start()
    folder_of_files(100)
    folder_of_files(1000)
