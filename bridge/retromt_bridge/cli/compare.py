"""`retromt compare`: the bridge on the user's data."""

from pathlib import Path
from typing import Any

import click

from retromt_bridge import compare
from retromt_bridge.api.methods import PORTED_METHODS
from retromt_bridge.cli import console
from retromt_bridge.cli.options.display import display_options
from retromt_bridge.cli.options.methods import method_options
from retromt_bridge.cli.options.reading import curve_options
from retromt_bridge.cli.options.targets import several_targets
from retromt_bridge.cli.showing import Display


@click.command("compare")
@click.argument("path", metavar="FILE", type=click.Path(path_type=Path))
@method_options(PORTED_METHODS, default=None)
@curve_options
@several_targets
@display_options
def command(path: Path, display: Display, **options: Any) -> None:
    """Run one method on several targets, and compare each answer with Python's.

    The verdict is `agrees`; `rounding`, if it differs by no more than the target's arithmetic explains;
    or `differs`, which gives the exit status 1.
    """
    display.protect([path])
    with console.progress("comparing") as progress:
        result = compare(path, progress=progress, **options)
    display.show(result)
