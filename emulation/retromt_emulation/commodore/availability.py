"""Which engines and ROMs are at hand."""

import importlib.util
import shutil

from retromt_emulation.availability import Availability
from retromt_emulation.commodore.machines import MACHINES
from retromt_emulation.commodore.roms import HOW_TO_GET_ROMS, resolve_rom
from retromt_emulation.commodore.vice import HOW_TO_GET_VICE, VICE_PROGRAMS
from retromt_emulation.errors import BadProgramError


def status() -> list[Availability]:
    """Each machine and its original ROM, then the engines `fast` and `vice`."""
    checks = []
    for machine in MACHINES:
        checks.append(Availability(machine, True, "the bundled ROM is always at hand"))
        checks.append(_original_rom(machine))
    return [*checks, _fast_engine(), _vice_engine()]


def _original_rom(machine: str) -> Availability:
    what = f"{machine}, original ROM"
    try:
        default = resolve_rom(machine)
    except BadProgramError as error:
        return Availability(what, False, str(error))
    if default == "original":
        return Availability(what, True, "used by default")
    return Availability(what, False, HOW_TO_GET_ROMS)


def _fast_engine() -> Availability:
    if importlib.util.find_spec("llvmlite") is None:
        return Availability("fast engine", False, "pip install llvmlite; py65 stands in")
    return Availability("fast engine", True, "compiled on first use")


def _vice_engine() -> Availability:
    paths = []
    for program in VICE_PROGRAMS.values():
        path = shutil.which(program)
        if not path:
            return Availability("vice engine", False, HOW_TO_GET_VICE)
        paths.append(path)
    return Availability("vice engine", True, ", ".join(paths))
