"""Seconds of this computer for a million emulated cycles of a BASIC program on the bundled ROM."""

import subprocess
import tempfile
from pathlib import Path

from measure import best_seconds, report
from retromt_emulation.commodore import run_basic
from retromt_emulation.commodore.emulated import booted
from retromt_emulation.rom import bundled_images

ARITHMETIC = "10 A=SQR(I)*SIN(I):I=I+1:GOTO 10"
MIXED = """10 DIM A(50),S$(20)
20 FOR I=1 TO 50:A(I)=INT(RND(1)*1000):NEXT
30 FOR I=1 TO 49:FOR J=I+1 TO 50:IF A(J)<A(I) THEN T=A(I):A(I)=A(J):A(J)=T
40 NEXT:NEXT
50 FOR I=1 TO 20:S$(I)=MID$(STR$(A(I)),2)+"X":GOSUB 100:NEXT:PRINT K:GOTO 20
100 K=K+LEN(S$(I))+VAL(S$(I))/7:POKE 1024+I,K AND 255:IF K>9999 THEN K=LOG(K)
110 RETURN"""
MILLION = 1_000_000


def our_rate(listing: str, millions: int) -> float:
    def run() -> None:
        done = run_basic(listing, rom="bundled", cycle_limit=millions * MILLION)
        assert "the limit" in str(done.error)

    return best_seconds(run, repeats=3) / millions


def vice_seconds(listing: str, millions: int) -> float:
    """Of the whole process."""
    command = ["x64", "-default", "-console", "-warp", "+sound", "-drive8type", "0"]
    command += ["-limitcycles", str(millions * MILLION)]
    command += ["-keybuf", f"{listing}\nrun\n".lower().replace("\n", "\\n")]
    with tempfile.TemporaryDirectory() as folder:
        for part, image in bundled_images("c64").items():
            path = Path(folder, part)
            path.write_bytes(image)
            command += [f"-{part}", str(path)]
        return best_seconds(lambda: subprocess.run(command, capture_output=True), repeats=2)


def vice_rate(listing: str) -> float:
    """From the difference of two runs, which leaves out its start."""
    short, long = 10, 110
    return (vice_seconds(listing, long) - vice_seconds(listing, short)) / (long - short)


if __name__ == "__main__":
    _, computer = booted("c64", "bundled", "fast", "pal")
    computer.board.execute.translate()
    for name, listing in (("arithmetic", ARITHMETIC), ("sorting, strings and printing", MIXED)):
        fast = our_rate(listing, millions=1000)
        report(f"a million cycles of {name}", fast, "x64 in warp mode", vice_rate(listing), goal=25)
