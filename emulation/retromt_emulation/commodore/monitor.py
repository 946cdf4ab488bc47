"""The line to a running VICE: its remote monitor, on the loopback address."""

import re
import socket
import subprocess
import time
from contextlib import suppress

from retromt_emulation.errors import RunError, UnavailableError

LOOPBACK = "127.0.0.1"

_PROMPT = r"\(C:\$[0-9a-f]{4}\) $"  # as "(C:$e5cd) "
_START_SECONDS = 30
_RETRY_SECONDS = 0.02
_ANSWER_SECONDS = 60
_MOST_BYTES_AT_ONCE = 65536


def free_port() -> int:
    with socket.create_server((LOOPBACK, 0)) as probe:
        _, port = probe.getsockname()
    return port


class Monitor:
    """Commands and their answers, as text. The machine stands still while the monitor shows its prompt."""

    def __init__(self, port: int, vice: subprocess.Popen[bytes]) -> None:
        self._socket = _connect(port, vice)

    def close(self) -> None:
        """Tell VICE to quit, if it still listens."""
        with self._socket, suppress(OSError):
            self._send("quit")

    def ask(self, command: str, answer: str = "") -> re.Match[str]:
        """Send a command, which breaks in if the machine is running, and wait for the pattern `answer`."""
        self._send(command)
        found = self._receive(answer + _PROMPT, _ANSWER_SECONDS)
        if not found:
            raise RunError(f"VICE did not answer the command {command.split()[0]!r}")
        return found

    def let_run(self, command: str, seconds: float) -> None:
        """Send a command that sets the machine going, and wait at most so long for it to stop."""
        self._send(command)
        self._receive(_PROMPT, seconds)

    def _send(self, command: str) -> None:
        self._socket.sendall(f"{command}\n".encode())

    def _receive(self, pattern: str, seconds: float) -> re.Match[str] | None:
        """Read until the text matches; None if VICE stays silent for so many seconds."""
        self._socket.settimeout(seconds)
        text = ""
        while True:
            try:
                text += self._next_piece()
            except TimeoutError:
                return None
            found = re.search(pattern, text)
            if found:
                return found

    def _next_piece(self) -> str:
        # VICE answers in pieces, each waiting for our acknowledgement. Only Linux can hurry that.
        if hasattr(socket, "TCP_QUICKACK"):
            self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_QUICKACK, 1)
        try:
            piece = self._socket.recv(_MOST_BYTES_AT_ONCE)
        except ConnectionError:
            piece = b""
        if not piece:
            raise RunError("VICE has quit")
        return piece.decode("latin-1")


def _connect(port: int, vice: subprocess.Popen[bytes]) -> socket.socket:
    deadline = time.monotonic() + _START_SECONDS
    while vice.poll() is None and time.monotonic() < deadline:
        try:
            connection = socket.create_connection((LOOPBACK, port))
        except ConnectionRefusedError:
            time.sleep(_RETRY_SECONDS)
        else:
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            return connection
    raise UnavailableError("VICE did not start; version 3.6 or later is needed")
