"""`retromt timing`: each machine's time beside the claimed one."""

import click

from retromt_bridge import papers
from retromt_bridge.cli import console
from retromt_bridge.cli.choosing import Choice, several_targets
from retromt_bridge.timing import measure, timing_table


@click.command("timing")
@click.argument("names", metavar="[PAPER]...", nargs=-1)
@several_targets
@console.json_option
def command(names: tuple[str, ...], choice: Choice, as_json: bool) -> None:
    """Show each machine's time beside the claimed one, and how it was obtained."""
    chosen, targets = papers.load(*names), choice.several()
    with console.progress("timing") as update:
        rows = [row for paper in chosen for row in measure(paper, targets, lambda text: update(text, 0))]
    if as_json:
        console.print_json({"rows": [row.to_json() for row in rows]})
    else:
        console.print_table(timing_table(rows))
