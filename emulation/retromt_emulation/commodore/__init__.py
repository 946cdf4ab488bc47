"""Commodore's C-64 and CBM 3032: run and time any BASIC program."""

from retromt_emulation.commodore.availability import status
from retromt_emulation.commodore.checker import Finding, check_listing
from retromt_emulation.commodore.disk import disk_image, first_program, loading_statement, read_disk
from retromt_emulation.commodore.disk_files import DiskFiles
from retromt_emulation.commodore.keyboard import Typist, typed_codes
from retromt_emulation.commodore.listings.files import included_files
from retromt_emulation.commodore.roms import (
    RomImage,
    install_roms,
    installed_folder,
    original_roms,
    resolve_rom,
)
from retromt_emulation.commodore.running import BasicRun, LineCost, run_basic
from retromt_emulation.commodore.tokeniser import (
    list_program,
    listing_notes,
    numbered_lines,
    read_program,
    tokenise,
)
from retromt_emulation.commodore.vice_window import WindowTraces, run_in_vice_window

__all__ = [
    "BasicRun",
    "DiskFiles",
    "Finding",
    "LineCost",
    "RomImage",
    "Typist",
    "WindowTraces",
    "check_listing",
    "disk_image",
    "first_program",
    "included_files",
    "install_roms",
    "installed_folder",
    "list_program",
    "listing_notes",
    "loading_statement",
    "numbered_lines",
    "original_roms",
    "read_disk",
    "read_program",
    "resolve_rom",
    "run_basic",
    "run_in_vice_window",
    "status",
    "tokenise",
    "typed_codes",
]
