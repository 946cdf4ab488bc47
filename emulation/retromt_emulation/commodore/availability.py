"""Which engines and ROMs are at hand."""

import importlib.util
import shutil

from retromt_emulation.commodore.machines import MACHINES
from retromt_emulation.commodore.roms import HOW_TO_GET, resolve_rom
from retromt_emulation.errors import BadProgramError

VICE_PROGRAMS = {"c64": "x64sc", "cbm3032": "xpet"}
HOW_TO_GET_VICE = "install VICE, on Debian with `sudo apt-get install vice` from the component contrib"


def status() -> list[tuple[str, bool, str]]:
    """(what, whether it is at hand, a detail or how to get it)."""
    checks = []
    for machine in MACHINES:
        checks.append((machine, True, "the bundled ROM is always at hand"))
        try:
            found, otherwise = resolve_rom(machine) == "original", HOW_TO_GET
        except BadProgramError as error:
            found, otherwise = False, str(error)
        checks.append((f"{machine}, original ROM", found, "used by default" if found else otherwise))
    numba = importlib.util.find_spec("numba") is not None
    checks.append(
        ("fast engine", numba, "compiled on first use" if numba else "pip install numba; py65 stands in")
    )
    paths = [shutil.which(program) for program in VICE_PROGRAMS.values()]
    return [
        *checks,
        ("vice engine", all(paths), ", ".join(map(str, paths)) if all(paths) else HOW_TO_GET_VICE),
    ]
