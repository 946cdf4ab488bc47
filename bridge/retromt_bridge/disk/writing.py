"""The programs as a disk image, or as a folder of .prg files."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from retromt.atomic import write_whole
from retromt_bridge.disk.menu import menu
from retromt_bridge.disk.programs import Program
from retromt_emulation.commodore import disk_image, tokenise


class Written(NamedTuple):
    machine: str
    name: str
    title: str
    size: int  # bytes
    path: Path  # of its own file, or of the disk


def write_disk(path: Path, programs: Sequence[Program], machine: str) -> list[Written]:
    """The menu comes first, so that LOAD"*",8 finds it too."""
    with_menu = [menu(programs, machine), *programs]
    files = {program.name: tokenise(program.listing, machine) for program in with_menu}
    write_whole(path, disk_image("RETROMT", files))
    return [
        Written(machine, program.name, program.title, len(files[program.name]), path) for program in with_menu
    ]


def write_folder(folder: Path, programs: Sequence[Program], machine: str) -> list[Written]:
    folder.mkdir(parents=True, exist_ok=True)
    written = []
    for program in programs:
        path = folder / f"{program.name.lower()}.prg"
        content = tokenise(program.listing, machine)
        write_whole(path, content)
        written.append(Written(machine, program.name, program.title, len(content), path))
    return written
