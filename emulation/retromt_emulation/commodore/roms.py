"""Commodore's ROM images: recognised by their hashes wherever the user keeps them."""

import hashlib
import os
import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import islice
from pathlib import Path

from retromt_emulation.commodore.machines import machine_named
from retromt_emulation.errors import BadProgramError, UnavailableError
from retromt_emulation.rom import bundled_images

# The machine and the part, by the image's SHA-256.
ORIGINALS = {
    "89878cea0a268734696de11c4bae593eaaa506465d2029d619c0e0cbccdfa62d": ("c64", "basic"),
    "83c60d47047d7beab8e5b7bf6f67f80daa088b7a6a27de0d7e016f6484042721": ("c64", "kernal"),
    "fd0d53b8480e86163ac98998976c72cc58d5dd8eb824ed7b829774e74213b420": ("c64", "chargen"),
    "5b426b5c50350e5d50c4308a81288bb34f310d7384bcc43c66a0e18716a4cdbe": ("cbm3032", "basic"),
    "da3374c21d6ea440cef5f338ce3f524e0a1e40dcb1ef64446c695f92c636f1fa": ("cbm3032", "chargen"),
    "056d5e84a6e4f2b5b40a4109f49515c2496a4bf99139a9f59abe486ded5cd03d": ("cbm3032", "kernal"),
    "5338b1dffebd695f6110c9995e16f7536bb63a909c2a0062b4789de46904ade9": ("cbm3032", "editor"),
}
# The drive that VICE gives each machine, by its image's SHA-256: a 1541, and its twin for IEEE-488, the 2031.
DRIVE_ROMS = {
    "c64": "d1d45afb46fd4e2b48d93ca367b889d75654a3b7acf73044e51f6d880c09369e",
    "cbm3032": "af4e1175ec8afa6853d8d5dfa5af5b7fd3bcacc03c8a67d0e067f020ac0b423c",
}
HOW_TO_GET_ROMS = "take data/C64 and data/PET from a VICE release, and run `retromt roms install DIR`"

_IMAGE_SIZES = (2048, 4096, 8192)  # files of other sizes are not even read
_DRIVE_ROM_SIZE = 16384
_MOST_FILES = 200_000  # that are looked at below one folder, which might be a whole disk
_VICE_FOLDERS = (
    "/usr/share/vice",
    "/usr/lib/vice",
    "/usr/local/share/vice",
    "/opt/homebrew/share/vice",
    "~/.local/share/vice",
    "~/.vice",
)
# Beside the folder of its programs. The last is that of macOS.
_FOLDERS_OF_A_VICE_RELEASE = ("C64", "PET", "DRIVES", "share/vice", "VICE.app/Contents/Resources/share/vice")

Found = dict[tuple[str, str], Path]  # by machine and part


@dataclass(frozen=True, slots=True)
class RomImage:
    """One of Commodore's images, and where it was found."""

    machine: str
    part: str  # basic, kernal, editor or chargen
    path: Path | None  # None if it is not at hand


def installed_folder() -> Path:
    """Where `install_roms` keeps its copies."""
    import platformdirs

    return platformdirs.user_data_path("retromt") / "roms"


def original_roms() -> list[RomImage]:
    """Every known image, at hand or not, sorted by machine and part."""
    found = find_originals()
    known = sorted(set(ORIGINALS.values()))
    return [RomImage(machine, part, found.get((machine, part))) for machine, part in known]


def find_originals() -> Found:
    """Each original image at hand. Of several copies, that in the later folder is taken."""
    found: Found = {}
    for folder in _folders_to_search():
        found |= _search(folder)
    return found


def resolve_rom(machine: str, rom: str = "auto") -> str:
    """Which ROM `auto`, `bundled` or `original` comes to: one of the last two."""
    machine_named(machine)  # refuses an unknown one
    if rom not in ("auto", "bundled", "original"):
        raise BadProgramError(f"rom must be auto, bundled or original, not {rom!r}")
    if rom == "bundled":
        return "bundled"
    missing = _missing_parts(machine)
    if not missing:
        return "original"
    if rom == "auto":
        return "bundled"
    parts = " and ".join(missing)
    raise UnavailableError(f"the {machine}'s original {parts} ROM was not found: {HOW_TO_GET_ROMS}")


def rom_images(machine: str, rom: str) -> dict[str, bytes]:
    """The images of `bundled` or `original`. The bundled character set stands in for a missing one."""
    if rom != "original":
        return bundled_images(machine)
    images = {}
    for (its_machine, part), path in find_originals().items():
        if its_machine == machine:
            images[part] = path.read_bytes()
    if "chargen" in images:
        return images
    return bundled_images(machine) | images


def drive_rom(machine: str) -> bytes | None:
    """The image with which VICE emulates that machine's drive itself; None if it is not at hand."""
    for folder in _folders_to_search():
        for path in islice(_files_below(folder), _MOST_FILES):
            if _digest(path, sizes=(_DRIVE_ROM_SIZE,)) == DRIVE_ROMS[machine]:
                return path.read_bytes()
    return None


def install_roms(folder: str | os.PathLike[str]) -> Found:
    """Copy the original images below `folder` to where they are found from now on."""
    _search.cache_clear()
    found = _search(Path(folder))
    if not found:
        raise BadProgramError(f"no original C-64 or CBM 3032 ROM image lies in {folder}")
    destination = installed_folder()
    destination.mkdir(parents=True, exist_ok=True)
    for (machine, part), path in found.items():
        draft = destination / f".{machine}-{part}.{os.getpid()}"
        draft.write_bytes(path.read_bytes())
        draft.replace(destination / f"{machine}-{part}.bin")
    _search.cache_clear()
    return found


def _missing_parts(machine: str) -> list[str]:
    """Those without which the original cannot run; the character set is not one of them."""
    found = find_originals()
    missing = []
    for its_machine, part in ORIGINALS.values():
        is_needed = its_machine == machine and part != "chargen"
        if is_needed and (machine, part) not in found:
            missing.append(part)
    return missing


def _folders_to_search() -> list[Path]:
    """VICE's, then our own, then the one that `RETROMT_ROMS` names."""
    folders = [*_vice_folders(), installed_folder()]
    named = os.environ.get("RETROMT_ROMS")
    if named:
        if not Path(named).is_dir():
            raise BadProgramError(f"RETROMT_ROMS names {named}, which is not a folder")
        folders.append(Path(named))
    return folders


def _vice_folders() -> list[Path]:
    # Path.expanduser would raise for a user who has no home folder.
    folders = [Path(os.path.expanduser(name)) for name in _VICE_FOLDERS]  # noqa: PTH111
    emulator = shutil.which("x64sc")
    if emulator:
        release = Path(emulator).resolve().parent.parent
        folders += [release / name for name in _FOLDERS_OF_A_VICE_RELEASE]
    return folders


@cache
def _search(folder: Path) -> Found:
    found = {}
    for path in islice(_files_below(folder), _MOST_FILES):
        machine_and_part = _recognise(path)
        if machine_and_part:
            found[machine_and_part] = path
    return found


def _recognise(path: Path) -> tuple[str, str] | None:
    """The machine and part of an original image; None for any other file, and for an unreadable one."""
    return ORIGINALS.get(_digest(path, _IMAGE_SIZES))


def _digest(path: Path, sizes: tuple[int, ...]) -> str:
    """The SHA-256 of a readable file of one of these sizes; else nothing."""
    try:
        if path.stat().st_size not in sizes:
            return ""
        content = path.read_bytes()
    except OSError:
        return ""
    return hashlib.sha256(content).hexdigest()


def _files_below(folder: Path) -> Iterator[Path]:
    for parent, _, names in os.walk(folder):
        for name in names:
            yield Path(parent, name)
