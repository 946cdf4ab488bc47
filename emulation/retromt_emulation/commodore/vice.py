"""VICE as an engine: started without a display, and driven through its monitor on the loopback address."""

import re
import shutil
import socket
import subprocess
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path
from typing import Self

from retromt_emulation.commodore.availability import HOW_TO_GET_VICE, VICE_PROGRAMS
from retromt_emulation.commodore.machines import Machine
from retromt_emulation.commodore.roms import rom_images
from retromt_emulation.commodore.session import Moment
from retromt_emulation.errors import RunError, UnavailableError

_PROMPT = r"\(C:\$[0-9a-f]{4}\) $"
_REGISTERS = r"\.;([0-9a-f]{4}) (\w\w) \w\w \w\w (\w\w) .* (\d+)\s+"
_START_SECONDS, _ANSWER_SECONDS, _LOOK_SECONDS = 30, 60, 0.5
_FRAME = 20_000  # cycles, at least
_LIFE = 4_000_000_000  # cycles, after which VICE quits by itself even if this process was killed


class Vice:
    """A context manager. VICE cannot tell the interrupt's cycles apart, so its `cycles` are the clock's."""

    def __init__(self, machine: Machine, rom: str, video: str, disk: bytes | None = None) -> None:
        self.machine, self._rom, self._video, self._disk = machine, rom, video, disk
        self._marks: dict[int, str] = {}
        self._resume, self._stack = "reset 0", 0

    def __enter__(self) -> Self:
        with ExitStack() as cleanup:
            self._folder = Path(cleanup.enter_context(tempfile.TemporaryDirectory()))
            with socket.create_server(("127.0.0.1", 0)) as probe:
                port = probe.getsockname()[1]
            quiet = subprocess.DEVNULL
            process = subprocess.Popen(
                self._command(port), cwd=self._folder, stdin=quiet, stdout=quiet, stderr=quiet
            )
            cleanup.callback(process.wait)
            cleanup.callback(process.kill)
            self._socket = cleanup.enter_context(_connect(port, process))
            self._ask("r", _REGISTERS)
            self._cleanup = cleanup.pop_all()
        return self

    def __exit__(self, *_exception: object) -> None:
        self._cleanup.close()

    def peek(self, address: int, length: int = 1) -> bytes:
        """Up to four bytes."""
        return bytes.fromhex(
            self._ask(f"m {address:04x} {address + length - 1:04x}", rf">C:\w+ +((?:\w\w ){{{length}}}).*\s")[
                1
            ]
        )

    def poke(self, address: int, content: bytes) -> None:
        # VICE's monitor takes lines of about 250 characters.
        for start in range(0, len(content), 32):
            self._ask(
                f"> {address + start:04x} " + " ".join(f"${byte:02x}" for byte in content[start : start + 32])
            )

    def stop_at(self, address: int, wanted: bool) -> None:
        if wanted:
            self._marks[address] = self._ask(f"break {address:04x}", r"BREAK: (\d+).*\s")[1]
        else:
            self._ask(f"del {self._marks.pop(address)}")

    def return_address(self) -> int:
        return int.from_bytes(self.peek(0x101 + self._stack, 2), "little") + 1

    def advance(self, cycles: int) -> Moment:
        """A short advance is for typing, and ends when a key has been taken from the buffer."""
        watch = (
            self._ask(f"watch store {self.machine.key_count:04x}", r"WATCH: (\d+).*\s")[1]
            if cycles < _FRAME
            else None
        )
        self._socket.sendall(f"{self._resume}\n".encode())
        self._resume = "x"
        self._receive(_PROMPT, _LOOK_SECONDS)
        registers = self._ask("r", _REGISTERS)  # breaks in, if it is still running
        if watch:
            self._ask(f"del {watch}")
        pc, a, self._stack = (int(registers[k], 16) for k in (1, 2, 3))
        return Moment(pc if pc in self._marks else -1, a, int(registers[4]), float(registers[4]))

    def screenshot(self) -> bytes:
        """As PNG. It ends the session: the machine runs on until the screen has been drawn."""
        for address in list(self._marks):
            self.stop_at(address, False)
        self.advance(_FRAME)
        self._ask('screenshot "screen.png" 2')
        return (self._folder / "screen.png").read_bytes()

    def _command(self, port: int) -> list[str]:
        program = shutil.which(VICE_PROGRAMS[self.machine.name])
        if not program:
            raise UnavailableError(f"{VICE_PROGRAMS[self.machine.name]} was not found: {HOW_TO_GET_VICE}")
        command = [program, "-default", "-console", "-warp", "+sound", "-limitcycles", str(_LIFE)]
        command += [f"-{self._video}"] if self.machine.name == "c64" else ["-model", "3032"]
        for part, image in rom_images(self.machine.name, self._rom).items():
            (self._folder / part).write_bytes(image)
            command += [f"-{part}", str(self._folder / part)]
        if self._disk:
            (self._folder / "disk.d64").write_bytes(self._disk)
            command += ["+drive8truedrive", "-virtualdev8", "-8", "disk.d64"]
            command += ["-iecdevice8"] if self.machine.name == "c64" else []
        else:
            command += ["-drive8type", "0"]
        return [*command, "-remotemonitor", "-remotemonitoraddress", f"ip4://127.0.0.1:{port}"]

    def _ask(self, command: str, answer: str = "") -> re.Match[str]:
        self._socket.sendall(f"{command}\n".encode())
        if found := self._receive(answer + _PROMPT, _ANSWER_SECONDS):
            return found
        raise RunError(f"VICE did not answer the command {command.split()[0]!r}")

    def _receive(self, pattern: str, seconds: float) -> re.Match[str] | None:
        text = ""
        self._socket.settimeout(seconds)
        while not (found := re.search(pattern, text)):
            if hasattr(
                socket, "TCP_QUICKACK"
            ):  # VICE answers in pieces, each waiting for our acknowledgement
                self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_QUICKACK, 1)
            try:
                piece = self._socket.recv(65536)
            except TimeoutError:
                return None
            except ConnectionError:
                piece = b""
            if not piece:
                raise RunError("VICE has quit")
            text += piece.decode("latin-1")
        return found


def _connect(port: int, process: subprocess.Popen[bytes]) -> socket.socket:
    deadline = time.monotonic() + _START_SECONDS
    while process.poll() is None and time.monotonic() < deadline:
        try:
            connection = socket.create_connection(("127.0.0.1", port))
        except ConnectionRefusedError:
            time.sleep(0.02)
        else:
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            return connection
    raise UnavailableError("VICE did not start; version 3.6 or later is needed")
