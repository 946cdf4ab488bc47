"""A reader that has seen enough, such as `head`, changes neither what a command does nor its exit status."""

import io
import os
import sys
from typing import Any, TextIO


class _Outlet(io.FileIO):
    """What nobody reads any more is dropped. Any other fault, such as a full disk, is raised once."""

    _has_failed = False

    def write(self, data: Any) -> int:
        if self._has_failed:
            return len(data)
        try:
            return super().write(data)
        except BrokenPipeError:
            return len(data)
        except OSError:
            self._has_failed = True
            raise


def outlast_the_readers() -> None:
    """From now on, no write to standard output or standard error fails for want of a reader."""
    sys.stdout = _outlasting(sys.stdout)
    sys.stderr = _outlasting(sys.stderr)


def _outlasting(stream: TextIO | None) -> TextIO:
    if stream is None:  # it was closed before we started
        return io.TextIOWrapper(_Outlet(os.devnull, "w"), "utf-8")
    if stream.isatty():
        return stream
    outlet = _Outlet(stream.fileno(), "w", closefd=False)
    return io.TextIOWrapper(io.BufferedWriter(outlet), stream.encoding, stream.errors, line_buffering=True)
