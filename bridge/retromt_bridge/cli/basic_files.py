"""The files of `retromt basic`: the program, the disk, the printer's text and the screenshot."""

import os
import re
import stat
from pathlib import Path

from retromt import InputError
from retromt.atomic import write_whole
from retromt_bridge.disk.soundings import is_disk
from retromt_bridge.results.outputs import PIPED_INPUT, check_folder, check_outputs
from retromt_emulation.commodore import (
    BasicRun,
    disk_image,
    first_program,
    included_files,
    list_program,
    read_disk,
    read_program,
)

_ANYONE_MAY_WRITE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
_NOT_FOR_A_DISKS_NAME = re.compile(r"[^A-Za-z0-9.-]")
_ENDINGS_OF_PROGRAMS = (".d64", ".prg", ".bas")


def read_file(path: Path) -> str | bytes:
    """A listing, a .prg file or a disk."""
    return read_disk(path) if is_disk(path) else read_program(path)


def listing_of(path: Path, program: str | bytes) -> str:
    """As text, whatever the file held."""
    if isinstance(program, str):
        return program
    return list_program(first_program(program) if is_disk(path) else program)


class RunFiles:
    """Nothing is written before `save`, so an interrupted run leaves all as it was."""

    def __init__(
        self, program: Path, disk: Path | None, printer: Path | None, screenshot: Path | None
    ) -> None:
        self.disk_path = program if disk is None and is_disk(program) else disk
        self.disk: bytes | None = None
        self.disk_is_new = False
        self.write_protected = False
        self._printer = printer
        self._screenshot = screenshot
        outputs = [path for path in (printer, screenshot) if path]
        inputs = [path for path in (program, disk, PIPED_INPUT) if path]
        included = [] if is_disk(program) else included_files(program)
        check_outputs(outputs, [*inputs, *included])
        for output in outputs:
            _check_place(output)
        if self.disk_path:
            self._insert(self.disk_path)

    def save(self, run: BasicRun) -> None:
        disk = run.disk or (self.disk if self.disk_is_new else None)
        outputs = [(self.disk_path, disk), (self._printer, run.printer), (self._screenshot, run.screenshot)]
        for path, content in outputs:
            if path and content is not None:
                write_whole(path, content)

    def _insert(self, path: Path) -> None:
        if path.exists():
            self.disk = read_disk(path)
            # The first test is for root, whom the system lets write to anything.
            self.write_protected = not path.stat().st_mode & _ANYONE_MAY_WRITE or not os.access(path, os.W_OK)
        else:
            if not is_disk(path):
                raise InputError(f"there is no disk {path}, and the name of a new one must end in .d64")
            check_folder(path)
            self.disk = disk_image(_NOT_FOR_A_DISKS_NAME.sub(" ", path.stem), {})
            self.disk_is_new = True


def _check_place(output: Path) -> None:
    check_folder(output)
    if output.suffix.lower() in _ENDINGS_OF_PROGRAMS and output.exists():
        raise InputError(f"{output} is a disk or a program; writing to it would destroy it")
