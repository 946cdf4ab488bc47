"""`retromt roms`: the user's own Commodore ROM images."""

from dataclasses import replace
from pathlib import Path

import click

from retromt_bridge.cli import console
from retromt_emulation.commodore import RomImage, install_roms, installed_folder, original_roms


@click.group("roms")
def command() -> None:
    """Adopt your own Commodore ROM images. Without them the bundled ROM runs."""


@command.command("install")
@click.argument("folder", metavar="DIR", type=click.Path(exists=True, file_okay=False, path_type=Path))
def install(folder: Path) -> None:
    """Copy the original images below DIR, such as a VICE release's data folder, to retromt's own folder."""
    copied = install_roms(folder)
    for image in original_roms():
        _print(replace(image, path=copied.get((image.machine, image.part))))
    console.say(f"Copied to {installed_folder()}")


@command.command("list")
def list_found() -> None:
    """Show which original images are found, and where."""
    for image in original_roms():
        _print(image)


def _print(image: RomImage) -> None:
    console.say(f"{image.machine:8} {image.part:8} {image.path or 'not found'}")
