"""`retromt show`: what was read from a sounding file."""

from pathlib import Path
from typing import Any

import click

from retromt_bridge import show
from retromt_bridge.cli import console
from retromt_bridge.cli.options.display import display_options
from retromt_bridge.cli.options.reading import file_options, files_argument, one_or_several
from retromt_bridge.cli.showing import Display


@click.command("show")
@files_argument
@file_options
@display_options
def command(paths: tuple[Path, ...], display: Display, **options: Any) -> None:
    """Show what was read from each sounding file, or from those in a folder.

    Formats are told by content: SEG EDI, EMTF XML, J-files, Z-files, Zonge AVG, the data of ModEM and Occam,
    tables, .xlsx workbooks, and a zip of such files. A file may hold several sites.
    A .d64 is read for the soundings that the Commodore application has saved on it.
    Phases are as stored, so yx lies near -135 degrees.
    """
    display.protect(paths)
    with console.progress("reading") as progress:
        found = show(one_or_several(paths), progress=progress, **options)
    display.show(found)
