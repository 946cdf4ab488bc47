"""`retromt doctor`: what is at hand, and how to get the rest."""

import click

from retromt_bridge import doctor
from retromt_bridge.cli.options import json_option
from retromt_bridge.cli.showing import Display


@click.command("doctor")
@json_option
def command(as_json: bool) -> None:
    """Tell which targets, engines and ROMs are at hand, and how to get the rest."""
    Display(as_json).show(doctor())
