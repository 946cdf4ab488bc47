"""The programs and soundings as disk images, or the programs as a folder of .prg files."""

from collections.abc import Sequence
from itertools import count, product
from pathlib import Path
from typing import NamedTuple

from retromt import InputError
from retromt.atomic import write_whole
from retromt_bridge.disk.menu import menu
from retromt_bridge.disk.programs import Program, names_of_copies
from retromt_bridge.disk.sites import examples
from retromt_bridge.disk.soundings import PREFIX, Site
from retromt_bridge.results.outputs import check_outputs, is_among, write_all
from retromt_emulation.commodore import DiskFiles, disk_image, read_disk, tokenise
from retromt_emulation.errors import BadProgramError

# The application's own files take this at most: Pracser's stream and results, and the sounding twice.
_WORKING_BLOCKS = 110
_MOST_FILES = 130  # of a directory's 144


class Written(NamedTuple):
    machine: str
    name: str
    title: str
    size: int  # bytes
    path: Path  # of its own file, or of the disk


class Stored(NamedTuple):
    site: Site
    path: Path  # of the disk


class Disks(NamedTuple):
    programs: list[Written]
    soundings: list[Stored]
    notes: list[str]


def write_disks(
    path: Path, programs: Sequence[Program], sites: Sequence[Site], machine: str, inputs: Sequence[Path] = ()
) -> Disks:
    """Soundings that do not fit go on to NAME-2.d64, and so on. Each disk has all the programs.

    A disk that is among the `inputs` may only gain files.
    """
    with_menu = [menu(), *programs]  # it comes first, so that LOAD"*",8 finds it too
    files = {program.name.encode(): tokenise(program.listing, machine) for program in with_menu}
    done = Disks([], [], [])
    images = {}
    waiting = list(sites)
    for number in count(1):
        disk_path = path if number == 1 else path.with_stem(f"{path.stem}-{number}")
        disk = _with_programs(disk_path, files)
        others = set(disk.names()) - set(files) - {site.file_name() for site in sites}
        if others:
            done.notes.append(f"{disk_path} had {len(others)} other files, which stay")
        if not sites and not any(name.startswith(PREFIX) for name in disk.names()):
            waiting = examples()
        while waiting and _has_room(disk, waiting[0]):
            site = waiting.pop(0)
            if _replaces_another(disk, site):
                done.notes.append(
                    f"{site.name} replaces the one on {disk_path}, and has the position {site.position:g} m"
                )
            disk.write(site.file_name(), site.content())
            done.soundings.append(Stored(site, disk_path))
        if is_among(disk_path, inputs):
            _check_nothing_is_lost(disk_path, disk)
        images[disk_path] = bytes(disk)
        for program in with_menu:
            size = len(files[program.name.encode()])
            done.programs.append(Written(machine, program.name, program.title, size, disk_path))
        if not waiting or not sites:
            break
    check_outputs(images, inputs=[])
    for disk_path, image in images.items():
        write_whole(disk_path, image)
    return done


def write_folders(
    folder: Path, programs: Sequence[Program], machines: Sequence[str], inputs: Sequence[Path]
) -> list[Written]:
    """A folder in it for each machine."""
    written = []
    contents = {}
    for machine, program in product(machines, programs):
        path = folder / machine / f"{program.name.lower()}.prg"
        contents[path] = tokenise(program.listing, machine)
        written.append(Written(machine, program.name, program.title, len(contents[path]), path))
    write_all(contents, inputs)
    return written


def _check_nothing_is_lost(path: Path, after: DiskFiles) -> None:
    before = DiskFiles(read_disk(path))
    for name in before.names():
        if _content(after, name) != _content(before, name):
            raise InputError(
                f"{path} is an input, and its file {name.decode('ascii', 'replace')} would be lost: "
                "export to another disk, or leave it out of --data, which keeps its soundings"
            )


def _content(disk: DiskFiles, name: bytes) -> bytes | None:
    """None if the file is absent or damaged."""
    try:
        return disk.read(name)
    except BadProgramError:
        return None


def _with_programs(path: Path, files: dict[bytes, bytes]) -> DiskFiles:
    """The disk that is there, since it may hold what was typed on the machine; or a new one."""
    exists = path.is_file() and path.stat().st_size > 0
    try:
        disk = DiskFiles(read_disk(path) if exists else disk_image("RETROMT", {}))
        for name in (*files, *(name.encode() for name in names_of_copies())):
            disk.remove(name)
        for name, content in files.items():
            disk.write(name, content, is_program=True)
    except BadProgramError as error:
        raise InputError(f"{path} is left as it is: {error}") from None
    return disk


def _replaces_another(disk: DiskFiles, site: Site) -> bool:
    """Whether a file of its name is there, with other content."""
    return site.file_name() in disk.names() and _content(disk, site.file_name()) != site.content()


def _has_room(disk: DiskFiles, site: Site) -> bool:
    if site.file_name() in disk.names():
        return True
    blocks_left = disk.free_blocks() - disk.blocks_for(site.content())
    return blocks_left >= _WORKING_BLOCKS and len(disk.names()) < _MOST_FILES
