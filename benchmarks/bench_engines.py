"""Seconds of this computer for a million emulated cycles of one BASIC loop on the bundled ROM."""

import subprocess
import tempfile
from pathlib import Path

from measure import best_seconds, report
from retromt_emulation.commodore import run_basic
from retromt_emulation.rom import bundled_images

LOOP = "10 A=SQR(I)*SIN(I):I=I+1:GOTO 10"


def ours(engine, cycles):
    return (
        best_seconds(lambda: run_basic(LOOP, engine=engine, rom="bundled", cycle_limit=cycles), 3)
        / cycles
        * 1e6
    )


def x64(cycles):
    with tempfile.TemporaryDirectory() as folder:
        command = [
            "x64",
            "-default",
            "-console",
            "-warp",
            "+sound",
            "-drive8type",
            "0",
            "-limitcycles",
            str(cycles),
        ]
        for part, image in bundled_images("c64").items():
            Path(folder, part).write_bytes(image)
            command += [f"-{part}", str(Path(folder, part))]
        command += ["-keybuf", LOOP.lower() + "\\nrun\\n"]
        return best_seconds(lambda: subprocess.run(command, capture_output=True), 2)


fast = ours("fast", 200_000_000)
report("fast engine", fast, "py65", ours("py65", 2_000_000), 150)
report("fast engine", fast, "x64 in warp mode", (x64(110_000_000) - x64(10_000_000)) / 100, 4)
