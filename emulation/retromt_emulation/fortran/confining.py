"""Running anyone's program: in a folder of its own, and within limits of time and output.

That keeps runs from spoiling each other. It is no guard against malice: the program has its user's rights.
"""

import math
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

_MOST_OUTPUT = 8 << 20  # bytes, printed or in one file that is kept
_MOST_WRITTEN = 256 << 20  # bytes in all files together
_WATCHED_EVERY = 0.02  # s
_A_YEAR = 3e7  # s
_UNTOUCHED = 0  # the time of a file that was only copied in
_STANDARD_ERROR = "standard error"
_RUNTIME_ERROR = re.compile(
    r"(At line (?P<line>\d+) of file (?P<file>.*?)( \(unit.*)?\n)?Fortran runtime error: (?P<what>.*)"
)
_SIGNALS = {
    signal.SIGSEGV: "it reached outside its memory, as by a subscript out of range, a wrong argument, or changing a constant",
    signal.SIGFPE: "an INTEGER is divided by zero",
}


@dataclass(frozen=True, slots=True)
class Given:
    """What a program gets."""

    stdin: str = ""
    files: Sequence[Path] = ()  # it finds copies of them in its folder
    time_limit: float = 10.0  # s, on this computer
    input_units: Sequence[int] = ()  # further units on which it finds that input


@dataclass(frozen=True, slots=True)
class Ended:
    output: str
    seconds: float  # of this computer's processor, for the whole process
    error: str | None = None  # why it did not come to its end
    files: Mapping[str, bytes] = field(default_factory=dict)  # those that it wrote, by name


def run_confined(executable: Path, given: Given, environment: Mapping[str, str] | None = None) -> Ended:
    with tempfile.TemporaryDirectory(prefix="retromt-") as name:
        streams = Path(name)
        folder = streams / "work"
        folder.mkdir()
        (streams / "in").write_text(given.stdin, encoding="utf-8", errors="surrogateescape")
        copies = {f"fort.{unit}": streams / "in" for unit in given.input_units}
        copies |= {file.name: file for file in given.files}
        for copy, original in copies.items():
            os.utime(shutil.copyfile(original, folder / copy), (_UNTOUCHED, _UNTOUCHED))
        process = _started(executable, streams, folder, environment or {})
        _limit_even_if_orphaned(process, given.time_limit)
        watch = _Watch(process, streams / "out", streams, given.time_limit)
        seconds = watch.until_it_ends()
        messages = _text(streams / "err")
        files = _written(folder)
        error = watch.exceeded or _why_it_stopped(process.returncode, messages)
        if messages and not error:
            files[_STANDARD_ERROR] = messages.encode()
        return Ended(_text(streams / "out"), seconds, error, files)


def _started(
    executable: Path, streams: Path, folder: Path, environment: Mapping[str, str]
) -> subprocess.Popen[bytes]:
    """Without buffers, so that what it has printed outlasts any end."""
    whole = {**os.environ, "GFORTRAN_UNBUFFERED_ALL": "y", **environment}
    with (
        (streams / "in").open("rb") as stdin,
        (streams / "out").open("wb") as stdout,
        (streams / "err").open("wb") as stderr,
    ):
        return subprocess.Popen(
            [executable], stdin=stdin, stdout=stdout, stderr=stderr, cwd=folder, env=whole
        )


def _limit_even_if_orphaned(process: subprocess.Popen[bytes], time_limit: float) -> None:
    """Where the system can, it ends an endless loop soon after the watch would have, if we are killed first."""
    if sys.platform == "linux":
        import resource

        seconds = math.ceil(min(time_limit, _A_YEAR)) + 1
        with suppress(OSError, ValueError):
            resource.prlimit(process.pid, resource.RLIMIT_CPU, (seconds, seconds))


class _Watch:
    def __init__(
        self, process: subprocess.Popen[bytes], output: Path, folder: Path, time_limit: float
    ) -> None:
        self.exceeded = ""
        self._process = process
        self._output = output
        self._folder = folder
        self._time_limit = time_limit
        self._start = time.monotonic()
        self._has_ended = threading.Event()

    def until_it_ends(self) -> float:
        """Returns the seconds of processor time."""
        threading.Thread(target=self._watch, daemon=True).start()
        try:
            _, status, usage = os.wait4(self._process.pid, 0)
            self._process.returncode = os.waitstatus_to_exitcode(status)
        finally:
            self._has_ended.set()
            self._process.kill()  # it does nothing to one that has ended
        return usage.ru_utime + usage.ru_stime

    def _watch(self) -> None:
        while not self.exceeded and not self._has_ended.wait(_WATCHED_EVERY):
            with suppress(FileNotFoundError):  # it has just deleted a file
                self.exceeded = self._limit_exceeded()
        if not self._has_ended.is_set():
            with suppress(ProcessLookupError):
                os.kill(self._process.pid, signal.SIGKILL)

    def _limit_exceeded(self) -> str:
        if time.monotonic() - self._start > self._time_limit:
            return f"it was stopped at the time limit of {self._time_limit:g} s"
        if self._output.stat().st_size > _MOST_OUTPUT:
            return f"it was stopped at the limit of {_MOST_OUTPUT >> 20} MB of output"
        if sum(path.stat().st_size for path in self._folder.rglob("*")) > _MOST_WRITTEN:
            return f"it was stopped at the limit of {_MOST_WRITTEN >> 20} MB in files"
        return ""


def _head(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(_MOST_OUTPUT)


def _text(path: Path) -> str:
    return _head(path).decode(errors="replace")


def _written(folder: Path) -> dict[str, bytes]:
    """A READ of a unit that has no file makes an empty one, which is left out."""
    files = [path for path in sorted(folder.iterdir()) if path.is_file()]
    return {
        path.name: _head(path) for path in files if path.stat().st_mtime != _UNTOUCHED and path.stat().st_size
    }


def _why_it_stopped(status: int, messages: str) -> str | None:
    if status == 0:
        return None
    if status < 0:
        cause = signal.Signals(-status)
        return _SIGNALS.get(cause, f"it was ended by {cause.name}")
    if found := _RUNTIME_ERROR.search(messages):
        place = f"{found['file']}, line {found['line']}: " if found["line"] else ""
        return place + found["what"]
    last_words = messages.strip().rpartition("\n")[2]
    return (
        f"it ended with {last_words}" if last_words.startswith("STOP") else f"it ended with status {status}"
    )
