"""Commodore's ROM images: recognised by their hashes wherever the user keeps them."""

import hashlib
import os
import shutil
from collections.abc import Iterator
from functools import cache
from itertools import islice
from pathlib import Path

from retromt_emulation.commodore.machines import machine_named
from retromt_emulation.errors import BadProgramError, UnavailableError

ORIGINALS = {
    "89878cea0a268734696de11c4bae593eaaa506465d2029d619c0e0cbccdfa62d": ("c64", "basic"),
    "83c60d47047d7beab8e5b7bf6f67f80daa088b7a6a27de0d7e016f6484042721": ("c64", "kernal"),
    "fd0d53b8480e86163ac98998976c72cc58d5dd8eb824ed7b829774e74213b420": ("c64", "chargen"),
    "5b426b5c50350e5d50c4308a81288bb34f310d7384bcc43c66a0e18716a4cdbe": ("cbm3032", "basic"),
    "da3374c21d6ea440cef5f338ce3f524e0a1e40dcb1ef64446c695f92c636f1fa": ("cbm3032", "chargen"),
    "056d5e84a6e4f2b5b40a4109f49515c2496a4bf99139a9f59abe486ded5cd03d": ("cbm3032", "kernal"),
    "5338b1dffebd695f6110c9995e16f7536bb63a909c2a0062b4789de46904ade9": ("cbm3032", "editor"),
}
HOW_TO_GET = "take data/C64 and data/PET from a VICE release, and run `retromt roms install DIR`"

_SIZES = (2048, 4096, 8192)
_MOST_FILES = 200_000
_VICE_FOLDERS = ("/usr/share/vice", "/usr/lib/vice", "/usr/local/share/vice", "/opt/homebrew/share/vice")
_VICE_FOLDERS_AT_HOME = ("~/.local/share/vice", "~/.vice")

Found = dict[tuple[str, str], Path]


def installed_folder() -> Path:
    import platformdirs

    return platformdirs.user_data_path("retromt") / "roms"


def find_originals() -> Found:
    """Each original image at hand, by machine and part."""
    named = os.environ.get("RETROMT_ROMS")
    if named and not Path(named).is_dir():
        raise BadProgramError(f"RETROMT_ROMS names {named}, which is not a folder")
    folders = [*map(Path, _VICE_FOLDERS), *(Path(os.path.expanduser(name)) for name in _VICE_FOLDERS_AT_HOME)]  # noqa: PTH111
    if emulator := shutil.which("x64sc"):
        folders += [Path(emulator).resolve().parent.parent / name for name in ("C64", "PET", "share/vice")]
    found: Found = {}
    for folder in [*folders, installed_folder(), *([Path(named)] if named else [])]:
        found |= _search(folder)
    return found


def resolve_rom(machine: str, rom: str = "auto") -> str:
    """Which ROM `auto`, `bundled` or `original` comes to: one of the last two."""
    machine_named(machine)
    if rom not in ("auto", "bundled", "original"):
        raise BadProgramError(f"rom must be auto, bundled or original, not {rom!r}")
    if rom == "bundled":
        return rom
    found = find_originals()
    missing = [
        key[1] for key in ORIGINALS.values() if key[0] == machine and key[1] != "chargen" and key not in found
    ]
    if missing and rom == "original":
        raise UnavailableError(
            f"the {machine}'s original {' and '.join(missing)} ROM was not found: {HOW_TO_GET}"
        )
    return "bundled" if missing else "original"


def rom_images(machine: str, rom: str) -> dict[str, bytes]:
    """The images of `bundled` or `original`. The bundled character set stands in for a missing one."""
    images = {}
    if rom == "original":
        images = {
            part: path.read_bytes() for (name, part), path in find_originals().items() if name == machine
        }
    if "chargen" in images:
        return images
    from retromt_emulation.rom import bundled_images

    return bundled_images(machine) | images


def install_roms(folder: str | os.PathLike[str]) -> Found:
    """Copy the original images below `folder` to where they are found from now on."""
    _search.cache_clear()
    found = _search(Path(folder))
    if not found:
        raise BadProgramError(f"no original C-64 or CBM 3032 ROM image lies in {folder}")
    installed_folder().mkdir(parents=True, exist_ok=True)
    for (machine, part), path in found.items():
        draft = installed_folder() / f".{machine}-{part}.{os.getpid()}"
        draft.write_bytes(path.read_bytes())
        draft.replace(installed_folder() / f"{machine}-{part}.bin")
    _search.cache_clear()
    return found


@cache
def _search(folder: Path) -> Found:
    found = {}
    for path in islice(_files(folder), _MOST_FILES):
        try:
            if path.stat().st_size in _SIZES and (
                key := ORIGINALS.get(hashlib.sha256(path.read_bytes()).hexdigest())
            ):
                found[key] = path
        except OSError:
            continue
    return found


def _files(folder: Path) -> Iterator[Path]:
    for parent, _, names in os.walk(folder):
        yield from (Path(parent, name) for name in names)
