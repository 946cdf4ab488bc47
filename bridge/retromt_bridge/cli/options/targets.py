"""The options by which a command chooses its targets."""

from pathlib import Path

import click

from retromt_bridge.cli.options import Decorator, together
from retromt_bridge.targets import target_classes, target_settings


def _target_options(help_on: str) -> Decorator:
    names = ", ".join(target_classes())
    on = click.option("--on", multiple=True, metavar="TARGET", help=f"{help_on} Of {names}.")
    settings = [
        click.option(
            f"--{name}", type=click.Choice(setting.choices) if setting.choices else str, help=setting.help
        )
        for name, setting in target_settings().items()
    ]
    sources = click.option(
        "--sources",
        type=click.Path(exists=True, file_okay=False, path_type=Path),
        help="A folder with your own c64/ and fortran_ref/, to run in place of the built-in ones.",
    )
    return together([on, *settings, sources])


one_target = _target_options("Where to run [python].")
several_targets = _target_options("Where to run, separated by commas [all at hand].")
