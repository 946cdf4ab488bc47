"""Whole processes: `dipole` on surveys of 8 and 80 MB, as XYZ and as wide CSV, in time and in memory."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from measure import peak_memory
from retromt import siemon

RETROMT = (sys.executable, "-m", "retromt_bridge")
FREQUENCY = [386, 1817, 8370, 41400, 133200]
SPACING = 7.93  # m
SMALL, LARGE = 8, 80  # MB
MOST_MEMORY = 1000  # MB
MOST_RATIO = 12  # of the times, for ten times the data

XYZ_HEAD = f"""\
/FREQUENCY
/ {" ".join(map(str, FREQUENCY))}
/COILSEPERATION
/ {SPACING}
Line 1
/ X Y RECORD H_LASER {" ".join(f"REAL_{number} QUAD_{number}" for number in range(1, 6))}
"""
CSV_HEAD = f"""\
# coil spacing: {SPACING} m
x,y,fid,height,{",".join(f"I_{hertz},Q_{hertz}" for hertz in FREQUENCY)}
"""


def write_line(path: Path, head: str, separator: str, megabytes: int) -> None:
    """One flight line over a thousand two-layer earths, again and again."""
    rng = np.random.default_rng(1)
    rho = 10 ** rng.uniform(0.5, 2.5, (1000, 2))
    height = rng.uniform(25, 45, 1000)
    ppm = 1e6 * siemon.coil_responses(rho, np.full((1000, 1), 20.0), FREQUENCY, height, SPACING)
    values = np.column_stack([height, ppm.view(np.float64)])
    soundings = [separator.join(f"{value:.2f}" for value in row) for row in values]
    with path.open("w") as file:
        written = file.write(head)
        record = 0
        while written < megabytes * 1e6:
            record += 1
            cells = (3_400_000, 5_000_000 + 4 * record, record, soundings[record % len(soundings)])
            written += file.write(separator.join(map(str, cells)) + "\n")


def run(what: str, *arguments: object) -> float:
    """Print the time and the peak memory, and return the first."""
    start = time.perf_counter()
    process = subprocess.Popen(
        [*RETROMT, "dipole", *map(str, arguments)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    if status:
        raise SystemExit(f"{what}: dipole failed")
    verdict = "met" if usage.ru_maxrss / 1e3 < MOST_MEMORY else "MISSED"
    print(f"{what}: {seconds:.3g} s, {peak_memory(usage)} (goal {MOST_MEMORY:,} MB: {verdict})")
    return seconds


def measure(kind: str, head: str, separator: str, folder: Path) -> None:
    path = folder / "line.txt"
    write_line(path, head, separator, SMALL)
    subprocess.run([*RETROMT, "dipole", path], capture_output=True, check=True)  # warms the compiler
    small = run(f"{kind}, {SMALL} MB", path)
    write_line(path, head, separator, LARGE)
    ratio = run(f"{kind}, {LARGE} MB", path) / small
    print(
        f"{kind}: {ratio:.1f} times as long (goal {MOST_RATIO}: {'met' if ratio <= MOST_RATIO else 'MISSED'})"
    )
    outputs = ("--json", "--csv", folder / "all.csv", "--plot", folder / "section.png")
    run(f"{kind}, {LARGE} MB, with JSON, CSV and a plot", path, *outputs)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        measure("XYZ", XYZ_HEAD, " ", Path(scratch))
        measure("wide CSV", CSV_HEAD, ",", Path(scratch))
