"""`retromt invert`: one model a sounding."""

from pathlib import Path
from typing import Any

import click

from retromt_bridge import invert
from retromt_bridge.api.methods import METHODS
from retromt_bridge.cli import console
from retromt_bridge.cli.options.display import display_options
from retromt_bridge.cli.options.methods import method_options
from retromt_bridge.cli.options.reading import curve_options, files_argument, one_or_several
from retromt_bridge.cli.options.targets import one_target
from retromt_bridge.cli.showing import Display


@click.command("invert")
@files_argument
@method_options(METHODS, default="auto")
@click.option("--keep-outliers", is_flag=True, help="Keep the points that no layered earth comes near.")
@curve_options
@one_target
@display_options
def command(paths: tuple[Path, ...], display: Display, **options: Any) -> None:
    """Find a 1-D model for each sounding file, or for those in a folder. No starting model is needed.

    --method all runs each method on the same data. For a folder or a file of several sites, --plot gives
    pseudosections and a stitched section, and beside that file a plot of each site.
    """
    display.protect(paths)
    with console.progress("inverting") as progress:
        found = invert(one_or_several(paths), progress=progress, **options)
    display.show(found, is_a_survey=len(paths) == 1)
