"""A 1541 disk image, and how one program on it starts another."""

import math
import tempfile
from collections.abc import Mapping
from pathlib import Path

from retromt_emulation.commodore import petscii
from retromt_emulation.commodore.machines import machine_named
from retromt_emulation.commodore.processor import PAGE_SIZE
from retromt_emulation.commodore.tokeniser import LOAD_ADDRESS_SIZE
from retromt_emulation.errors import BadProgramError

_FREE_BLOCKS = 664  # of an empty disk
_BLOCK_BYTES = 254  # 256, less the link to the file's next block
_DISK_ID = b"MT"
_DRIVE = 8  # the device number of the first one


def disk_image(name: str, files: Mapping[str, bytes]) -> bytes:
    """A .d64 that holds these .prg files in this order. Names have 16 characters at most."""
    from d64 import DiskImage

    blocks = sum(math.ceil(len(content) / _BLOCK_BYTES) for content in files.values())
    if blocks > _FREE_BLOCKS:
        raise BadProgramError(f"the programs take {blocks} blocks, and a disk has {_FREE_BLOCKS}")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "disk.d64")
        DiskImage.create("d64", path, petscii.encode(name), _DISK_ID)
        with DiskImage(path, mode="w") as image:
            for file_name, content in files.items():
                with image.path(petscii.encode(file_name)).open("w", ftype="prg") as file:
                    file.write(content)
        return path.read_bytes()


def loading_statement(name: str, prg: bytes, machine: str) -> str:
    """The BASIC text with which a running program loads and starts `prg`, the file `name` on the disk.

    A LOAD inside a program keeps the old start of the variables, so the statement first moves that
    to the end of the new program.
    """
    chosen = machine_named(machine)
    program_end = chosen.program_start + len(prg) - LOAD_ADDRESS_SIZE
    high, low = divmod(program_end, PAGE_SIZE)
    pointer = chosen.variables_pointer
    return f'POKE {pointer},{low}:POKE {pointer + 1},{high}:CLR:LOAD "{name}",{_DRIVE}'
