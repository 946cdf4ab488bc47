"""VICE as an engine: started without a display, and driven through its monitor."""

import shutil
import subprocess
import tempfile
from contextlib import ExitStack
from pathlib import Path
from typing import Self

from retromt_emulation.commodore.machines import Machine
from retromt_emulation.commodore.monitor import LOOPBACK, Monitor, free_port
from retromt_emulation.commodore.processor import STACK, word_value
from retromt_emulation.commodore.roms import rom_images
from retromt_emulation.commodore.session import Moment
from retromt_emulation.errors import UnavailableError

VICE_PROGRAMS = {"c64": "x64sc", "cbm3032": "xpet"}
HOW_TO_GET_VICE = "install VICE, on Debian with `sudo apt-get install vice` from the component contrib"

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
_FRAME = 20_000  # cycles, at least
_LIFE = 4_000_000_000  # cycles, after which VICE quits by itself even if this process was killed


class Vice:
    """A `Computer`, and a context manager within which VICE runs.

    VICE cannot tell the interrupt's cycles apart, so its `cycles` are the clock's.
    """

    def __init__(self, machine: Machine, rom: str, video: str, disk: bytes | None = None) -> None:
        self.machine = machine
        self._rom = rom
        self._video = video
        self._disk = disk
        self._breakpoints: dict[int, str] = {}  # VICE's number for each marked address
        self._start_command = _RESET
        self._stack_pointer = 0

    def __enter__(self) -> Self:
        with ExitStack() as cleanup:
            self._folder = Path(cleanup.enter_context(tempfile.TemporaryDirectory()))
            port = free_port()
            process = subprocess.Popen(
                self._command_line(port),
                cwd=self._folder,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
            )
            cleanup.callback(process.wait)
            cleanup.callback(process.kill)
            self._monitor = Monitor(port, process)
            cleanup.callback(self._monitor.close)
            self._monitor.ask(_SHOW_REGISTERS, _REGISTERS)  # halts the machine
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

    def return_address(self) -> int:
        end_of_call = word_value(self.peek(STACK + self._stack_pointer + 1, 2))
        return end_of_call + 1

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
        for address in list(self._breakpoints):
            self.stop_at(address, False)
        self.advance(_FRAME)
        self._monitor.ask(f'screenshot "screen.png" {_PNG}')
        return (self._folder / "screen.png").read_bytes()

    def _run(self) -> Moment:
        """Until VICE stops by itself, or it is time to look."""
        self._monitor.let_run(self._start_command, _LOOK_SECONDS)
        self._start_command = _GO_ON
        registers = self._monitor.ask(_SHOW_REGISTERS, _REGISTERS)
        self._stack_pointer = int(registers["sp"], 16)
        address = int(registers["pc"], 16)
        clock = int(registers["clock"])
        return Moment(
            arrived_at=address if address in self._breakpoints else None,
            accumulator=int(registers["a"], 16),
            cycles=clock,
            clock=float(clock),
        )

    def _command_line(self, port: int) -> list[str]:
        name = VICE_PROGRAMS[self.machine.name]
        program = shutil.which(name)
        if not program:
            raise UnavailableError(f"{name} was not found: {HOW_TO_GET_VICE}")
        command = [program, "-default", "-console", "-warp", "+sound", "-limitcycles", str(_LIFE)]
        command += self._model_options()
        command += self._rom_options()
        command += self._drive_options()
        command += ["-remotemonitor", "-remotemonitoraddress", f"ip4://{LOOPBACK}:{port}"]
        return command

    def _model_options(self) -> list[str]:
        if self.machine.name == "c64":
            return [f"-{self._video}"]
        return ["-model", "3032"]

    def _rom_options(self) -> list[str]:
        """Writes the images to VICE's folder."""
        options = []
        for part, image in rom_images(self.machine.name, self._rom).items():
            path = self._folder / part
            path.write_bytes(image)
            options += [f"-{part}", str(path)]
        return options

    def _drive_options(self) -> list[str]:
        """Writes the disk to VICE's folder. A virtual drive needs no ROM of its own."""
        if not self._disk:
            return ["-drive8type", "0"]
        (self._folder / "disk.d64").write_bytes(self._disk)
        options = ["+drive8truedrive", "-virtualdev8", "-8", "disk.d64"]
        if self.machine.name == "c64":
            options.append("-iecdevice8")
        return options
