"""Ending VICE. On macOS the program that we start is a script, and the emulator is its child or grandchild.

A process group of its own would be easier to end, but would outlive a signal that is sent to ours.
"""

import os
import signal
import subprocess
from collections import defaultdict
from contextlib import suppress

_LIST_PROCESSES = ("ps", "-A", "-o", "pid=", "-o", "ppid=")


def kill_vice(process: subprocess.Popen[bytes]) -> None:
    """And all that it has started."""
    if process.poll() is not None:
        return
    descendants = _descendants(process.pid)  # afterwards they would have another parent
    process.kill()
    for descendant in descendants:
        with suppress(ProcessLookupError):
            os.kill(descendant, signal.SIGKILL)
    process.wait()


def _descendants(ancestor: int) -> list[int]:
    children = _children_by_parent()
    found = []
    waiting = [ancestor]
    while waiting:
        next_ones = children[waiting.pop()]
        found += next_ones
        waiting += next_ones
    return found


def _children_by_parent() -> defaultdict[int, list[int]]:
    """Empty on Windows, and wherever there is no `ps`."""
    children: defaultdict[int, list[int]] = defaultdict(list)
    if os.name != "posix":
        return children
    try:
        listed = subprocess.run(_LIST_PROCESSES, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    except OSError:
        return children
    for line in listed.stdout.splitlines():
        child, parent = map(int, line.split())
        children[parent].append(child)
    return children
