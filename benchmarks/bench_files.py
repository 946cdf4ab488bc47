"""Whole processes: `show` against mt_metadata, and `--help` against numpy."""

import subprocess
import sys
from pathlib import Path

from measure import best_seconds, report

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


if __name__ == "__main__":
    show()
    start()
