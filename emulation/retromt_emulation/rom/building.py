"""Assemble the ROM with Ophis, and cut it into the images that each machine has sockets for."""

import subprocess
import sys
from pathlib import Path

from retromt_emulation.cache import cached
from retromt_emulation.errors import BadProgramError
from retromt_emulation.rom.characters import character_set

SOURCE = Path(__file__).with_name("source")

_PARTS = {
    "c64": {"basic": slice(0, 0x2000), "kernal": slice(0x2000, 0x4000)},
    "cbm3032": {"basic": slice(0, 0x2000), "editor": slice(0x2000, 0x2800), "kernal": slice(0x3000, 0x4000)},
}
_OPHIS = "import sys, Ophis.Main; sys.exit(Ophis.Main.run_ophis(sys.argv[1:]))"  # it keeps global state


def bundled_images(machine: str) -> dict[str, bytes]:
    """`basic`, `kernal`, `chargen` and, for the cbm3032, `editor`."""
    if machine not in _PARTS:
        raise BadProgramError(f"there is no bundled ROM for {machine!r}")

    def assemble(folder: Path) -> None:
        arguments = ["--no-branch-extend", "--quiet", "-o", str(folder / "rom.bin"), f"{machine}.asm"]
        done = subprocess.run(
            [sys.executable, "-c", _OPHIS, *arguments], cwd=SOURCE, capture_output=True, text=True
        )
        if done.returncode:
            raise BadProgramError(
                f"the bundled ROM does not assemble: {'; '.join(done.stderr.splitlines()[:12])}"
            )

    sources = [path.read_bytes() for path in sorted(SOURCE.glob("*.asm"))]
    whole = (cached(f"rom-{machine}", sources, assemble) / "rom.bin").read_bytes()
    return {name: whole[part] for name, part in _PARTS[machine].items()} | {"chargen": character_set(machine)}
