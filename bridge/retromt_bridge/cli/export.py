"""`retromt export`: the programs for a real machine."""

from pathlib import Path

import click

from retromt.files.atomic import write_whole
from retromt_bridge import exporting
from retromt_bridge.cli import console
from retromt_bridge.cli.reading import Reader, curve_options
from retromt_bridge.cli.showing import tell_remarks
from retromt_emulation.commodore import disk_image, tokenise
from retromt_emulation.commodore.machines import MACHINES


@click.command("export")
@click.option(
    "--out", type=click.Path(path_type=Path), required=True, help="A .d64 file, or a folder for .prg files."
)
@click.option("--machine", type=click.Choice(list(MACHINES)), help="[a disk: c64; a folder: both]")
@click.option(
    "--data", type=click.Path(path_type=Path), help="A sounding to build into a copy of each method."
)
@curve_options
def command(out: Path, machine: str | None, data: Path | None, reader: Reader) -> None:
    """Write the BASIC programs to a disk image with a menu, or to .prg files."""
    curve = reader.curve(data) if data else None
    programs, notes = exporting.programs(curve)
    tell_remarks([*(curve.notes if curve else ()), *notes], curve.warnings if curve else ())
    if out.suffix.lower() == ".d64":
        machine = machine or "c64"
        listings = {"MENU": exporting.menu(programs, machine)} | {
            name: one.listing for name, one in programs.items()
        }
        write_whole(
            out, disk_image("RETROMT", {name: tokenise(text, machine) for name, text in listings.items()})
        )
        console.say(f'Wrote {out} for the {machine}. Start it with LOAD"MENU",8 and RUN.')
        return
    for chosen in [machine] if machine else MACHINES:
        (out / chosen).mkdir(parents=True, exist_ok=True)
        for name, program in programs.items():
            write_whole(out / chosen / f"{name.lower()}.prg", tokenise(program.listing, chosen))
        console.say(f"Wrote {len(programs)} programs to {out / chosen}")
