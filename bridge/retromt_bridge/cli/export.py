"""`retromt export`: the programs for a real machine."""

from pathlib import Path
from typing import Any

import click

from retromt_bridge import export
from retromt_bridge.api.export import MACHINES
from retromt_bridge.cli.options import json_option
from retromt_bridge.cli.options.reading import curve_options
from retromt_bridge.cli.showing import Display


@click.command("export")
@click.option(
    "--out", type=click.Path(path_type=Path), required=True, help="A .d64 file, or a folder for .prg files."
)
@click.option("--machine", type=click.Choice(MACHINES), help="[a disk: c64; a folder: both]")
@click.option(
    "--data", type=click.Path(path_type=Path), help="A sounding to build into a copy of each method."
)
@curve_options
@json_option
def command(as_json: bool, **options: Any) -> None:
    """Write the BASIC programs to a disk image with a menu, or to .prg files."""
    Display(as_json).show(export(**options))
