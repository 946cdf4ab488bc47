"""VICE as an engine: started without a display, and driven through its monitor."""

import subprocess
import tempfile
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Self

from retromt_emulation.commodore.computer import Moment
from retromt_emulation.commodore.machines import DRIVE, Machine
from retromt_emulation.commodore.monitor import LOOPBACK, Monitor, free_port
from retromt_emulation.commodore.vice_options import (
    DISK_FILE,
    HOW_TO_GET_VICE,
    PRINTER_FILE,
    SWITCH_PRINTER_ON,
    VICE_PROGRAMS,
    ViceOptions,
)
from retromt_emulation.commodore.vice_process import kill_vice
from retromt_emulation.errors import RunError

__all__ = ["HOW_TO_GET_VICE", "VICE_PROGRAMS", "Vice"]

# The monitor's commands that have no telling name.
_SHOW_REGISTERS = "r"
_RESET = "reset 0"
_GO_ON = "x"
_PNG = 2  # a format of `screenshot`

# Its answers. The registers come in the order PC, A, X, Y and SP, and the line ends with the clock.
_REGISTERS = r"\.;(?P<pc>[0-9a-f]{4}) (?P<a>\w\w) \w\w \w\w (?P<sp>\w\w) .* (?P<clock>\d+)\s+"
_BREAKPOINT = r"BREAK: (?P<number>\d+).*\s"
_WATCHPOINT = r"WATCH: (?P<number>\d+).*\s"

_BYTES_A_POKE = 32  # the monitor takes lines of about 250 characters
_LOOK_SECONDS = 0.5  # that the machine runs before it is broken into
_QUITTING_SECONDS = 30
_FRAME = 20_000  # cycles, at least
_LIFE = 4_000_000_000  # cycles, after which VICE quits by itself even if this process was killed
_DRIVE_PATIENCE = 200_000_000  # cycles; formatting a disk takes 80 million
_MOTOR_PORT = 0x1C00  # in the drive's memory
_MOTOR_ON = 0x04


class Vice:
    """A `Computer`, and a context manager within which VICE runs.

    VICE cannot tell the interrupt's cycles apart, so its `cycles` are the clock's.
    With a `drive_rom` it emulates the drive's own processor; without, it stands in for the drive.
    """

    def __init__(
        self,
        machine: Machine,
        rom: str,
        video: str,
        disk: bytes | None = None,
        *,
        write_protected: bool = False,
        drive_rom: bytes | None = None,
        printer: bool = False,
    ) -> None:
        self.machine = machine
        self._rom = rom
        self._video = video
        self._disk = disk
        self._write_protected = write_protected
        self._drive_rom = drive_rom
        self._has_printer = printer
        self._breakpoints: dict[int, str] = {}  # VICE's number for each marked address
        self._start_command = _RESET

    def __enter__(self) -> Self:
        with ExitStack() as cleanup:
            self._folder = Path(cleanup.enter_context(tempfile.TemporaryDirectory()))
            port = free_port()
            self._process = subprocess.Popen(
                self._command_line(port),
                cwd=self._folder,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
            )
            cleanup.callback(kill_vice, self._process)
            self._monitor = Monitor(port, self._process)
            cleanup.callback(self._monitor.close)
            self._monitor.ask(_SHOW_REGISTERS, _REGISTERS)  # halts the machine
            if self._has_printer:
                self._monitor.ask(SWITCH_PRINTER_ON)
            self._cleanup = cleanup.pop_all()
        return self

    def __exit__(self, *_exception: object) -> None:
        self._cleanup.close()

    def peek(self, address: int, length: int = 1) -> bytes:
        """Up to four bytes."""
        last = address + length - 1
        dump = rf">C:\w+ +(?P<content>(?:\w\w ){{{length}}}).*\s"  # as ">C:0039  0a 00   .."
        answer = self._monitor.ask(f"m {address:04x} {last:04x}", dump)
        return bytes.fromhex(answer["content"])

    def poke(self, address: int, content: bytes) -> None:
        for start in range(0, len(content), _BYTES_A_POKE):
            piece = content[start : start + _BYTES_A_POKE]
            values = " ".join(f"${byte:02x}" for byte in piece)
            self._monitor.ask(f"> {address + start:04x} {values}")

    def stop_at(self, address: int, wanted: bool) -> None:
        if wanted:
            answer = self._monitor.ask(f"break {address:04x}", _BREAKPOINT)
            self._breakpoints[address] = answer["number"]
        else:
            number = self._breakpoints.pop(address)
            self._monitor.ask(f"del {number}")

    def stop_at_key_count(self, wanted: bool) -> None:
        """Its monitor cannot tell a program's look from the KERNAL's own, so it never stops there."""

    def advance(self, cycles: int) -> Moment:
        """A short advance is for typing, and ends when a key has been taken from the buffer."""
        if cycles >= _FRAME:
            return self._run()
        watchpoint = self._monitor.ask(f"watch store {self.machine.key_count:04x}", _WATCHPOINT)
        moment = self._run()
        self._monitor.ask(f"del {watchpoint['number']}")
        return moment

    def screenshot(self) -> bytes:
        """As PNG. It ends the session: the machine runs on until the screen has been drawn."""
        self._run_freely()
        self._monitor.ask(f'screenshot "screen.png" {_PNG}')
        return (self._folder / "screen.png").read_bytes()

    def switch_off(self) -> None:
        """Let the drive finish its work, and have VICE quit, which completes its files."""
        if self._disk and self._drive_rom:
            self._wait_for_drive()
        if self._disk:
            self._monitor.ask(f"detach {DRIVE}")
        self._monitor.close()
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(_QUITTING_SECONDS)
        if self._process.poll() is None:
            raise RunError("VICE did not quit")

    def disk(self) -> bytes:
        """The image, as `switch_off` has left it."""
        return (self._folder / DISK_FILE).read_bytes()

    def printed(self) -> bytes:
        """All that the printer got before `switch_off`."""
        path = self._folder / PRINTER_FILE
        return path.read_bytes() if path.exists() else b""

    def _wait_for_drive(self) -> None:
        """A true drive works on after the computer is ready, until its motor stops."""
        deadline = self._run_freely().clock + _DRIVE_PATIENCE
        while self._motor_runs() and self._run_freely().clock < deadline:
            pass

    def _motor_runs(self) -> bool:
        port = f"{DRIVE}:{_MOTOR_PORT:04x}"
        answer = self._monitor.ask(f"m {port} {port}", rf">{DRIVE}:\w+ +(?P<content>\w\w) .*\s")
        return bool(int(answer["content"], 16) & _MOTOR_ON)

    def _run_freely(self) -> Moment:
        for address in list(self._breakpoints):
            self.stop_at(address, False)
        return self._run()

    def _run(self) -> Moment:
        """Until VICE stops by itself, or it is time to look."""
        self._monitor.let_run(self._start_command, _LOOK_SECONDS)
        self._start_command = _GO_ON
        registers = self._monitor.ask(_SHOW_REGISTERS, _REGISTERS)
        address = int(registers["pc"], 16)
        clock = int(registers["clock"])
        return Moment(
            arrived_at=address if address in self._breakpoints else None,
            accumulator=int(registers["a"], 16),
            stack_pointer=int(registers["sp"], 16),
            cycles=clock,
            clock=float(clock),
        )

    def _command_line(self, port: int) -> list[str]:
        options = ViceOptions(self.machine, self._folder)
        command = [options.program, "-default", "-console", "-warp", "+sound", "-limitcycles", str(_LIFE)]
        command += options.model(self._video)
        command += options.roms(self._rom)
        command += options.drive(self._disk, self._write_protected, self._drive_rom)
        if self._has_printer:
            command += options.printer()
        command += ["-remotemonitor", "-remotemonitoraddress", f"ip4://{LOOPBACK}:{port}"]
        return command
