"""A 1541 disk image."""

import tempfile
from collections.abc import Mapping
from pathlib import Path

from retromt_emulation.commodore import petscii
from retromt_emulation.errors import BadProgramError

_BLOCKS, _BLOCK_BYTES = 664, 254


def disk_image(name: str, files: Mapping[str, bytes]) -> bytes:
    """A .d64 that holds these .prg files in this order. Names have 16 characters at most."""
    from d64 import DiskImage

    blocks = sum(-(-len(content) // _BLOCK_BYTES) for content in files.values())
    if blocks > _BLOCKS:
        raise BadProgramError(f"the programs take {blocks} blocks, and a disk has {_BLOCKS}")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "disk.d64")
        DiskImage.create("d64", path, petscii.encode(name), b"MT")
        with DiskImage(path, mode="w") as image:
            for file_name, content in files.items():
                with image.path(petscii.encode(file_name)).open("w", ftype="prg") as file:
                    file.write(content)
        return path.read_bytes()
