"""Whole processes: `show` against mt_metadata, and `--help` against numpy."""

import os
import subprocess
import sys
from functools import partial
from pathlib import Path

from measure import Work, compare

EDI = str(Path(__file__).parent.parent / "examples" / "basin.edi")
RETROMT = (sys.executable, "-m", "retromt_bridge")
PYTHON = (sys.executable, "-c")
READ_BY_PEER = "import sys; from mt_metadata.transfer_functions.core import TF; TF(sys.argv[1]).read()"


def process(*command: str) -> Work:
    return partial(subprocess.run, command, capture_output=True, check=True)


def show() -> None:
    peers = {"mt_metadata": process(*PYTHON, READ_BY_PEER, EDI)}
    compare("show", process(*RETROMT, "show", EDI), peers, goal=10)


def start() -> None:
    compare(
        "--help", process(*RETROMT, "--help"), {"import numpy": process(*PYTHON, "import numpy")}, goal=0.5
    )


if __name__ == "__main__":
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # the peers have their byte code from pip
    show()
    start()
