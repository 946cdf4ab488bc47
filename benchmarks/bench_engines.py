"""Seconds of this computer for a million emulated cycles of one BASIC loop on the bundled ROM."""

import subprocess
import tempfile
from pathlib import Path

from measure import best_seconds, report
from retromt_emulation.commodore import run_basic
from retromt_emulation.rom import bundled_images

LOOP = "10 A=SQR(I)*SIN(I):I=I+1:GOTO 10"
MILLION = 1_000_000


def our_rate(engine: str, millions: int) -> float:
    def run() -> None:
        run_basic(LOOP, engine=engine, rom="bundled", cycle_limit=millions * MILLION)

    return best_seconds(run, repeats=3) / millions


def vice_seconds(millions: int) -> float:
    """Of the whole process."""
    command = ["x64", "-default", "-console", "-warp", "+sound", "-drive8type", "0"]
    command += ["-limitcycles", str(millions * MILLION)]
    command += ["-keybuf", LOOP.lower() + "\\nrun\\n"]
    with tempfile.TemporaryDirectory() as folder:
        for part, image in bundled_images("c64").items():
            path = Path(folder, part)
            path.write_bytes(image)
            command += [f"-{part}", str(path)]
        return best_seconds(lambda: subprocess.run(command, capture_output=True), repeats=2)


def vice_rate() -> float:
    """From the difference of two runs, which leaves out its start."""
    short, long = 10, 110
    return (vice_seconds(long) - vice_seconds(short)) / (long - short)


if __name__ == "__main__":
    fast = our_rate("fast", millions=200)
    report("fast engine", fast, "py65", our_rate("py65", millions=2), goal=150)
    report("fast engine", fast, "x64 in warp mode", vice_rate(), goal=4)
