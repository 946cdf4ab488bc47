"""Run ftnchek on every Fortran program. It exits with 0 on warnings, so its output is read."""

import re
import subprocess
import sys
from pathlib import Path

from retromt_bridge.ports import Sources

# The build promotes REAL to 8 bytes.
# A program need not call every shared routine, and may pass an array element as the start of an array.
OPTIONS = (
    "-f77=all,no-implicit-none",
    "-quiet",
    "-wordsize=8",
    "-usage=no-ext-unused",
    "-array=no-dimensions,no-size",
)
COMPLAINT = re.compile(r"warning|error (in|near)|nonstandard", re.IGNORECASE)


def complaints(sources: Sources, program: str) -> str:
    """ftnchek's report, or nothing if it is content."""
    files = [*sources.drivers(program), *sources.routines(program)]
    done = subprocess.run(["ftnchek", *OPTIONS, *files], capture_output=True, text=True)
    report = done.stdout + done.stderr
    is_content = done.returncode == 0 and not COMPLAINT.search(report)
    return "" if is_content else report


if __name__ == "__main__":
    chosen = Sources(Path(sys.argv[1])) if sys.argv[1:] else Sources()
    programs = sorted(path.parent.name for path in chosen.root.glob("fortran_ref/*/main.f"))
    if not programs:
        sys.exit(f"there is no Fortran program in {chosen.root}")
    found = "".join(complaints(chosen, program) for program in programs)
    if found:
        sys.exit(found)
    print(f"ftnchek is content with {', '.join(programs)}")
