"""The options by which a command chooses its targets."""

from pathlib import Path

import click

from retromt_bridge.cli.options import Decorator, together
from retromt_bridge.ports import Port
from retromt_bridge.targets import target_classes, target_settings

_WHERE = "Where to run, separated by commas [all at hand]."


def _choosing(help_on: str, port: Port | None = None) -> list[Decorator]:
    names = ", ".join(target_classes(port))
    on = click.option("--on", multiple=True, metavar="TARGET", help=f"{help_on} Of {names}.")
    settings = [
        click.option(
            f"--{name}", type=click.Choice(setting.choices) if setting.choices else str, help=setting.help
        )
        for name, setting in target_settings(port).items()
        if not (port and name == "precision")
    ]
    return [on, *settings]


def _target_options(help_on: str) -> Decorator:
    sources = click.option(
        "--sources",
        type=click.Path(exists=True, file_okay=False, path_type=Path),
        help="A folder with your own c64/ and fortran_ref/, to run in place of the built-in ones.",
    )
    return together([*_choosing(help_on), sources])


one_target = _target_options("Where to run [python].")
several_targets = _target_options(_WHERE)
fortran_targets = together(
    [
        *_choosing(_WHERE, Port.FORTRAN),
        click.option(
            "--precision", type=click.Choice(["single", "double"]), help="Of IEEE and the TR 440 [both]."
        ),
    ]
)
