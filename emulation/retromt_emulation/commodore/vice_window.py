"""VICE in its own window, for a person to sit at."""

import os
import subprocess
import tempfile
from itertools import count
from pathlib import Path
from typing import NamedTuple

from retromt_emulation.commodore.devices.printer import printed_text
from retromt_emulation.commodore.disk import disk_image, first_program, is_disk
from retromt_emulation.commodore.machines import DRIVE, READ_CHARACTER, Machine, machine_named
from retromt_emulation.commodore.processor import word_bytes
from retromt_emulation.commodore.roms import drive_rom, resolve_rom
from retromt_emulation.commodore.tokeniser import memory_image
from retromt_emulation.commodore.vice_options import PRINTER_FILE, SWITCH_PRINTER_ON, ViceOptions
from retromt_emulation.commodore.vice_process import kill_vice
from retromt_emulation.errors import UnavailableError

_RUN = b"RUN\r"
_INTERRUPTED = "VICE was interrupted, not closed"


class WindowTraces(NamedTuple):
    """What a person has left at VICE's window."""

    disk: Path | None  # None if it is unchanged
    printer: Path | None  # None if nothing was printed
    fault: str | None  # why VICE did not end in good order; its files may then be incomplete


def run_in_vice_window(
    program: str | bytes,
    name: str,
    folder: str | os.PathLike[str],
    *,
    machine: str = "c64",
    rom: str = "auto",
    video: str = "pal",
) -> WindowTraces:
    """Start a listing, a .prg file or a .d64 in VICE's window, and wait until that is closed, or for Ctrl-C.

    VICE works on a new file in `folder`, NAME-saved.d64, so that what is saved outlasts a crash. That file is
    removed if nothing has changed. What was printed goes to NAME-printer.txt. No file is replaced.
    """
    chosen = machine_named(machine)
    chosen.video(video)  # refuses an unknown one
    rom = resolve_rom(machine, rom)
    image = disk_image("WORK", {})
    if isinstance(program, bytes) and is_disk(program):
        image = program
        program = first_program(image)
    memory = memory_image(program, chosen)
    with tempfile.TemporaryDirectory() as scratch:
        options = ViceOptions(chosen, Path(scratch))
        command = [options.program, "-default", "+sound", "+confirmonexit", "+saveres"]
        command += options.model(video) + options.roms(rom)
        command += options.drive_model(drive_rom(machine) if rom == "original" else None)
        command += options.printer()
        command += options.monitor_commands(READ_CHARACTER, _starting_commands(memory, chosen, Path(scratch)))
        disk = _new_file(Path(folder), f"{name}-saved", ".d64", image)
        try:
            fault = _run([*command, f"-{DRIVE}", str(disk.absolute())], Path(scratch))
        finally:
            is_changed = disk.is_file() and disk.read_bytes() != image
            if not is_changed:
                disk.unlink(missing_ok=True)
        text = _printed(Path(scratch, PRINTER_FILE))
    printer = _new_file(Path(folder), f"{name}-printer", ".txt", text.encode()) if text else None
    if fault and fault != _INTERRUPTED and not is_changed and not printer:
        raise UnavailableError(fault)
    return WindowTraces(disk if is_changed else None, printer, fault)


def _starting_commands(memory: bytes, machine: Machine, scratch: Path) -> list[str]:
    """When BASIC first asks for a line, the monitor puts the program into memory and RUN into the key buffer.

    VICE's own autostart types only on a 3032 whose ROM it knows.
    """
    (scratch / "program").write_bytes(memory)
    end = word_bytes(machine.program_start + len(memory))
    return [
        "delete",  # the breakpoint
        SWITCH_PRINTER_ON,
        f'bload "program" 0 {machine.program_start:04x}',
        _poke(machine.variables_pointer, end * 3),  # variables, arrays, and their end
        _poke(machine.key_buffer, _RUN),
        _poke(machine.key_count, bytes([len(_RUN)])),
        "x",
    ]


def _poke(address: int, content: bytes) -> str:
    return f"> {address:04x} " + " ".join(f"${byte:02x}" for byte in content)


def _new_file(folder: Path, stem: str, suffix: str, content: bytes) -> Path:
    """Numbered, if the name is taken."""
    for number in count(1):
        path = folder / (stem + (f"-{number}" if number > 1 else "") + suffix)
        try:
            with path.open("xb") as file:
                file.write(content)
        except FileExistsError:
            continue
        break
    return path


def _run(command: list[str], folder: Path) -> str | None:
    """Returns why VICE did not end in good order, if it did not."""
    log = folder / "log"
    with log.open("wb") as output:
        vice = subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=output, stderr=output)
    try:
        status = vice.wait()
    except KeyboardInterrupt:
        kill_vice(vice)
        return _INTERRUPTED
    last_words = log.read_text(errors="replace").strip().rpartition("\n")[-1]
    return f"VICE ended with status {status} ({last_words})" if status else None


def _printed(path: Path) -> str:
    received = path.read_bytes() if path.exists() else b""
    return printed_text(received, bytes(len(received)))
