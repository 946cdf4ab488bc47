"""The two machines, as their manuals describe them from outside."""

from collections.abc import Mapping
from dataclasses import dataclass

from retromt_emulation.errors import BadProgramError

# The KERNAL's entry points, the same on both.
READ_CHARACTER, PRINT_CHARACTER, GET_KEY = 0xFFCF, 0xFFD2, 0xFFE4
KEY_BUFFER_SIZE = 10


@dataclass(frozen=True, slots=True)
class Video:
    clock: int  # Hz
    lines: int
    line_cycles: int


@dataclass(frozen=True, slots=True)
class Machine:
    name: str
    videos: Mapping[str, Video]
    rom_addresses: Mapping[str, int]  # where the processor sees each image
    program_start: int
    memory_end: int  # of BASIC's memory
    pointers: int  # program, variables, arrays, their end, bottom of the strings
    current_line: int
    key_buffer: int
    key_count: int

    def video(self, name: str) -> Video:
        if name not in self.videos:
            raise BadProgramError(f"video must be pal or ntsc, not {name!r}")
        return self.videos[name]


_PET_VIDEO = Video(1_000_000, 260, 64)
MACHINES = {
    "c64": Machine(
        name="c64",
        videos={"pal": Video(985_248, 312, 63), "ntsc": Video(1_022_727, 263, 65)},
        rom_addresses={"basic": 0xA000, "kernal": 0xE000},
        program_start=0x0801,
        memory_end=0xA000,
        pointers=0x2B,
        current_line=0x39,
        key_buffer=0x0277,
        key_count=0xC6,
    ),
    "cbm3032": Machine(
        name="cbm3032",
        videos={"pal": _PET_VIDEO, "ntsc": _PET_VIDEO},
        rom_addresses={"basic": 0xC000, "editor": 0xE000, "kernal": 0xF000},
        program_start=0x0401,
        memory_end=0x8000,
        pointers=0x28,
        current_line=0x36,
        key_buffer=0x026F,
        key_count=0x9E,
    ),
}


def machine_named(name: str) -> Machine:
    if name not in MACHINES:
        raise BadProgramError(f"there is no machine {name!r}; choose from {', '.join(MACHINES)}")
    return MACHINES[name]
