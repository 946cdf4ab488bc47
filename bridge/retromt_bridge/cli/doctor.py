"""`retromt doctor`: what is at hand, and how to get the rest."""

import platform

import click

from retromt_bridge.cli import console
from retromt_bridge.tables import Table
from retromt_emulation import commodore, cyber, fortran
from retromt_emulation.cache import cache_folder


@click.command("doctor")
@console.json_option
def command(as_json: bool) -> None:
    """Tell which targets, engines and ROMs are at hand, and how to get the rest."""
    checks = [
        ("python", True, platform.python_version()),
        *fortran.status(),
        *cyber.status(),
        *commodore.status(),
    ]
    if as_json:
        rows = [{"what": what, "at_hand": at_hand, "detail": detail} for what, at_hand, detail in checks]
        console.print_json({"checks": rows, "cache": str(cache_folder())})
    else:
        cells = [(what, "yes" if at_hand else "no", detail) for what, at_hand, detail in checks]
        console.print_table(Table("", ("what", "at hand", "detail"), cells))
        console.say(f"Built programs and ROMs are kept in {cache_folder()}")
