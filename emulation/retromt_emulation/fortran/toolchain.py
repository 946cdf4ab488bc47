"""Calling the compiler and what it builds, with every failure as one line."""

import os
import shutil
import subprocess
import time
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path

from retromt_emulation.errors import BadProgramError, RunError, UnavailableError

# No fused multiply-add, so that results do not depend on the processor. Local arrays are static, as in 1977.
FLAGS = ("-std=legacy", "-ffp-contract=off", "-fno-automatic", "-ffpe-summary=none")
_TIME_LIMIT = 1800  # s


def compiler() -> str:
    """What `FC` names, or gfortran."""
    name = os.environ.get("FC") or "gfortran"
    if found := shutil.which(name):
        return found
    raise UnavailableError(
        f"the Fortran compiler {name} was not found: install it with `sudo apt-get install gfortran` "
        "(macOS: `brew install gcc`), or name it in FC"
    )


@cache
def version(program: str) -> str:
    try:
        lines = subprocess.run(
            [program, "--version"], capture_output=True, text=True, check=True
        ).stdout.splitlines()
    except (OSError, subprocess.CalledProcessError):
        lines = []
    if not lines or "GNU Fortran" not in lines[0]:
        raise UnavailableError(f"{program} is not a working gfortran")
    return lines[0]


def fingerprint(*groups: Sequence[Path]) -> list[bytes | str]:
    """All that a build depends on, but its flags."""
    files = [path.name.encode() + path.read_bytes() for group in groups for path in group]
    return [version(compiler()), *FLAGS, *(str(len(group)) for group in groups), *files]


def tool(*command: str | Path, folder: Path) -> str:
    """Run a step of a build, and return what it printed."""
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    if done.returncode:
        lines = done.stderr.splitlines()
        telling = [line for line in lines if "rror" in line or "undefined" in line or line.endswith(":")]
        raise BadProgramError(f"the Fortran does not build: {' '.join((telling or lines)[:3])}")
    return done.stdout


def execute(
    program: Path, stdin: str, settings: Mapping[str, str] | None = None
) -> tuple[subprocess.CompletedProcess[str], float]:
    """Run a built program; returns it with the seconds that it took."""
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
    if done.returncode:
        lines = [line.strip() for line in (done.stdout + done.stderr).splitlines() if "error" in line.lower()]
        raise RunError(f"the Fortran program stopped: {lines[0] if lines else f'status {done.returncode}'}")
    return done, time.perf_counter() - start
