"""`retromt timing`: each machine's time beside the claimed one."""

from typing import Any

import click

from retromt_bridge import timing
from retromt_bridge.cli import console
from retromt_bridge.cli.options.display import display_options
from retromt_bridge.cli.options.targets import several_targets
from retromt_bridge.cli.showing import Display


@click.command("timing")
@click.argument("names", metavar="[PAPER]...", nargs=-1)
@several_targets
@display_options
def command(names: tuple[str, ...], display: Display, **options: Any) -> None:
    """Show each machine's time beside the claimed one, and how it was obtained."""
    with console.progress("timing") as progress:
        result = timing(*names, progress=progress, **options)
    display.show(result)
