"""`retromt roms`: the user's own Commodore ROM images."""

from pathlib import Path

import click

from retromt_bridge.cli import console
from retromt_emulation.commodore import roms


@click.group("roms")
def command() -> None:
    """Adopt your own Commodore ROM images. Without them the bundled ROM runs."""


@command.command("install")
@click.argument("folder", metavar="DIR", type=click.Path(exists=True, file_okay=False, path_type=Path))
def install(folder: Path) -> None:
    """Copy the original images below DIR, such as a VICE release's data folder, to retromt's own folder."""
    _print(roms.install_roms(folder))
    console.say(f"Copied to {roms.installed_folder()}")


@command.command("list")
def list_found() -> None:
    """Show which original images are found, and where."""
    _print(roms.find_originals())


def _print(found: roms.Found) -> None:
    for machine, part in sorted(roms.ORIGINALS.values()):
        console.say(f"{machine:8} {part:8} {found.get((machine, part), 'not found')}")
