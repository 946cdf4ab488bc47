"""Whole processes: `show` against mt_metadata, `--help` against numpy, and a folder of 100 and of 1,000 files."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from measure import best_seconds, report

EDI = str(Path(__file__).parent.parent / "examples" / "basin.edi")
RETROMT = ("-m", "retromt_bridge")
PEER = "import sys; from mt_metadata.transfer_functions.core import TF; TF(sys.argv[1]).read()"


def process(*arguments):
    return best_seconds(
        lambda: subprocess.run([sys.executable, *arguments], capture_output=True, check=True), 3
    )


report("show", process(*RETROMT, "show", EDI), "mt_metadata", process("-c", PEER, EDI), 10)
report("--help", process(*RETROMT, "--help"), "import numpy", process("-c", "import numpy"), 0.5)
for count in (100, 1000):
    with tempfile.TemporaryDirectory() as folder:
        for k in range(count):
            shutil.copy(EDI, f"{folder}/{k}.edi")
        start, quiet = time.perf_counter(), subprocess.DEVNULL
        child = subprocess.Popen(
            [sys.executable, *RETROMT, "invert", folder, "--json"], stdout=quiet, stderr=quiet
        )
        _, status, usage = os.wait4(child.pid, 0)
        print(
            f"{count} files: {time.perf_counter() - start:.1f} s, {usage.ru_maxrss / 1e3:.0f} MB, status {status}"
        )
