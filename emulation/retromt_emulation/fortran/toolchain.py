"""Calling the compiler and what it builds, with every failure as one line."""

import os
import re
import shutil
import subprocess
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from retromt_emulation.errors import BadProgramError, RunError, UnavailableError

FLAGS = (
    "-std=legacy",
    "-ffp-contract=off",  # no fused multiply-add, so that results do not depend on the processor
    "-fno-automatic",  # local arrays are static, as in 1977
    "-ffpe-summary=none",  # no note on underflows when the program stops
    "-fno-backtrace",
)
_TIME_LIMIT = 1800  # s
_MOST_QUOTED_LINES = 3  # of a failed build whose messages have no known form
_PLACE = re.compile(r"(?P<place>.+?:\d+):[\d-]+:")
_FAULT_IN_LINKING = re.compile(r"(undefined reference|multiple definition).*")


@dataclass(frozen=True, slots=True)
class Execution:
    """A program that ran to its end."""

    stdout: str
    stderr: str
    seconds: float


def compiler() -> str:
    """What `FC` names, or gfortran."""
    name = os.environ.get("FC") or "gfortran"
    found = shutil.which(name)
    if not found:
        raise UnavailableError(
            f"the Fortran compiler {name} was not found: install it with `sudo apt-get install gfortran` "
            "(macOS: `brew install gcc`), or name it in FC"
        )
    return found


@cache
def version(program: str) -> str:
    """The line in which a gfortran names its version. Any other program is refused."""
    try:
        answer = subprocess.run([program, "--version"], capture_output=True, text=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        answer = ""
    first_line, _, _ = answer.partition("\n")
    if "GNU Fortran" not in first_line:
        raise UnavailableError(f"{program} is not a working gfortran")
    return first_line


def fingerprint(files: Sequence[Path] = ()) -> list[bytes | str]:
    """All that a build from these files depends on, but its own flags."""
    return [version(compiler()), *FLAGS, *(path.name.encode() + path.read_bytes() for path in files)]


def run_tool(*command: str | Path, folder: Path) -> str:
    """Run a step of a build, and return what it printed."""
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    if done.returncode != 0:
        raise BadProgramError(f"the Fortran does not build: {_why_it_did_not_build(done.stderr)}")
    return done.stdout


def execute(program: Path, stdin: str, settings: Mapping[str, str] | None = None) -> Execution:
    """Run a built program, with `settings` added to its environment."""
    start = time.perf_counter()
    try:
        done = subprocess.run(
            [program],
            input=stdin,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=_TIME_LIMIT,
            env={**os.environ, **(settings or {})},
        )
    except subprocess.TimeoutExpired:
        raise RunError(f"the Fortran program was stopped after {_TIME_LIMIT} s") from None
    seconds = time.perf_counter() - start
    if done.returncode != 0:
        raise RunError(f"the Fortran program stopped: {_why_it_stopped(done)}")
    return Execution(done.stdout, done.stderr, seconds)


def _why_it_did_not_build(messages: str) -> str:
    """The compiler's first error with its place, or what the linker misses."""
    place = ""
    for line in messages.splitlines():
        if found := _PLACE.fullmatch(line):
            place = f"{found['place']}: "
        elif line.startswith(("Error", "Fatal Error")):
            return place + line.replace(" at (1)", "")
        elif "relocation truncated" in line:
            return "its arrays take more than 2 GB"
        elif found := _FAULT_IN_LINKING.search(line):
            return found.group()
    return " ".join(messages.splitlines()[:_MOST_QUOTED_LINES])


def _why_it_stopped(done: subprocess.CompletedProcess[str]) -> str:
    for line in (done.stdout + done.stderr).splitlines():
        if "error" in line.lower():
            return line.strip()
    return f"status {done.returncode}"
